// Random mCRL2 declarations with overloads and equations, and random formulas over them.
import { Random } from '../dist/lib/base/random.js';

const NUMBERS = ['Pos', 'Nat', 'Int'];
const SORTS = [...NUMBERS, 'Bool', 'E', 'S', 'C', 'List(C)', 'List(Nat)', 'FSet(E)', 'Set(E)'];
const VARIABLES = new Map(SORTS.map((sort, i) => [sort, [`x${i}`, `y${i}`]]));

/** `E` is an enumeration, `S` a struct with an overloaded constructor, and `C` has its constructors from `cons`. */
const SORT_TEXT = `sort E = struct e0?isE0 | e1 | e2;
  S = struct s0 | s(num: Nat)?isNum | s(flag: Bool)?isFlag | pair(left: C, right: E);
  C;
cons c0: C; c: Nat -> C; next: C -> C;`;

/** At most one of each row is taken. */
const LAWS = [
  [
    'c(x1) == c(y1) = x1 mod 2 == y1 mod 2; c0 == c(x1) = false; c(x1) == c0 = false',
    'c(x1) == c(y1) = x1 == y1; c0 == c(x1) = x1 == 0; c(x1) == c0 = x1 == 0',
    'x6 == y6 = weight(x6) == weight(y6)',
    'c0 == c(x1) = false; c(x1) == c0 = false; c(x1) == c(y1) = x1 == y1; next(x6) == next(y6) = x6 == y6',
  ],
  [
    'x6 < y6 = weight(x6) < weight(y6); x6 <= y6 = weight(x6) <= weight(y6)',
    'x6 < y6 = weight(x6) > weight(y6)',
    'c(x1) < c(y1) = x1 > y1; c(x1) <= c(y1) = x1 >= y1',
  ],
  ['next(next(x6)) = x6', 'next(c(x1)) = c(x1 + 1); next(c0) = c0', 'x1 > 1 -> c(x1) = c(x1 mod 2)', 'c(0) = c0'],
  ['e1 = e2', 's(true) = s0', 's(x1) == s(y1) = true', 'e0 < e1 = false'],
  ['k0 == k1 = false; k1 == k0 = false', 'k0 = 1; k1 = 2'],
  ['head([] ++ tail([0])) = 7'],
];

export class RandomDeclarations {
  constructor(seed) {
    this.random = new Random(seed);
    this.maps = [];
    const equations = LAWS.flatMap((row, i) => (this.random.below(i < 3 ? 2 : 6) === 0 ? [this.pick(row)] : []));
    for (let count = 2 + this.random.below(5); count > 0; count--) equations.push(...this.addMap());
    this.actions = [this.pick(SORTS), this.pick(SORTS), this.pick(['C', 'S', 'List(C)'])].map((sort, i) => ({
      name: i === 1 && this.random.below(4) === 0 ? 'a0' : `a${i}`,
      sort,
    }));
    const steps = [...this.actions, ...this.actions].map(({ name, sort }) => `${name}(${this.data(sort, 1, [])})`);
    this.text = [
      SORT_TEXT,
      'map weight: C -> Nat; k0, k1: Nat; ite: Bool # Nat # Nat -> Nat; down: Nat -> Nat; twice: (Int -> Int) # Int -> Int;',
      ...this.maps.map(({ name, from, to }) => `  ${name}: ${from.join(' # ')} -> ${to};`),
      `var h: Int -> Int; ${[...VARIABLES].map(([sort, names]) => `${names}: ${sort};`).join(' ')}`,
      'eqn weight(c0) = 0; weight(c(x1)) = x1 mod 3; weight(next(x6)) = weight(x6); twice(h, x2) = h(h(x2));',
      '  ite(true, x1, y1) = x1; ite(false, x1, y1) = y1; down(x1) = ite(x1 == 0, 0, 2 + down(Int2Nat(x1 - 1)));',
      ...equations.map((equation) => `  ${equation};`),
      `act ${[...new Set(this.actions.map(({ name, sort }) => `${name}: ${sort};`))].join(' ')}`,
      `init ${steps.map((step) => `${step} . delta`).join(' + ')};\n`,
    ].join('\n');
  }

  pick(items) {
    return items[this.random.below(items.length)];
  }

  /** Declares one more function, often under a name that is taken, and returns its equations. */
  addMap() {
    const sorts = () => this.pick([NUMBERS, NUMBERS, ['FSet(E)', 'Set(E)'], SORTS, SORTS]);
    const [from, to] = [
      Array.from({ length: 1 + (this.random.below(4) === 0) }, () => this.pick(sorts())),
      this.pick(sorts()),
    ];
    const name = this.pick(['f', 'f', 'g']);
    if (this.maps.some((other) => other.name === name && String(other.from) === String(from))) return [];
    const scope = from.map((sort, i) => ({ name: VARIABLES.get(sort)[i], sort }));
    const left = (names) => `${name}(${names.join(', ')})`;
    const general = left(scope.map((variable) => variable.name));
    const right = (within = scope) => this.data(to, 1, within);
    const condition = this.data('Bool', 1, scope);
    const special = left([this.data(from[0], 0, []), ...scope.slice(1).map((variable) => variable.name)]);
    const equations = this.pick([
      ...Array(4).fill(() => [`${general} = ${right()}`]),
      ...Array(2).fill(() => [`${condition} -> ${general} = ${right()}`, `!${condition} -> ${general} = ${right()}`]),
      () => [`${special} = ${right(scope.slice(1))}`, `${general} = ${right()}`],
      () => [`${condition} -> ${general} = ${right()}`],
    ])();
    this.maps.push({ name, from, to });
    return equations;
  }

