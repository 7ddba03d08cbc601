// Random data expressions over one specification, each with its value by a plain evaluator.

export const DECLARATIONS = `
sort Colour = struct red | green | blue ? is_blue;
     Size = struct small | big;
     Id = Pos;
     Box = struct empty ? is_empty | box(colour: Colour, load: Nat);
map next: Colour -> Colour; next: Size -> Size; next: Nat -> Nat;
    N: Nat; danger: Colour;
    weight: Colour -> Nat; total: List(Nat) -> Nat; gcd: Nat # Nat -> Nat;
    twice: (Colour -> Colour) -> Colour -> Colour;
var m, n: Nat; l: List(Nat); c: Colour; f: Colour -> Colour;
eqn next(red) = green; next(green) = blue; next(blue) = red;
    next(small) = big; next(big) = small;
    next(n) = (n + 1) mod 3;
    N = 2; danger = next(red);
    is_blue(c) -> weight(c) = 5;
    !is_blue(c) -> weight(c) = if(c == red, 0, 2);
    total([]) = 0; total(n |> l) = n + total(l);
    gcd(m, 0) = m;
    n > 0 -> gcd(m, n) = gcd(n, m mod Nat2Pos(n));
    twice(f)(c) = f(f(c));
act a, b; put: Colour; put: Size; n: Nat; ship: Box;
`;

const [COLOURS, SIZES] = [
  ['red', 'green', 'blue'],
  ['small', 'big'],
];
const after = (values) => (value) => values[(values.indexOf(value) + 1) % values.length];
const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
const modulo = (a, b) => ((a % b) + b) % b;
const distinct = (items) => [...new Set(items)].sort();
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const fraction = (top, bottom) => [top, bottom].map((part) => part / gcd(top, bottom) + 0);
const inOrder = (a, b) => {
  const at = a.findIndex((item, i) => item !== b[i]);
  return at < 0 ? a.length < b.length : at < b.length && a[at] < b[at];
};
const rankOfBox = (box) => (box ? [1, COLOURS.indexOf(box[0]), box[1]] : [0]);
const perColour = (compute) => COLOURS.map(compute);
const UP_TO_3 = [0, 1, 2, 3];

/**
 * By sort: a text with `#Sort` for each operand, and its value. `#Sort@x:Sort` is evaluated with a further variable, and
 * arrives as a function. Sets are sorted arrays, bags and functions tables by colour, and `Set` is a predicate.
 */
