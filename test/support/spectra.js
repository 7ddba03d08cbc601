// Random pieces of Spectra, each with its text and its meaning on plain values. Nothing here is shared with the reader.

export const TYPES = [
  { text: 'boolean', values: [false, true] },
  { text: 'Int(0..2)', values: [0, 1, 2] },
  { text: 'Int(-2..1)', values: [-2, -1, 0, 1] },
  { text: 'Int(3..5)', values: [3, 4, 5] },
  { text: '{A, B, C}', values: ['A', 'B', 'C'] },
];

/** All ways to give each variable a value. */
export const valuations = (variables) =>
  variables.reduce(
    (all, { name, values }) => all.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );

const floorMod = (a, b) => ((a % b) + b) % b;
const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.floor(a / b),
  mod: floorMod,
};
const RELATIONS = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const CONNECTIVES = {
  '&': (a, b) => a && b,
  '|': (a, b) => a || b,
  '->': (a, b) => !a || b,
  '<->': (a, b) => a === b,
  xor: (a, b) => a !== b,
};

/** Each expression is `{ text, value(now, next) }`. It reads the `present` variables now, and the `future` ones next. */
export function expressions(below, present, future = []) {
  const pick = (items) => items[below(items.length)];
  const reads = [
    ...present.map(({ name, values }) => ({ text: name, values, value: (now) => now[name] })),
    ...future.map(({ name, values }) => ({ text: `next(${name})`, values, value: (_, next) => next[name] })),
  ];
  const ofKind = (kind) => reads.filter(({ values }) => typeof values[0] === kind);
  const constant = (value) => ({ text: value < 0 ? `(${value})` : String(value), value: () => value });
  const binary = (table, sign, a, b) => ({
    text: `(${a.text} ${sign} ${b.text})`,
    value: (...steps) => table[sign](a.value(...steps), b.value(...steps)),
  });
  const number = (depth) => {
    if (depth === 0 || below(4) === 0)
      return below(3) && ofKind('number').length > 0 ? pick(ofKind('number')) : constant(below(9) - 3);
    const sign = pick(Object.keys(ARITHMETIC));
    const divisor = pick([constant(1 + below(5)), ...ofKind('number').filter(({ values }) => values[0] > 0)]);
    return binary(ARITHMETIC, sign, number(depth - 1), /^[/m]/.test(sign) ? divisor : number(depth - 1));
  };
  const atom = () => {
    const read = pick(reads);
    const kind = typeof read.values[0];
    if (kind === 'boolean')
      return below(2) ? read : { text: `!${read.text}`, value: (...steps) => !read.value(...steps) };
    const other = below(2) ? constant(pick(read.values)) : kind === 'number' ? number(1) : pick(ofKind(kind));
    return binary(RELATIONS, pick(Object.keys(RELATIONS)), read, other);
  };
  const truth = (depth) =>
    depth === 0
      ? atom()
      : binary(CONNECTIVES, pick(['|', '->', ...Object.keys(CONNECTIVES)]), truth(below(depth)), truth(depth - 1));
  return { number, truth };
}

