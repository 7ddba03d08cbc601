// Strong bisimilarity, by plain refinement. A model here is a list of transitions { from, label, to } that starts in state 0.

/** The actions of a multi-action come in any order. */
const normal = (label) => label.split('|').sort().join('|');

/** For each state the number of its class, and the distinct steps between classes. */
function classesOf(transitions, size) {
  const labels = new Map(transitions.map(({ label }) => [label, normal(label)]));
  const numbers = new Map([...new Set(labels.values())].map((label, i) => [label, i]));
  for (let [classes, count] = [new Int32Array(size), 1]; ;) {
    const steps = Array.from({ length: size }, () => new Set());
    for (const { from, label, to } of transitions) steps[from].add(numbers.get(labels.get(label)) * size + classes[to]);
    const found = new Map();
    const next = classes.map((own, state) => {
      const key = `${own} ${[...steps[state]].sort()}`;
      return (found.get(key) ?? found.set(key, { number: found.size, steps: steps[state].size }).get(key)).number;
    });
    if (found.size === count)
      return {
        classes,
        count,
        steps: [...found.values()].reduce((sum, { steps }) => sum + steps, 0),
        labels: numbers.size,
      };
    [classes, count] = [next, found.size];
  }
}

const sizeOf = (transitions) => transitions.reduce((size, { to }) => Math.max(size, to + 1), 1);

/** The states, transitions and labels that are left when bisimilar states are merged. */
export function reducedSize(transitions) {
  const { count, steps, labels } = classesOf(transitions, sizeOf(transitions));
  return [count, steps, labels];
}

export function areBisimilar(first, second) {
  const offset = sizeOf(first);
  const moved = second.map(({ from, label, to }) => ({ from: from + offset, label, to: to + offset }));
  const { classes } = classesOf([...first, ...moved], offset + sizeOf(second));
  return classes[0] === classes[offset];
}
