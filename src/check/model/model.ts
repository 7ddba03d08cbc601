import { Column, type Numbers, search } from '../../base/column.js';
import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { type Diagnostic, diagnosticText } from '../../formats/diagnostic.js';

/** State s has the transitions from offsets[s] up to, and without, offsets[s + 1]. */
export interface ModelData {
  readonly size: number;
  readonly initial: number;
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  /** By transition, an index into `labels`. */
  readonly labelIndices: Int32Array;
  readonly labels: readonly string[];
  /** The numbers that the file gave the states. Absent where they are the same. */
  readonly ids: Numbers | undefined;
  readonly warnings: readonly Diagnostic[];
  /** For a part of a system: by state, 1 if its transitions are not known, and so are missing here. */
  readonly unexplored?: Uint8Array;
  /** For a part of a system: by state, its number in the exploration. */
  readonly origins?: Int32Array;
  /** For the states of a system: a line for each component. */
  describe?(state: number): string[];
}

export interface Transition {
  readonly from: number;
  readonly label: string;
  readonly to: number;
}

export function stateId(model: ModelData, state: number): number {
  return model.ids ? model.ids[state] : state;
}

/** The transition at `index`, which leaves `state`, with the file's numbers. */
export function transitionAt(model: ModelData, state: number, index: number): Transition {
  return {
    from: stateId(model, state),
    label: model.labels[model.labelIndices[index]],
    to: stateId(model, model.targets[index]),
  };
}

/** Transitions in any order, with any numbers for the states. */
export class TransitionList {
  readonly sources = new Column();
  readonly labelIndices = new Column();
  readonly targets = new Column();
  highest = 0;

  get length(): number {
    return this.sources.length;
  }

  add(source: number, labelIndex: number, target: number): void {
    this.highest = Math.max(this.highest, source, target);
    this.sources.push(source);
    this.labelIndices.push(labelIndex);
    this.targets.push(target);
  }

  addBlock(sources: Int32Array, labelIndices: Int32Array, targets: Int32Array, highest: number): void {
    this.highest = Math.max(this.highest, highest);
    this.sources.append(sources);
    this.labelIndices.append(labelIndices);
    this.targets.append(targets);
  }

  /** Takes over the lists. Memory follows the transitions: states with far higher numbers are numbered anew. */
  finish(initial: number, labels: readonly string[], warnings: readonly Diagnostic[], monitor: Monitor): ModelData {
    const highest = Math.max(this.highest, initial);
    const ids = highest > 2 * this.length ? this.distinctStates(initial) : undefined;
    const numbered = (column: Column): Int32Array =>
      ids ? Int32Array.from(column.view(), (id) => (monitor.tick(4), search(ids, id))) : column.ints();
    const size = ids ? ids.length : highest + 1;
    const sources = numbered(this.sources);
    let [targets, labelIndices] = [numbered(this.targets), this.labelIndices.ints()];
    const offsets = new Int32Array(size + 1);
    if (!countUp(sources, offsets)) {
      const next = offsets.slice();
      const places = sources.map((source) => next[source]++);
      [targets, labelIndices] = [scattered(targets, places), scattered(labelIndices, places)];
    }
    monitor.tick(sources.length);
    return {
      size,
      initial: ids ? search(ids, initial) : initial,
      offsets,
      targets,
      labelIndices,
      labels,
      ids,
      warnings,
    };
  }

  private distinctStates(initial: number): Float64Array {
    const all = new Float64Array(2 * this.length + 1);
    all.set(this.sources.view());
    all.set(this.targets.view(), this.length);
    all[2 * this.length] = initial;
    return all.sort().filter((id, i) => i === 0 || id !== all[i - 1]);
  }
}

/** Sets the offsets of the states' transitions. Returns whether those are in order already. */
function countUp(sources: Int32Array, offsets: Int32Array): boolean {
  let descents = 0;
  for (let i = 0, last = 0; i < sources.length; last = sources[i++]) {
    offsets[sources[i] + 1]++;
    descents |= sources[i] - last;
  }
  for (let state = 1; state < offsets.length; state++) offsets[state] += offsets[state - 1];
  return descents >= 0;
}

function scattered(values: Int32Array, places: Int32Array): Int32Array {
  const result = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) result[places[i]] = values[i];
  return result;
}

/** The data behind a model; not exported by the package. */
export let dataOfModel: (model: Model) => ModelData;
export let modelOf: (data: ModelData) => Model;

/** An immutable labelled transition system. States have the numbers that its file gave them. */
export class Model {
  readonly #data: ModelData;

  private constructor(data: ModelData) {
    this.#data = data;
  }

  static {
    modelOf = (data) => new Model(data);
    dataOfModel = (model) => {
      if (!(model instanceof Model)) throw new InputError('expected a Model, as parseModel makes it');
      return model.#data;
    };
  }

  get initial(): number {
    return stateId(this.#data, this.#data.initial);
  }

  get stateCount(): number {
    return this.#data.size;
  }

  get transitionCount(): number {
    return this.#data.targets.length;
  }

  /** What was odd about its file. */
  get warnings(): string[] {
    return this.#data.warnings.map(diagnosticText);
  }

  /** Each component's process and parameters in that state. Empty for a model that was read from a file. */
  describe(state: number): string[] {
    const { ids, size, describe } = this.#data;
    const index = ids ? search(ids, state) : state;
    if (!Number.isInteger(index) || index < 0 || index >= size)
      throw new InputError(`the model has no state ${String(state)}`);
    return describe?.(index) ?? [];
  }

  /** By source, and then in the file's order. */
  *transitions(): IterableIterator<Transition> {
    const data = this.#data;
    for (let state = 0; state < data.size; state++) {
      for (let i = data.offsets[state]; i < data.offsets[state + 1]; i++) yield transitionAt(data, state, i);
    }
  }
}
