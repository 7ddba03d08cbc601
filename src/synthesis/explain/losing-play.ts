import { type Blame, blame } from '../checker/blame.js';
import { checkFormula } from '../checker/formula-check.js';
import { type CircuitRun, runOf, shortest } from '../checker/run.js';
import { raceEngines } from '../engines/race.js';
import { signalsOf, subformulasOf } from '../spec/formula.js';
import type { LtlData } from '../spec/ltl.js';
import type { Requirement } from '../spec/requirements.js';
import type { Oracle } from './oracle.js';

export interface LosingPlay {
  /** Over the signals of the conflict. */
  readonly run: CircuitRun;
  /** Its table of signals has the names for the run. */
  readonly data: LtlData;
  readonly broken: Blame | undefined;
}

/** The environment's strategy for a conflict, against a controller that keeps all its guarantees but one. */
export function losingPlay(
  oracle: Oracle,
  conflict: readonly Requirement[],
  background: readonly Requirement[],
): LosingPlay | undefined {
  const { data, monitor, outline } = oracle;
  if (conflict.length === 0) return undefined;
  const problem = oracle.problemOf(
    outline.formulaOf([...background, ...conflict]),
    oracle.all([...background, ...conflict]),
  );
  // It is most natural to give up what lies furthest in the future.
  const reach = ({ formula }: Requirement): number =>
    subformulasOf(formula).reduce((sum, { kind }) => sum + (/^[FUM]$/.test(kind) ? 1000 : +(kind === 'X')), 0);
  const given = conflict.reduce((last, next) => (reach(next) >= reach(last) ? next : last));
  return oracle.attempt(() => {
    const strategy = raceEngines(problem, { counterStrategy: true }, monitor).circuit!;
    const kept = {
      ...problem,
      formula: outline.formulaOf([...background, ...conflict.filter((guarantee) => guarantee !== given)]),
    };
    const failure = checkFormula(kept, strategy, false, monitor);
    if (!failure) return undefined;
    const whole = runOf(strategy, failure.inputs, monitor);
    const shown = new Set(signalsOf(oracle.all(conflict)));
    // What a pattern, a trigger or the past reads is shown in its place, and a number is shown whole.
    for (const name of shown)
      for (const other of data.derived?.has(name) ? signalsOf(data.derived.get(name)!.next) : []) shown.add(other);
    for (const { bits } of data.table.flatMap(({ elements }) => elements))
      if (bits.some((bit) => shown.has(bit))) for (const bit of bits) shown.add(bit);
    const names = [...data.inputs, ...data.outputs].filter((name) => shown.has(name));
    const texts = (steps: CircuitRun['stem']): string[] =>
      steps.map((step) => JSON.stringify(names.map((name) => step[name] ?? null)));
    const steps = (lines: readonly string[]): CircuitRun['stem'] =>
      lines.map((line) =>
        Object.fromEntries(
          (JSON.parse(line) as (boolean | null)[]).flatMap((value, i) => (value === null ? [] : [[names[i], value]])),
        ),
      );
    const { stem, loop } = shortest({ stem: texts(whole.stem), loop: texts(whole.loop) });
    return {
      data,
      run: { stem: steps(stem), loop: steps(loop) },
      broken: blame(outline, whole, 'guarantees', monitor, conflict),
    };
  });
}
