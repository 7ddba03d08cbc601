import { search } from '../../base/column.js';
import type { Monitor } from '../../base/monitor.js';
import { type ModelData, stateId, type Transition, transitionAt } from '../../check/model/model.js';
import type { Exploration } from '../../check/process/exploration.js';

/** A model's states one at a time, under the numbers that its evidence uses. It explores a system further as it is asked. */
export class Walk {
  /** The exploration's states that the check has not met. They get the numbers after those of `model`. */
  private readonly beyond: number[] = [];

  /** `model` is the part that the check has used. */
  constructor(
    private readonly model: ModelData,
    private readonly exploration: Exploration | undefined,
  ) {}

  movesFrom(state: number, monitor: Monitor): Transition[] {
    const { model } = this;
    const index = model.ids ? search(model.ids, state) : state;
    if (index < model.size && !model.unexplored?.[index]) {
      const [first, end] = [model.offsets[index], model.offsets[index + 1]];
      return Array.from({ length: end - first }, (_, i) => transitionAt(model, index, first + i));
    }
    const [exploration, origin] = [this.exploration!, this.originOf(state)];
    exploration.visit(origin, monitor);
    const { starts, ends, targets, labelIndices, labels } = exploration;
    return Array.from({ length: ends.data[origin] - starts.data[origin] }, (_, i) => ({
      from: state,
      label: labels.texts[labelIndices.data[starts.data[origin] + i]],
      to: this.numberOf(targets.data[starts.data[origin] + i]),
    }));
  }

  get initial(): number {
    return stateId(this.model, this.model.initial);
  }

  /** A line for each component of a system. */
  describe(state: number): string[] {
    const { model } = this;
    if (!model.describe) return [];
    return state < model.size ? model.describe(state) : this.exploration!.describe(this.originOf(state));
  }

  private originOf(state: number): number {
    const { model, beyond } = this;
    return state < model.size ? model.origins![state] : beyond[state - model.size];
  }

  private numberOf(origin: number): number {
    const { model, beyond } = this;
    const known = model.origins!.indexOf(origin);
    if (known >= 0) return known;
    if (!beyond.includes(origin)) beyond.push(origin);
    return model.size + beyond.indexOf(origin);
  }
}