/** A regular expression over the Booleans `a` and `b`, as `{ text, has(word) }`. */
export function regular(below, depth) {
  if (depth === 0) {
    const [text, holds] = [
      ['a', ({ a }) => a],
      ['!a', ({ a }) => !a],
      ['b', ({ b }) => b],
      ['a & !b', ({ a, b }) => a && !b],
      ['true', () => true],
    ][below(5)];
    return { text: `[${text}]`, has: (word) => word.length === 1 && holds(word[0]) };
  }
  const [x, y] = [regular(below, depth - 1), regular(below, below(depth))];
  const cuts = (word) => Array.from({ length: word.length + 1 }, (_, i) => [word.slice(0, i), word.slice(i)]);
  const times = (word, least, most) =>
    word.length === 0
      ? least <= 0 || x.has([])
      : most > 0 &&
        cuts(word).some(([head, rest]) => head.length > 0 && x.has(head) && times(rest, least - 1, most - 1));
  const sequence = {
    text: `(${x.text} ${y.text})`,
    has: (word) => cuts(word).some(([head, rest]) => x.has(head) && y.has(rest)),
  };
  const repeats = [
    ['*', 0, Infinity],
    ['+', 1, Infinity],
    ['?', 0, 1],
    ['{2}', 2, 2],
    ['{1,3}', 1, 3],
    ['{2,}', 2, Infinity],
  ];
  const [sign, least, most] = repeats[below(6)];
  return [
    sequence,
    sequence,
    { text: `(${x.text} | ${y.text})`, has: (word) => x.has(word) || y.has(word) },
    { text: `(${x.text} & ${y.text})`, has: (word) => x.has(word) && y.has(word) },
    { text: `(~${x.text})`, has: (word) => !x.has(word) },
    { text: `(${x.text}${sign})`, has: (word) => times(word, least, most) },
  ][below(6)];
}

/** A small specification as its text, and whether it is realizable, by the three fixpoints on a listed game. */
export function randomReactivity(below) {
  const declared = (names) => names.slice(0, 1 + below(2)).map((name) => ({ name, ...TYPES[below(TYPES.length)] }));
  const [env, sys] = [declared(['i', 'j']), declared(['o', 'p'])];
  const all = [...env, ...sys];
  const lines = [env, sys].flatMap((side) =>
    side.map(({ name, text }) => `${side === env ? 'env' : 'sys'} ${text} ${name};`),
  );
  const [assumed, promised] = ['asm', 'gar'].map((word) => {
    const own = word === 'asm' ? env : all;
    const some = (start, most, present, future) =>
      Array.from({ length: below(most + 1) }, () => {
        const { text, value } = expressions(below, present, future).truth(below(3));
        lines.push(`${word} ${start} ${text};`);
        return value;
      });
    const always = some('alw', 1, own);
    const [initial, safety] = [[...always, ...some('ini', 1, own)], some('G', 1 + +(word === 'gar'), all, own)];
    return {
      starts: (now) => initial.every((holds) => holds(now)),
      moves: (now, next) => always.every((holds) => holds(next)) && safety.every((holds) => holds(now, next)),
      justice: some('GF', 2, all, below(3) ? [] : all),
    };
  });

  const [inputs, outputs] = [env, sys].map(valuations);
  const states = inputs.flatMap((input) => outputs.map((output) => ({ ...input, ...output })));
  const answersTo = (i) => outputs.map((_, k) => i * outputs.length + k);
  const moves = states.map((now) =>
    inputs.flatMap((input, i) =>
      assumed.moves(now, input) ? [answersTo(i).filter((to) => promised.moves(now, states[to]))] : [],
    ),
  );
  const forces = (isGood) =>
    states.map((now, s) => moves[s].every((answers) => answers.some((to) => isGood(now, states[to], to))));
  const fixpoint = (start, step) => {
    for (let set = states.map(() => start), last; ;)
      if (String((last = set)) === String((set = step(last)))) return set;
  };
  const orTrue = (list) => (list.length > 0 ? list : [() => true]);
  const combined = (sets, how) => states.map((_, s) => sets[how]((set) => set[s]));
  const won = fixpoint(true, (Z) => {
    const reaching = (goal) =>
      fixpoint(false, (Y) => {
        const waiting = (fair) =>
          fixpoint(true, (X) =>
            forces((now, next, to) => (goal(now, next) && Z[to]) || Y[to] || (!fair(now, next) && X[to])),
          );
        return combined(orTrue(assumed.justice).map(waiting), 'some');
      });
    return combined(orTrue(promised.justice).map(reaching), 'every');
  });
  const realizable = inputs.every(
    (input, i) => !assumed.starts(input) || answersTo(i).some((s) => promised.starts(states[s]) && won[s]),
  );
  return { text: `spec Random\n${lines.join('\n')}\n`, realizable };
}
