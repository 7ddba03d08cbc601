// Small automata as tables over letters, and answers for them that use no decision diagram.
import fc from 'fast-check';
import { reachable } from './brute-force.js';
import { solveMuller } from './conditions.js';
import { build, randomBelow, solveVerified } from './games.js';

const range = (count) => [...Array(count).keys()];

function parity(max, even, sets) {
  const good = (set) => (Math.abs(set) % 2 === 0) === even;
  const [last, ...others] = max ? range(sets) : range(sets).reverse();
  const atom = (set) => `${good(set) ? 'Inf' : 'Fin'}(${set})`;
  const deciding = (seen) => (max ? Math.max(-1, ...seen) : Math.min(sets, ...seen));
  return {
    name: `parity ${max ? 'max' : 'min'} ${even ? 'even' : 'odd'} ${sets}`,
    sets,
    formula: others.reduce((rest, set) => `${atom(set)} ${good(set) ? '|' : '&'} (${rest})`, atom(last)),
    accepts: (seen) => good(deciding(seen)),
    step: (marks) => [2 * (max ? deciding(marks) + 1 : sets - deciding(marks)) + (good(deciding(marks)) ? 0 : 1), 0],
  };
}

/** `accepts` judges the sets seen for ever. `step` gives a priority and the next counter. */
export const CONDITIONS = [
  ...[true, false].flatMap((max) =>
    [true, false].flatMap((even) => [1, 2, 3, 4].map((sets) => parity(max, even, sets))),
  ),
  { ...parity(true, true, 1), name: 'Buchi' },
  { ...parity(true, false, 1), name: 'co-Buchi' },
  { ...parity(false, false, 2), name: 'Rabin 1' },
  { name: 'all', sets: 0, formula: 't', accepts: () => true, step: () => [0, 0] },
  { name: 'none', sets: 0, formula: 'f', accepts: () => false, step: () => [1, 0] },
  ...[2, 3].map((sets) => ({
    name: `generalized-Buchi ${sets}`,
    sets,
    formula: range(sets)
      .map((set) => `Inf(${set})`)
      .join(' & '),
    accepts: (seen) => range(sets).every((set) => seen.includes(set)),
    step: (marks, counter) => (marks.includes(counter) ? [2, (counter + 1) % sets] : [1, counter]),
  })),
];

/** `table[state][letter]` is `{ target, marks }` or undefined. Bit i of a letter is proposition i. */
export function arbitrarySpecification(conditions = fc.constantFrom(...CONDITIONS)) {
  return fc.tuple(conditions, fc.noBias(fc.nat())).map(([condition, seed]) => {
    const below = randomBelow(seed);
    const count = below(5);
    const outputs = range(count).filter(() => below(2) === 0);
    const [states, gaps] = [1 + below(6), [2, 4, 30][below(3)]];
    const edge = () =>
      below(gaps) === 0
        ? undefined
        : { target: below(states), marks: range(condition.sets).filter(() => below(5) < 2) };
    const table = range(states).map(() => range(2 ** count).map(edge));
    const inputs = range(count).filter((i) => !outputs.includes(i));
    return { condition, count, inputs, outputs, table, text: textOf(condition, count, outputs, table, below) };
  });
}

function textOf(condition, count, outputs, table, below) {
  const literal = (letter, i) => `${(letter >> i) & 1 ? '' : '!'}${below(2) ? `@p${i}` : i}`;
  const label = (letter) =>
    `[${
      range(count)
        .map((i) => literal(letter, i))
        .join(' & ') || 't'
    }]`;
  const body = table.flatMap((edges, state) => {
    const implicit = !edges.includes(undefined) && below(2) === 0;
    const shared = range(condition.sets).filter((set) => edges.every((edge) => edge?.marks.includes(set) ?? true));
    const rows = edges.map(
      (edge, letter) =>
        edge &&
        `${implicit ? '' : label(letter)} ${edge.target} {${edge.marks.filter((set) => !shared.includes(set)).join(' ')}}`,
    );
    return [`State: ${state} {${shared.join(' ')}}`, ...rows.filter(Boolean)];
  });
  return [
    'HOA: v1',
    ...range(count).map((i) => `Alias: @p${i} ${i}`),
    `AP: ${count} ${range(count)
      .map((i) => `"p${i}"`)
      .join(' ')}`,
    `controllable-AP: ${outputs.join(' ')}`,
    `Start: 0 acc-name: ${condition.name} Acceptance: ${condition.sets} ${condition.formula}`,
    '--BODY--',
    ...body,
    '--END--',
  ].join('\n');
}

