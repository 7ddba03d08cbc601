import { Column } from '../../base/column.js';
import type { Monitor } from '../../base/monitor.js';
import { dataOf } from '../../game/game.js';
import type { SolutionData } from '../../game/solution.js';
import type { Product } from '../game/product.js';
import { type Model, type ModelData, modelOf, stateId, type Transition, transitionAt } from '../model/model.js';
import { type Line, stepsToFrontier } from './line.js';
import type { Move } from './paths.js';

/** Why a formula holds or fails, in the model's terms. */
export interface Evidence {
  /** The verdict that it is evidence for. */
  readonly holds: boolean;
  /** A finite run, a run that ends in a loop, or a run to a state from which several must be followed. */
  readonly kind: 'trace' | 'lasso' | 'branching';
  /** From the initial state. */
  readonly stem: readonly Transition[];
  /** Whether no stem is shorter. False only where too many states of a system would have to be explored to tell. */
  readonly isShortest: boolean;
  /** Empty unless it is a lasso. */
  readonly loop: readonly Transition[];
  /** The part of the formula that holds or fails where the stem ends; undefined if its last step settles the matter. */
  readonly claim: string | undefined;
  /** The part of the model that settles the verdict, with the states' own numbers. */
  readonly model: Model;
}

export function evidenceOf(product: Product, solution: SolutionData, line: Line, monitor: Monitor): Evidence {
  const { model } = product;
  const stepsOf = (moves: readonly Move[]): Move[] => moves.filter(({ transition }) => transition >= 0);
  const [stem, loop] = [stepsOf(line.stem), stepsOf(line.loop)];
  // The game may enter its cycle later than the model does.
  let shared = 0;
  while (shared < stem.length && stem.at(-1 - shared)!.transition === loop.at(-1 - (shared % loop.length))?.transition)
    shared++;
  const turned = loop.length - (shared % (loop.length || 1));
  const written = (moves: Move[]): Transition[] =>
    moves.map(({ from, transition }) => transitionAt(model, product.states.data[from], transition));

  const isFinal = product.claimAt(line.end).truth !== undefined;
  const last = line.stem.at(-1);
  const vertex = !isFinal ? line.end : last && last.transition < 0 ? last.from : -1;
  const branches = !isFinal && line.loop.length === 0;
  return {
    holds: solution.winners[0] === 0,
    kind: branches ? 'branching' : loop.length > 0 ? 'lasso' : 'trace',
    stem: written(stem.slice(0, stem.length - shared)),
    isShortest: stepsToFrontier(product, solution.winners[0]) >= stem.length,
    loop: written([...loop.slice(turned), ...loop.slice(0, turned)]),
    claim: vertex < 0 ? undefined : product.claimAt(vertex).text(),
    model: modelOf(restricted(model, transitionsOf(product, solution, line, branches), monitor)),
  };
}

/** 1 for those that the winner takes, and for all that the loser could. */
function transitionsOf(product: Product, { winners, moves }: SolutionData, line: Line, branches: boolean): Uint8Array {
  const { owners, size } = dataOf(product.game);
  const kept = new Uint8Array(product.model.targets.length);
  const keep = (_: number, transition: number): void => {
    if (transition >= 0) kept[transition] = 1;
  };
  for (const { from, transition } of [...line.stem, ...line.loop]) {
    if (owners[from] === winners[0]) keep(from, transition);
    else product.eachMove(from, keep);
  }
  if (!branches) return kept;

  const [seen, queue] = [new Uint8Array(size), new Column()];
  /** The winner's move, while it is still to be found; -1 for all moves. */
  let wanted = -1;
  const follow = (target: number, transition: number): void => {
    if (wanted !== -1 && target !== wanted) return;
    if (wanted >= 0) wanted = -2;
    keep(target, transition);
    if (seen[target] === 0) queue.push(target);
    seen[target] = 1;
  };
  follow(line.end, -1);
  for (let i = 0; i < queue.length; i++) {
    const vertex = queue.data[i];
    wanted = owners[vertex] === winners[0] ? moves[vertex] : -1;
    product.eachMove(vertex, follow);
  }
  return kept;
}

function restricted(model: ModelData, kept: Uint8Array, monitor: Monitor): ModelData {
  const numbers = new Int32Array(model.size);
  numbers[model.initial] = 1;
  for (let t = 0; t < kept.length; t++) if (kept[t]) numbers[model.targets[t]] = 1;
  const [ids, offsets, targets, labelIndices] = [new Column(), new Column(), new Column(), new Column()];
  const labels = new Map<string, number>();
  offsets.push(0);
  for (let state = 0; state < model.size; state++) {
    if (numbers[state] === 0) continue;
    numbers[state] = ids.length;
    ids.push(stateId(model, state));
    for (let t = model.offsets[state]; t < model.offsets[state + 1]; t++) {
      if (!kept[t]) continue;
      const label = model.labels[model.labelIndices[t]];
      if (!labels.has(label)) labels.set(label, labels.size);
      targets.push(model.targets[t]);
      labelIndices.push(labels.get(label)!);
    }
    offsets.push(targets.length);
    monitor.tick(1 + model.offsets[state + 1] - model.offsets[state]);
  }
  return {
    size: ids.length,
    initial: numbers[model.initial],
    offsets: offsets.ints(),
    targets: targets.ints().map((target) => numbers[target]),
    labelIndices: labelIndices.ints(),
    labels: [...labels.keys()],
    ids: ids.view(),
    warnings: [],
    describe: model.describe && ((state) => model.describe!(ids.data[state])),
  };
}
