// The operational rules of processes as they are written, on the trees of bench/random-systems.js.

const VALUES = [0, 1, 2];
const ENDED = { kind: 'ended' };

/** With a number in the place of a variable. */
function substituted(part, name, number) {
  if (typeof part !== 'object') return part;
  if (part.variable === name && !part.kind) return { number: (number + (part.plus ?? 0)) % 3 };
  if (Array.isArray(part)) return part.map((each) => substituted(each, name, number));
  return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, substituted(each, name, number)]));
}

const holds = ({ sign, left: { number: a }, right: { number: b } }) =>
  ({ '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b })[sign];

/** Replaces actions with equal data for as long as a rule applies. A result takes part in no further one. */
function communicated(actions, rules) {
  for (const [left, result] of rules) {
    for (const [, ...data] of actions) {
      const rest = [...actions];
      const take = (name) => {
        const place = rest.findIndex((action) => String(action) === String([name, ...data]));
        return place >= 0 && rest.splice(place, 1);
      };
      if (left.split('|').every(take)) return [[result, ...data], ...communicated(rest, rules)];
    }
  }
  return actions;
}

/** Undefined if the operator stops the multi-action. */
function through({ kind, rules }, actions) {
  const ruleFor = ([name]) => rules.find(([from]) => from === name);
  if (kind === 'comm') return communicated(actions, rules);
  if (kind === 'hide') return actions.filter((action) => !ruleFor(action));
  if (kind === 'rename') return actions.map((action) => action.with(0, ruleFor(action)?.[1] ?? action[0]));
  if (kind === 'block') return actions.some(ruleFor) ? undefined : actions;
  return actions.length === 0 ||
    ruleFor([
      actions
        .map(([name]) => name)
        .sort()
        .join('|'),
    ])
    ? actions
    : undefined;
}

function inParallel(parts) {
  const running = parts.filter((part) => part !== ENDED);
  return running.length > 1 ? { kind: '||', parts: running } : (running[0] ?? ENDED);
}

/** Each step as its actions and what is left to do. */
function stepsOf(process, definitions) {
  const of = (part) => stepsOf(part, definitions);
  const { kind, parts, body } = process;
  if (kind === 'delta' || kind === 'ended') return [];
  if (kind === 'actions')
    return [[process.actions.map(([name, ...values]) => [name, ...values.map(({ number }) => number)]), ENDED]];
  if (kind === 'call') return of(substituted(definitions[process.index], 'n', process.value.number));
  if (kind === 'sum') return VALUES.flatMap((number) => of(substituted(body, process.variable, number)));
  if (kind === 'if') return of(parts[+!holds(process.condition)] ?? { kind: 'delta' });
  if (kind === '+') return parts.flatMap(of);
  if (kind === '.')
    return of(parts[0]).map(([actions, rest]) => [
      actions,
      rest === ENDED ? parts[1] : { kind, parts: [rest, parts[1]] },
    ]);
  if (body)
    return of(body).flatMap(([actions, rest]) => {
      const passed = through(process, actions);
      return passed ? [[passed, rest === ENDED ? rest : { ...process, body: rest }]] : [];
    });
  const [left, right] = [parts[0], inParallel(parts.slice(1))];
  const [lefts, rights] = [of(left), of(right)];
  return [
    ...(kind === '|' ? [] : lefts.map(([actions, rest]) => [actions, inParallel([rest, right])])),
    ...(kind === '||' ? rights.map(([actions, rest]) => [actions, inParallel([left, rest])]) : []),
    ...(kind === '||_'
      ? []
      : lefts.flatMap(([own, rest]) => rights.map(([more, other]) => [[...own, ...more], inParallel([rest, other])]))),
  ];
}

/** Undefined if there are over `most`. */
export function plainTransitions({ initial, definitions }, most) {
  const [states, numbers, transitions] = [[initial], new Map([[JSON.stringify(initial), 0]]), []];
  for (const [from, state] of states.entries()) {
    const steps = state === ENDED ? [[[['Terminate']], { kind: 'delta' }]] : stepsOf(state, definitions);
    if (transitions.length + steps.length > most) return undefined;
    for (const [actions, rest] of steps) {
      const key = JSON.stringify(rest);
      if (!numbers.has(key)) numbers.set(key, states.push(rest) - 1);
      const texts = actions.map(([name, ...data]) => (data.length > 0 ? `${name}(${data.join(', ')})` : name));
      transitions.push({ from, label: texts.join('|') || 'tau', to: numbers.get(key) });
    }
  }
  return transitions;
}
