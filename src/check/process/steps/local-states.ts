import { Column } from '../../../base/column.js';
import { TupleTable } from '../tuple-table.js';
import { redirected, type Step } from './step.js';

/** It has ended, so what follows it may start. */
export const ENDED = 0;
/** It will never take a step, nor end. */
export const STOPPED = 1;

/** Steps that are kept for use in later states. Past this all are dropped, since few of so many are used again. */
const MOST_KEPT_STEPS = 1_000_000;

/** A kind of state. Each of its states is a tuple of numbers. */
export interface Form {
  readonly table: TupleTable;
  /** By row of the table. */
  readonly states: Column;
  stepsOf(tuple: Int32Array): readonly Step[];
  /** A line for each component. */
  describe(tuple: Int32Array): string[];
}

export const tablesFor = (width: number): Pick<Form, 'table' | 'states'> => ({
  table: new TupleTable(width),
  states: new Column(),
});

const NONE: readonly Step[] = [];

/** Numbers the states of components, and computes the steps of each once. */
export class LocalStates {
  private readonly forms: Form[] = [];
  private readonly rows = new Column();
  private readonly steps: (readonly Step[] | undefined)[] = [];
  private kept = 0;
  private readonly pair = new Int32Array(2);
  /** One state that runs, and the one that starts when it has ended. The first is never a sequence itself. */
  readonly sequences: Form = {
    ...tablesFor(2),
    stepsOf: ([first, rest]) =>
      this.stepsOf(first).map((step) => redirected(step, (target) => this.sequence(target, rest))),
    describe: ([first]) => this.describe(first),
  };

  constructor() {
    for (const text of ['ended', 'delta'])
      this.stateOf({ ...tablesFor(0), stepsOf: () => NONE, describe: () => [text] }, this.pair);
  }

  stateOf(form: Form, tuple: Int32Array): number {
    const row = form.table.numberOf(tuple);
    if (row === form.states.length) {
      form.states.push(this.forms.push(form) - 1);
      this.rows.push(row);
      this.steps.push(undefined);
    }
    return form.states.data[row];
  }

  sequence(first: number, rest: number): number {
    if (first === ENDED || first === STOPPED) return first === ENDED ? rest : first;
    if (this.forms[first] === this.sequences) {
      const [head, middle] = this.tupleOf(first);
      return this.sequence(head, this.sequence(middle, rest));
    }
    this.pair[0] = first;
    this.pair[1] = rest;
    return this.stateOf(this.sequences, this.pair);
  }

  stepsOf(state: number): readonly Step[] {
    return this.steps[state] ?? this.keep(state, this.freshStepsOf(state));
  }

  /** For a state that will not come again. */
  freshStepsOf(state: number): readonly Step[] {
    return this.forms[state].stepsOf(this.tupleOf(state));
  }

  describe(state: number): string[] {
    return this.forms[state].describe(this.tupleOf(state));
  }

  forgetSteps(): void {
    this.steps.fill(undefined);
    this.kept = 0;
  }

  /** How many wait in the newest sequence, which is about the longest. */
  longestSequence(): number {
    let length = 0;
    for (let at = this.sequences.states.view().at(-1); at && this.forms[at] === this.sequences; length++)
      at = this.tupleOf(at)[1];
    return length;
  }

  private tupleOf(state: number): Int32Array {
    return this.forms[state].table.read(this.rows.data[state]);
  }

  private keep(state: number, steps: readonly Step[]): readonly Step[] {
    this.kept += 1 + steps.length;
    if (this.kept > MOST_KEPT_STEPS) this.forgetSteps();
    return (this.steps[state] = steps);
  }
}
