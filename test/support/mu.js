// Random models and formulas, and the fixpoint semantics straight from its definition.

const VALUES = ['d1', 'd2', 'd3'];
const LABELS = ['a', 'b', 'tau', 'a|b', 'r(d1)', 'r(d2)', 's(d1)', 's(d2)'];

/** What formulas say of data. `data` lists the variables in scope, each with its `name` and `sort`. */
const ONE_SORT = {
  sorts: { D: VALUES },
  action(below, data) {
    const name = ['r', 's'][below(2)];
    const value = data.length > 0 && below(4) > 0 ? data[below(data.length)].name : VALUES[below(2)];
    return { text: `${name}(${value})`, of: (env) => `${name}(${env[value] ?? value})` };
  },
  condition(below, data) {
    if (data.length < 2) return undefined;
    const [x, y] = [0, 1].map(() => data[below(data.length)].name);
    return { text: `${x} == ${y}`, of: (env) => env[x] === env[y] };
  },
};

export function randomModel(below, most = 6, labels = LABELS) {
  const size = 1 + below(most);
  const transitions = Array.from({ length: below(3 * size + 1) }, () => ({
    from: below(size),
    label: labels[below(labels.length)],
    to: below(size),
  }));
  return { size, initial: below(size), transitions };
}

export const autText = ({ size, initial, transitions }) =>
  `des (${initial},${transitions.length},${size})\n${transitions.map(({ from, label, to }) => `(${from},"${label}",${to})\n`).join('')}`;