const FORMS = {
  Bool: [
    ['true', () => true],
    ['false', () => false],
    ['!#Bool', (a) => !a],
    ['#Bool && #Bool', (a, b) => a && b],
    ['#Bool || #Bool', (a, b) => a || b],
    ['#Bool => #Bool', (a, b) => !a || b],
    ['#Bool < #Bool', (a, b) => a < b],
    ...['Nat', 'Int', 'Real', 'Colour', 'Size', 'Box', 'List', 'FSet', 'FBag', 'Function'].flatMap((sort) => [
      [`#${sort} == #${sort}`, same],
      [`#${sort} != #${sort}`, (a, b) => !same(a, b)],
    ]),
    ['#Nat < #Int', (a, b) => a < b],
    ['#Int >= #Nat', (a, b) => a >= b],
    ['#Real <= #Real', (a, b) => a[0] * b[1] <= b[0] * a[1]],
    ['#Colour > #Colour', (a, b) => COLOURS.indexOf(a) > COLOURS.indexOf(b)],
    ['#Box < #Box', (a, b) => inOrder(rankOfBox(a), rankOfBox(b))],
    ['#List < #List', inOrder],
    ['#FSet <= #FSet', (a, b) => a.every((item) => b.includes(item))],
    ['#FBag <= #FBag', (a, b) => a.every((count, i) => count <= b[i])],
    ['is_blue(#Colour)', (a) => a === 'blue'],
    ['is_empty(#Box)', (a) => a === null],
    ['#Nat in #List', (a, b) => b.includes(a)],
    ['#Nat in #FSet', (a, b) => b.includes(a)],
    ['#Nat in #Set', (a, b) => b(a)],
    ['#Colour in Bag2Set(#FBag)', (a, b) => b[COLOURS.indexOf(a)] > 0],
    ['forall $: Colour. #Bool@Colour', (body) => COLOURS.every(body)],
    ['exists $: Size. #Bool@Size', (body) => SIZES.some(body)],
    ['forall $: Nat. $ < 4 => #Bool@Nat', (body) => UP_TO_3.every(body)],
    ['exists $: Nat. #Bool@Nat && $ <= 3', (body) => UP_TO_3.some(body)],
    ['exists $: Nat. $ in #List && #Bool@Nat', (list, body) => list.some(body)],
    ['exists $: Box. $ == #Box && #Bool@Box', (box, body) => body(box)],
    ['exists $: Id. 2 * $ + 1 == #Nat', (a) => a > 2 && a % 2 === 1],
  ],
  Nat: [
    ['Pos2Nat(1)', () => 1],
    ['0', () => 0],
    ['N', () => 2],
    ['Pos2Nat(7)', () => 7],
    ['#Nat + #Nat', (a, b) => a + b],
    ['#Nat * #Nat', (a, b) => a * b],
    ['#Nat div 2', (a) => a >> 1],
    ['#Int mod 3', (a) => modulo(a, 3)],
    ['abs(#Int)', Math.abs],
    ['max(#Int, #Nat)', Math.max],
    ['min(#Nat, #Nat)', Math.min],
    ['sqrt(#Nat)', (a) => Math.floor(Math.sqrt(a))],
    ['exp(#Nat mod 4, #Nat mod 3)', (a, b) => (a % 4) ** (b % 3)],
    ['pred(succ(#Nat))', (a) => a],
    ['next(#Nat)', (a) => (a + 1) % 3],
    ['weight(#Colour)', (a) => ({ red: 0, green: 2, blue: 5 })[a]],
    ['gcd(#Nat, #Nat)', gcd],
    ['total(#List)', (a) => a.reduce((x, y) => x + y, 0)],
    ['##List', (a) => a.length],
    ['##FSet', (a) => a.length],
    ['head(#List <| #Nat)', (a, b) => a[0] ?? b],
    ['rhead(#Nat |> #List)', (a, b) => b.at(-1) ?? a],
    ['(#List ++ [N, N]) . 1', (a) => [...a, 2, 2][1]],
    ['load(box(#Colour, #Nat))', (_, b) => b],
    ['count(#Colour, #FBag)', (a, b) => b[COLOURS.indexOf(a)]],
    ['##FBag', (a) => a[0] + a[1] + a[2]],
    ['#Function(#Colour)', (a, b) => a[COLOURS.indexOf(b)]],
    ['if(#Bool, #Nat, #Nat)', (a, b, c) => (a ? b : c)],
    ['#Nat@Nat whr $ = #Nat end', (body, a) => body(a)],
  ],
  Int: [
    ['-3', () => -3],
    ['Nat2Int(#Nat)', (a) => a],
    ['#Nat - #Nat', (a, b) => a - b],
    ['-#Int', (a) => 0 - a],
    ['#Int * #Int', (a, b) => a * b + 0],
    ['#Int div 2', (a) => Math.floor(a / 2)],
    ['pred(#Nat)', (a) => a - 1],
    ['min(#Int, #Nat)', Math.min],
    ['floor(#Real)', ([a, b]) => Math.floor(a / b)],
    ['ceil(#Real)', ([a, b]) => Math.ceil(a / b) + 0],
    ['round(#Real)', ([a, b]) => Math.floor(a / b + 0.5)],
  ],
  Real: [
    ['1 / 2', () => [1, 2]],
    ['#Int / 3', (a) => fraction(a, 3)],
    ['#Int / succ(#Nat)', (a, b) => fraction(a, b + 1)],
    ['#Real + #Real', (a, b) => fraction(a[0] * b[1] + b[0] * a[1], a[1] * b[1])],
    ['#Real * #Real', (a, b) => fraction(a[0] * b[0], a[1] * b[1])],
    [
      'exp(2 / 3, #Int mod 3 - 1)',
      (a) =>
        [
          [3, 2],
          [1, 1],
          [2, 3],
        ][modulo(a, 3)],
    ],
  ],
  Colour: [
    ['red', () => 'red'],
    ['blue', () => 'blue'],
    ['danger', () => 'green'],
    ['next(#Colour)', after(COLOURS)],
    ['twice(next)(#Colour)', (a) => after(COLOURS)(after(COLOURS)(a))],
    ['colour(box(#Colour, 1))', (a) => a],
    ['twice(lambda $: Colour. #Colour@Colour)(#Colour)', (body, a) => body(body(a))],
  ],
  Size: [
    ['small', () => 'small'],
    ['next(#Size)', after(SIZES)],
    ['if(#Bool, big, #Size)', (a, b) => (a ? 'big' : b)],
  ],
  Box: [
    ['empty', () => null],
    ['box(#Colour, #Nat)', (a, b) => [a, b]],
  ],
  List: [
    ['tail([N])', () => []],
    ['[#Nat, #Nat]', (a, b) => [a, b]],
    ['#Nat |> #List', (a, b) => [a, ...b]],
    ['#List ++ #List', (a, b) => [...a, ...b]],
    ['rtail(#Nat |> #List)', (a, b) => [a, ...b].slice(0, -1)],
  ],
  FSet: [
    ['{N}', () => [2]],
    ['{#Nat, #Nat}', (a, b) => distinct([a, b])],
    ['#FSet + #FSet', (a, b) => distinct([...a, ...b])],
    ['#FSet - #FSet', (a, b) => a.filter((item) => !b.includes(item))],
    ['#FSet * #FSet', (a, b) => a.filter((item) => b.includes(item))],
  ],
  Set: [
    ['{k: Nat | k mod 2 == 0}', () => (k) => k % 2 === 0],
    ['{$: Nat | #Bool@Nat}', (body) => body],
    ['!#Set', (a) => (k) => !a(k)],
    ['#Set + #FSet', (a, b) => (k) => a(k) || b.includes(k)],
    ['#Set - #FSet', (a, b) => (k) => a(k) && !b.includes(k)],
    ['#Set * #Set', (a, b) => (k) => a(k) && b(k)],
  ],
  FBag: [
    ['{red: 2}', () => [2, 0, 0]],
    ['{#Colour: #Nat, #Colour: 1}', (a, n, b) => perColour((c) => (c === a ? n : 0) + (c === b ? 1 : 0))],
    ['#FBag + #FBag', (a, b) => perColour((_, i) => a[i] + b[i])],
    ['#FBag - #FBag', (a, b) => perColour((_, i) => Math.max(0, a[i] - b[i]))],
    ['#FBag * #FBag', (a, b) => perColour((_, i) => Math.min(a[i], b[i]))],
  ],
  Function: [
    ['weight', () => [0, 2, 5]],
    ['lambda $: Colour. #Nat@Colour', (body) => perColour((c) => body(c))],
    ['#Function[#Colour -> #Nat]', (a, b, n) => perColour((c, i) => (c === b ? n : a[i]))],
  ],
};

