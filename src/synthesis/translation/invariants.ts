import { type Bdd, type BddManager, TRUE } from '../../bdd/bdd.js';
import { type Formula, memoised } from '../spec/formula.js';
import type { Rewriter } from './rewriter.js';

/**
 * The conjunction of the operands, with false for each product of signals that an invariant `G p` among them rules
 * out. A demand for the impossible then fails when it is made, and not only when it falls due. That saves at
 * least 24% of the work on the smaller files of `competition`.
 */
export function usingInvariants(
  operands: readonly Formula[],
  rewriter: Rewriter,
  bdd: BddManager,
  lettersOf: (formula: Formula) => Bdd,
): Formula {
  const { formulas } = rewriter;
  const isPlain: (formula: Formula) => boolean = memoised(
    (formula) => formula.kind !== 'X' && rewriter.isFinite(formula) && formula.operands.every(isPlain),
  );
  const conjunctsOf = ({ operands: [body] }: Formula): readonly Formula[] =>
    body.kind === 'and' ? body.operands : [body];
  const invariants = operands.flatMap((operand) => (operand.kind === 'G' ? conjunctsOf(operand).filter(isPlain) : []));
  const letters = lettersOf(formulas.and(invariants));
  if (letters === TRUE) return formulas.and(operands);
  const reduced: (formula: Formula) => Formula = memoised((formula) => {
    if (isPlain(formula))
      return formula.kind === 'and' && bdd.disjoint(letters, lettersOf(formula)) ? formulas.false : formula;
    return rebuilt(formula, formula.operands.map(reduced));
  });
  const rebuilt = (formula: Formula, parts: Formula[]): Formula =>
    parts.every((part, i) => part === formula.operands[i]) ? formula : rewriter.make(formula.kind, parts);
  // The invariants themselves are kept: a plain conjunct of a `G` is no `and`.
  return formulas.and(
    operands.map((operand) => (operand.kind === 'G' && isPlain(operand.operands[0]) ? operand : reduced(operand))),
  );
}