const lettersOver = (propositions) =>
  propositions.reduce((letters, i) => letters.flatMap((letter) => [letter, letter | (1 << i)]), [0]);

/** Solves the game with a vertex for every input and every letter. */
export function realizableByLetters({ condition, inputs, outputs, table }) {
  const counters = Math.max(1, condition.sets);
  const lost = table.length * counters;
  const rows = range(lost + 1).map(() => ({ priority: 1, owner: 1, successors: [lost] }));
  const add = (priority, owner, successors) => rows.push({ priority, owner, successors }) - 1;
  for (const v of range(lost)) {
    const take = (edge) => {
      if (!edge) return lost;
      const [priority, counter] = condition.step(edge.marks, v % counters);
      return add(priority, 0, [edge.target * counters + counter]);
    };
    const answer = (input) =>
      add(
        0,
        0,
        lettersOver(outputs).map((output) => take(table[Math.floor(v / counters)][input | output])),
      );
    rows[v] = { priority: 0, owner: 1, successors: lettersOver(inputs).map(answer) };
  }
  return solveVerified(build(rows), { solver: 'nsi-reference' }).winner(0) === 0;
}

/** The same game, decided as a Muller game. It serves any condition. */
export function realizableByMuller({ condition, inputs, outputs, table, moore }) {
  const [first, second] = moore ? [outputs, inputs] : [inputs, outputs];
  const lost = table.length;
  const vertices = range(lost + 1).map(() => ({ owner: 1, colours: ['lost'], successors: [lost] }));
  const add = (colours, successors) => vertices.push({ owner: moore ? 1 : 0, colours, successors }) - 1;
  const take = (edge) => (edge ? add(condition.colours(edge.marks), [edge.target]) : lost);
  table.forEach((edges, state) => {
    const answer = (input) =>
      add(
        [],
        lettersOver(second).map((output) => take(edges[input | output])),
      );
    vertices[state] = { owner: moore ? 0 : 1, colours: [], successors: lettersOver(first).map(answer) };
  });
  return solveMuller(vertices, (seen) => !seen.includes('lost') && condition.accepts(seen)).includes(0);
}

/** One step of a circuit on the bits of `letter` that it reads. Returns the letter with its outputs added. */
export function simulate(circuit, latches, letter) {
  const bit = (name) => Number(name.slice(1));
  const values = [0, ...circuit.inputs.map((name) => (letter >> bit(name)) & 1), ...latches];
  const valueOf = (literal) => values[literal >> 1] ^ (literal & 1);
  for (const [a, b] of circuit.gates) values.push(valueOf(a) & valueOf(b));
  return {
    letter: circuit.outputs.reduce((all, { name, literal }) => all | (valueOf(literal) << bit(name)), letter),
    latches: circuit.latches.map(valueOf),
  };
}

/** Whether the automaton accepts all runs of a controller, or none of the environment's circuit. Letter by letter. */
export function holdsByLetters({ condition, inputs, outputs, table, moore = false }, circuit, isController) {
  const nodes = new Map([[`0 ${circuit.latches.map(() => 0)}`, { state: 0, latches: circuit.latches.map(() => 0) }]]);
  const edges = [];
  for (const [from, { state, latches }] of nodes) {
    const written = new Set();
    for (const read of lettersOver(isController ? inputs : outputs)) {
      const next = simulate(circuit, latches, read);
      const edge = table[state]?.[next.letter];
      if (isController && !edge) return false;
      if (isController === moore && written.add(next.letter ^ read).size > 1) return false;
      const to = `${edge?.target} ${next.latches}`;
      if (!nodes.has(to)) nodes.set(to, { state: edge?.target, latches: next.latches });
      if (edge) edges.push({ from, to, marks: condition.colours?.(edge.marks) ?? edge.marks });
    }
  }
  // Any set of marks that a run can see for ever is that of a component of the edges with no other marks.
  const colours = [...new Set(edges.flatMap(({ marks }) => marks))];
  for (const allowed of range(2 ** colours.length)) {
    const usable = edges.filter(({ marks }) => marks.every((colour) => (allowed >> colours.indexOf(colour)) & 1));
    const leaving = new Map(
      [...nodes.keys()].map((node) => [node, usable.filter(({ from }) => from === node).map(({ to }) => to)]),
    );
    const reach = new Map([...nodes.keys()].map((node) => [node, reachable((v) => leaving.get(v), node)]));
    for (const node of nodes.keys()) {
      const inside = usable.filter(({ from, to }) => reach.get(node).has(from) && reach.get(to).has(node));
      if (inside.length > 0 && condition.accepts(inside.flatMap(({ marks }) => marks)) !== isController) return false;
    }
  }
  return true;
}