/** `data` lists the variables in scope. */
export function randomData(below, sort, depth, data = []) {
  const usable = data.filter((variable) => variable.sort === sort);
  if (usable.length > 0 && (depth <= 0 || below(3) === 0)) {
    const { name } = usable[below(usable.length)];
    return { text: name, of: (env) => env[name] };
  }
  const forms = FORMS[sort].filter(([text]) => depth > 0 || !/#\w/.test(text));
  const [form, compute] = forms[below(forms.length)];
  const name = `v${data.length}`;
  const operands = [];
  const text = form.replaceAll('$', name).replace(/#(\w+)(?:@(\w+))?/g, (_, inner, bound) => {
    const operand = randomData(below, inner, depth - 1, bound ? [...data, { name, sort: bound }] : data);
    operands.push(bound ? (env) => (value) => operand.of({ ...env, [name]: value }) : operand.of);
    return operand.text;
  });
  return { text: /^\w+$/.test(text) ? text : `(${text})`, of: (env) => compute(...operands.map((of) => of(env))) };
}

/** For `randomMuFormula`. No formula tells the numbers from 5 on apart but by equality, so a few stand for all. */
export const THEORY = {
  labels: [
    'a',
    'b',
    'tau',
    'put(red)',
    'put(green)',
    'put(small)',
    'n(0)',
    'n(1)',
    'n(3)',
    'ship(empty)',
    'ship(box(red, 1))',
  ],
  sorts: { Colour: COLOURS, Size: SIZES, Nat: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] },
  parameter: 'Colour',
  argument: (below, data) =>
    randomData(
      below,
      'Colour',
      below(2),
      data.filter(({ sort }) => sort !== 'Nat'),
    ),
  action(below, data) {
    const [colour, size, n] = [this.argument(below, data), randomData(below, 'Size', 0, data), number(below, data)];
    return [
      { text: `put(${colour.text})`, of: (env) => `put(${colour.of(env)})` },
      { text: `put(next(${size.text}))`, of: (env) => `put(${after(SIZES)(size.of(env))})` },
      { text: `n(${n.text})`, of: (env) => `n(${n.of(env)})` },
      { text: `n(${n.text} + 1)`, of: (env) => `n(${n.of(env) + 1})` },
      { text: `ship(box(${colour.text}, ${n.text}))`, of: (env) => `ship(box(${colour.of(env)}, ${n.of(env)}))` },
    ][below(5)];
  },
  condition(below, data) {
    const [x, y, limit] = [number(below, data), number(below, data), below(4)];
    return [
      randomData(
        below,
        'Bool',
        1 + below(2),
        data.filter(({ sort }) => sort !== 'Nat'),
      ),
      { text: `${x.text} == ${y.text}`, of: (env) => x.of(env) === y.of(env) },
      { text: `${x.text} <= ${limit}`, of: (env) => x.of(env) <= limit },
    ][below(3)];
  },
};

function number(below, data) {
  const usable = data.filter(({ sort }) => sort === 'Nat');
  const { name } = usable.length > 0 && below(6) > 0 ? usable[below(usable.length)] : { name: String(below(3)) };
  return { text: name, of: (env) => env[name] ?? Number(name) };
}
