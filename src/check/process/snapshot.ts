import type { ModelData } from '../model/model.js';
import type { Exploration } from './exploration.js';

/**
 * The first `searched` states of the breadth-first search, and those that were expanded early, as a model. The numbers
 * follow that search, so they do not depend on what was expanded early.
 */
export function snapshotOf(exploration: Exploration, searched = exploration.searched): ModelData {
  const { order, early, starts, ends, labels } = exploration;
  const isWhole = exploration.isComplete && searched === order.length;
  const [allTargets, allLabels] = [exploration.targets.ints(), exploration.labelIndices.ints()];
  const common = { initial: 0, ids: undefined, warnings: [] };
  if (isWhole && early.length === 0) {
    const offsets = new Int32Array(searched + 1);
    offsets.set(ends.view(), 1);
    const describe = (state: number): string[] => exploration.describe(state);
    return {
      ...common,
      size: searched,
      offsets,
      targets: allTargets,
      labelIndices: allLabels,
      labels: labels.texts,
      describe,
    };
  }

  const isKept = new Uint8Array(exploration.size);
  /** By state, its new number plus one; and the other way round. */
  const [numbers, states] = [new Int32Array(exploration.size), new Int32Array(exploration.size)];
  let [size, transitions] = [0, 0];
  const number = (state: number): void => void (numbers[state] ||= ((states[size] = state), ++size));
  number(0);
  for (const kept of [order.ints().subarray(0, searched), early.ints()]) {
    for (let i = 0; i < kept.length; i++) {
      const state = kept[i];
      if (isKept[state]) continue;
      isKept[state] = 1;
      number(state);
      transitions += ends.data[state] - starts.data[state];
      for (let t = starts.data[state]; t < ends.data[state]; t++) number(allTargets[t]);
    }
  }
  const [offsets, targets, labelIndices] = [size + 1, transitions, transitions].map((length) => new Int32Array(length));
  const unexplored = new Uint8Array(size);
  let labelCount = 0;
  for (let i = 0, next = 0; i < size; offsets[++i] = next) {
    const state = states[i];
    unexplored[i] = 1 - isKept[state];
    for (let t = starts.data[state], end = isKept[state] ? ends.data[state] : t; t < end; t++, next++) {
      targets[next] = numbers[allTargets[t]] - 1;
      labelIndices[next] = allLabels[t];
      labelCount = Math.max(labelCount, allLabels[t] + 1);
    }
  }
  return {
    ...common,
    size,
    offsets,
    targets,
    labelIndices,
    labels: labels.texts.slice(0, labelCount),
    unexplored: isWhole ? undefined : unexplored,
    origins: isWhole ? undefined : states.subarray(0, size),
    describe: (state) => exploration.describe(states[state]),
  };
}
