import { type Formula, memoised, signalsOf } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';
import { groupsOf } from './groups.js';
import { oneSidedValues } from './one-sided.js';
import type { Rewriter } from './rewriter.js';

const outputSets = new WeakMap<readonly string[], ReadonlySet<string>>();

/** The outputs as a set, which is made once for all parts of a problem. */
export function outputsOf({ outputs }: Pick<Problem, 'outputs'>): ReadonlySet<string> {
  return outputSets.get(outputs) ?? outputSets.set(outputs, new Set(outputs)).get(outputs)!;
}

export interface Parts {
  /** Signals that need no thought: one value of theirs is never worse for their owner than the other. */
  readonly fixed: ReadonlyMap<string, boolean>;
  /** No two share an output. So the whole is realizable if each of them is, and one that is not defeats it. */
  readonly formulas: readonly Formula[];
}

export function partsOf(specification: Problem, rewriter: Rewriter): Parts {
  const outputs = outputsOf(specification);
  const fixed = new Map<string, boolean>();
  let formula = rewriter.normalForm(specification.formula);
  // This saves at least 22% of the work on the smaller files of `competition`.
  for (let found; (found = oneSidedValues(formula, outputs)).size > 0;) {
    for (const [name, value] of found) fixed.set(name, value);
    formula = rewriter.normalForm(formula, fixed);
  }
  return { fixed, formulas: split(formula, outputs, rewriter) };
}

/** The parts with no signal fixed, so that together they allow just the runs that the formula does. */
export function freePartsOf(problem: Pick<Problem, 'formula' | 'outputs'>, rewriter: Rewriter): readonly Formula[] {
  return split(rewriter.normalForm(problem.formula), outputsOf(problem), rewriter);
}

/**
 * Conjuncts with no output in common, also from under G, X and conditions on the inputs. Some files of `competition` take
 * over four times the work in one piece.
 */
function split(whole: Formula, outputs: ReadonlySet<string>, rewriter: Rewriter): readonly Formula[] {
  const { formulas, monitor } = rewriter;
  const hasOutput: (formula: Formula) => boolean = memoised(
    ({ kind, name, operands }) => (kind === 'signal' && outputs.has(name)) || operands.some(hasOutput),
  );

  function grouped(pieces: readonly Formula[]): Formula[] {
    const groups = groupsOf(pieces, (piece) => {
      const signals = signalsOf(piece);
      monitor.tick(4 + 4 * signals.length);
      return hasOutput(piece) ? signals.filter((signal) => outputs.has(signal)) : [undefined];
    });
    return groups.map((group) => formulas.and(group));
  }

  function piecesAnew(formula: Formula): readonly Formula[] {
    const { kind, operands } = formula;
    if (kind === 'and') return grouped(operands.flatMap(piecesOf));
    const [inner, second] = operands.filter(hasOutput);
    const distributes = kind === 'G' || kind === 'X' || kind === 'or' || (kind === 'W' && inner === operands[0]);
    if (!distributes || !inner || second) return [formula];
    return piecesOf(inner).map((piece) =>
      rewriter.make(
        kind,
        operands.map((operand) => (operand === inner ? piece : operand)),
      ),
    );
  }

  const piecesOf: (formula: Formula) => readonly Formula[] = memoised((formula) => {
    const pieces = piecesAnew(formula);
    return pieces.length > 1 ? pieces : [formula];
  });
  return piecesOf(whole);
}