  /** An expression of this sort, or of a narrower one. */
  data(sort, depth, scope) {
    const { random } = this;
    const of = (inner) => this.data(inner, depth - 1 - random.below(2), scope);
    const variables = scope.filter((variable) => variable.sort === sort).map(({ name }) => name);
    if (variables.length > 0 && random.below(depth > 0 ? 4 : 3) >= (depth > 0 ? 3 : 1)) return this.pick(variables);
    const leaves = {
      Pos: ['1', '2', '3'],
      Nat: ['0', '1', '2', '3'],
      Int: ['-1', '0', '1', '2'],
      Bool: ['true', 'false'],
      E: ['e0', 'e1', 'e2'],
      S: ['s0', 's(1)', 's(0)', 's(true)', 'pair(c(1), e1)', 'pair(c(3), e1)'],
      C: ['c0', 'c(0)', 'c(1)', 'c(2)', 'c(3)', 'next(c(1))'],
      'List(C)': ['[c(1)]', '[c(3)]', '[c(0), c(2)]'],
      'List(Nat)': ['[]', '[0]', '[0, 2]'],
      'FSet(E)': ['{e0}', '{e1, e2}'],
      'Set(E)': ['{e0}', '{z: E | z != e1}', '{z: E | true}'],
    };
    if (depth <= 0) return this.pick(leaves[sort]);
    const narrower = NUMBERS.slice(0, NUMBERS.indexOf(sort) + 1);
    const maps = this.maps.filter(({ to }) => to === sort || narrower.includes(to));
    if (maps.length > 0 && random.below(2) === 0) {
      const { name, from } = this.pick(maps);
      return `${name}(${from.map(of).join(', ')})`;
    }
    const compared = (signs, inner = this.pick([...SORTS, 'C', 'C', 'S', 'List(C)'])) =>
      `(${of(inner)} ${this.pick(signs)} ${of(inner)})`;
    const bound = (inner, body) => {
      const variable = { name: `v${scope.length}`, sort: inner };
      return body(variable.name, this.data(sort, depth - 1, [...scope, variable]));
    };
    const ways = {
      Pos: [() => `(${of('Pos')} + ${of('Nat')})`],
      Nat: [
        () => `weight(${of('C')})`,
        () => `ite(${of('Bool')}, ${of('Nat')}, ${of('Nat')})`,
        () => `down(${of('Nat')})`,
        () => `num(s(${of('Nat')}))`,
        () => `#${of('List(C)')}`,
      ],
      Int: [() => `(${of('Int')} - ${of('Nat')})`, () => `twice(${this.pick(['succ', 'pred'])}, ${of('Int')})`],
      Bool: [
        ...Array(4).fill(() => compared(['==', '!='])),
        ...Array(2).fill(() => compared(['<', '<=', '>', '>='])),
        () => `(${of('C')} in ${of('List(C)')})`,
        () => `(${of('C')} in {${of('C')}, ${of('C')}})`,
        () => `(${of('E')} in ${of('Set(E)')})`,
        () => `${this.pick(['isNum', 'isFlag'])}(${of('S')})`,
        () => `isE0(${of('E')})`,
        () => `(${of('Bool')} ${this.pick(['&&', '||', '=>'])} ${of('Bool')})`,
        () => `(k0 ${this.pick(['==', '!='])} k1)`,
        () => bound('E', (name, body) => `(${this.pick(['forall', 'exists'])} ${name}: E. ${body})`),
        () => bound('Nat', (name, body) => `(exists w: E. ${body} whr ${name} = 0 + 0 end)`),
      ],
      E: [() => `right(pair(c0, ${of('E')}))`],
      S: [() => `s(${of('Nat')})`, () => `s(${of('Bool')})`, () => `pair(${of('C')}, ${of('E')})`],
      C: [() => `c(${of('Nat')})`, () => `next(${of('C')})`],
      'List(C)': [() => `(${of('C')} |> ${of('List(C)')})`],
      'List(Nat)': [() => `(${of('List(Nat)')} ++ ${of('List(Nat)')})`],
      'FSet(E)': [() => `{${of('E')}, ${of('E')}}`],
      'Set(E)': [() => `(${of('Set(E)')} ${this.pick(['+', '*', '-'])} ${of('Set(E)')})`],
    }[sort];
    return this.pick([...ways, ...ways, () => `if(${of('Bool')}, ${of(sort)}, ${of(sort)})`])();
  }

  formula() {
    const { name, sort } = this.pick(this.actions);
    const over = (inner) => [{ name: 'u', sort: inner }];
    const modality = (argument) => this.pick([`[${name}(${argument})] false`, `<${name}(${argument})> true`]);
    const { from, to, name: map } = this.pick(this.maps);
    return this.pick([
      () => `val(${this.data('Bool', 3, [])})`,
      () => `val(${map}(${from.map((each) => this.data(each, 1, []))}) == ${this.data(to, 0, [])})`,
      () => modality(this.data(sort, 1, [])),
      () => `forall u: Nat. val(u == ${this.random.below(4)}) => ${modality(this.data(sort, 2, over('Nat')))}`,
      () => `forall u: ${sort}. [${name}(u)] val(${this.data('Bool', 2, over(sort))})`,
      () => `${this.pick(['forall', 'exists'])} u: E. val(${this.data('Bool', 2, over('E'))})`,
    ])();
  }
}
