// The symbolic engine as it runs on another thread.
import { type Finish, runAsRival } from '../../base/race.js';
import { type Formula, Formulas, type Kind, subformulasOf } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';
import type { Pieces } from '../shrink/join.js';
import { synthesizeSymbolically, type Wanted } from '../symbolic/engine.js';

/** Plain data. The formula is a list of its parts, each after its operands. */
export interface Job extends Omit<Problem, 'formula'> {
  readonly parts: readonly (readonly [kind: Kind, name: string, operands: readonly number[]])[];
  readonly wanted: Wanted;
}

/** Has another thread call `runJob`. */
export type JobThread = (job: Job, finishes: Int32Array) => Promise<Finish<Pieces>>;

export function jobOf({ formula, inputs, outputs, moore }: Problem, wanted: Wanted): Job {
  const all = subformulasOf(formula).sort((a, b) => a.id - b.id);
  const places = new Map(all.map((part, i) => [part, i]));
  const parts = all.map(
    ({ kind, name, operands }) => [kind, name, operands.map((operand) => places.get(operand)!)] as const,
  );
  return { parts, inputs, outputs, moore, wanted };
}

export function runJob(job: Job, finishes: Int32Array): Finish<Pieces> {
  const [formulas, made] = [new Formulas(), [] as Formula[]];
  for (const [kind, name, operands] of job.parts)
    made.push(
      formulas.withOperands(
        { kind, name },
        operands.map((place) => made[place]),
      ),
    );
  return runAsRival(
    (monitor) => synthesizeSymbolically({ ...job, formula: made.at(-1)! }, job.wanted, monitor),
    finishes,
  );
}