/** Each part has its `text`, and its meaning as a function of an environment. */
export function randomMuFormula(below, depth, withData, theory = ONE_SORT) {
  const pick = (list) => list[below(list.length)];
  const variable = (name) => ({ name, sort: pick(Object.keys(theory.sorts)) });

  function action(depth, data) {
    const kind = depth === 0 ? below(3) : below(withData ? 8 : 7);
    if (kind === 0) return { text: 'true', has: () => true };
    if (kind === 1) {
      const [text, label] = pick([['a'], ['b'], ['tau'], ['b|a', 'a|b']]);
      return { text, has: (other) => other === (label ?? text) };
    }
    if (kind === 2) {
      const condition = below(5) === 0 && theory.condition(below, data);
      if (condition) return { text: `val(${condition.text})`, has: (_, env) => condition.of(env) };
      const { text, of } = theory.action(below, data);
      return { text, has: (label, env) => label === of(env) };
    }
    const { name, sort } = variable(`e${data.length}`);
    const [a, b] = [action(depth - 1, kind === 7 ? [...data, { name, sort }] : data), action(depth - 1, data)];
    if (kind === 3) return { text: `!${a.text}`, has: (label, env) => !a.has(label, env) };
    if (kind === 7) {
      const [word, method] = pick([
        ['forall', 'every'],
        ['exists', 'some'],
      ]);
      return {
        text: `(${word} ${name}: ${sort}. ${a.text})`,
        has: (label, env) => env[sort][method]((value) => a.has(label, { ...env, [name]: value })),
      };
    }
    const [sign, join] = [
      ['&&', (x, y) => x && y],
      ['||', (x, y) => x || y],
      ['=>', (x, y) => !x || y],
    ][kind - 4];
    return { text: `(${a.text} ${sign} ${b.text})`, has: (label, env) => join(a.has(label, env), b.has(label, env)) };
  }

  /** `before` gives the states that have such a path into a set. Sets are bit masks. */
  function regular(depth, data) {
    const kind = depth === 0 ? 0 : below(7);
    if (kind < 3) {
      const { text, has } = action(below(3), data);
      const before = (set, env) =>
        env.model.transitions.reduce(
          (all, { from, label, to }) => all | ((has(label, env) && (set >> to) & 1) << from),
          0,
        );
      return { text, before };
    }
    const [a, b] = [regular(depth - 1, data), regular(depth - 1, data)];
    if (kind === 3) return { text: `(${a.text} . ${b.text})`, before: (set, env) => a.before(b.before(set, env), env) };
    if (kind === 4)
      return { text: `(${a.text} + ${b.text})`, before: (set, env) => a.before(set, env) | b.before(set, env) };
    const star = (set, env) => fixpoint(set, (all) => all | a.before(all, env));
    return kind === 5
      ? { text: `${a.text}*`, before: star }
      : { text: `${a.text}+`, before: (set, env) => a.before(star(set, env), env) };
  }

  /** `bound` has the fixpoint variables, each with whether it stands under an odd number of negations. */
  function state(depth, bound, data) {
    const usable = bound.filter(({ odd }) => !odd);
    const flipped = bound.map((variable) => ({ ...variable, odd: !variable.odd }));
    const kind = depth === 0 ? 0 : below(withData ? (theory.parameter ? 16 : 13) : 11);
    if (kind === 0) {
      const condition = below(3) === 0 && theory.condition(below, data);
      if (condition) return { text: `val(${condition.text})`, of: (env) => (condition.of(env) ? env.all : 0) };
      if (usable.length === 0 || below(5) === 0)
        return pick([
          { text: 'true', of: (env) => env.all },
          { text: 'false', of: () => 0 },
        ]);
      const { name, hasParameter } = pick(usable);
      if (!hasParameter) return { text: name, of: (env) => env[name] };
      const argument = theory.argument(below, data);
      return { text: `${name}(${argument.text})`, of: (env) => env[name][argument.of(env)] };
    }
    if (kind <= 4) {
      const [path, body] = [regular(below(3), data), state(depth - 1, bound, data)];
      if (kind <= 2) return { text: `<${path.text}> ${body.text}`, of: (env) => path.before(body.of(env), env) };
      return { text: `[${path.text}] ${body.text}`, of: (env) => env.all & ~path.before(env.all & ~body.of(env), env) };
    }
    if (kind <= 7) {
      const [sign, join] = pick([
        ['&&', (x, y) => x & y],
        ['||', (x, y) => x | y],
        ['=>', (x, y) => ~x | y],
      ]);
      const [a, b] = [state(depth - 1, sign === '=>' ? flipped : bound, data), state(depth - 1, bound, data)];
      return { text: `(${a.text} ${sign} ${b.text})`, of: (env) => env.all & join(a.of(env), b.of(env)) };
    }
    if (kind === 8 && below(2) === 0) {
      const body = state(depth - 1, flipped, data);
      return { text: `!${body.text}`, of: (env) => env.all & ~body.of(env) };
    }
    if (kind <= 10) {
      const [name, least] = [`X${bound.length}`, below(2) === 0];
      if (theory.parameter && below(2) === 0) {
        const [parameter, first] = [{ name: `p${data.length}`, sort: theory.parameter }, theory.argument(below, data)];
        const body = state(depth - 1, [...bound, { name, odd: false, hasParameter: true }], [...data, parameter]);
        const table = (of) =>
          JSON.stringify(Object.fromEntries(theory.sorts[parameter.sort].map((value) => [value, of(value)])));
        const step = (env) => (sets) =>
          table((value) => body.of({ ...env, [name]: JSON.parse(sets), [parameter.name]: value }));
        return {
          text: `(${least ? 'mu' : 'nu'} ${name}(${parameter.name}: ${parameter.sort} = ${first.text}). ${body.text})`,
          of: (env) =>
            JSON.parse(
              fixpoint(
                table(() => (least ? 0 : env.all)),
                step(env),
              ),
            )[first.of(env)],
        };
      }
      const body = state(depth - 1, [...bound, { name, odd: false }], data);
      return {
        text: `(${least ? 'mu' : 'nu'} ${name}. ${body.text})`,
        of: (env) => fixpoint(least ? 0 : env.all, (set) => body.of({ ...env, [name]: set })),
      };
    }
    const { name, sort } = variable(`x${data.length}`);
    const body = state(depth - 1, bound, [...data, { name, sort }]);
    const sets = (env) => env[sort].map((value) => body.of({ ...env, [name]: value }));
    if (below(2) === 0)
      return { text: `(exists ${name}: ${sort}. ${body.text})`, of: (env) => sets(env).reduce((a, b) => a | b) };
    return { text: `(forall ${name}: ${sort}. ${body.text})`, of: (env) => sets(env).reduce((a, b) => a & b) };
  }

  const { text, of } = state(depth, [], []);
  return {
    text,
    holds: (model, D = VALUES) =>
      ((of({ model, ...theory.sorts, D, all: 2 ** model.size - 1 }) >> model.initial) & 1) === 1,
  };
}

function fixpoint(first, step) {
  for (let set = first; ;) {
    const next = step(set);
    if (next === set) return set;
    set = next;
  }
}
