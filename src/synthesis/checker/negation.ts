import type { Monitor } from '../../base/monitor.js';
import { type Formula, Formulas, memoised, subformulasOf } from '../spec/formula.js';
import { CHAINS } from './tuning.js';

const DUALS = {
  true: 'false',
  false: 'true',
  and: 'or',
  or: 'and',
  F: 'G',
  G: 'F',
  U: 'R',
  R: 'U',
  W: 'M',
  M: 'W',
} as const;

/**
 * Formulas whose disjunction is `formula`, or its negation. In them, `not` and `iff` stand only above parts without
 * a future operator. The negation of `A -> G(B & C)` has the cases `A & F !B` and `A & F !C`. Checking them one
 * by one more than halves the work.
 */
export function casesOf(formula: Formula, negated: boolean, monitor: Monitor): Formula[] {
  const formulas = new Formulas();
  const isTemporal: (f: Formula) => boolean = memoised(
    (f) => /^[XFGUWRM]$/.test(f.kind) || f.operands.some(isTemporal),
  );
  const copy: (f: Formula) => Formula = memoised((f) => formulas.withOperands(f, f.operands.map(copy)));
  const positive = memoised((f) => pushed(f, false));
  const negative = memoised((f) => pushed(f, true));

  function pushed(f: Formula, negate: boolean): Formula {
    monitor.tick(8 + f.operands.length);
    if (!isTemporal(f)) return negate ? formulas.not(copy(f)) : copy(f);
    const [same, opposite] = negate ? [negative, positive] : [positive, negative];
    const [a, b] = f.operands;
    if (f.kind === 'not') return opposite(a);
    if (f.kind === 'iff')
      return formulas.or([formulas.and([positive(a), same(b)]), formulas.and([negative(a), opposite(b)])]);
    const kind = negate && f.kind in DUALS ? DUALS[f.kind as keyof typeof DUALS] : f.kind;
    const operands = f.operands.map(same);
    return kind === 'and' || kind === 'or' ? joined(kind, operands) : formulas.withOperands({ ...f, kind }, operands);
  }

  /**
   * Makes one chain of `X X a & X X b`. The variables of two would move in step, which few orders can follow:
   * `ltl2dba_alpha_12` would take 28× the work.
   */
  function joined(kind: 'and' | 'or', operands: readonly Formula[]): Formula {
    const whole = formulas.join(kind, operands);
    const chains = whole.kind === kind ? whole.operands.filter(isChain) : [];
    monitor.tick(8 + whole.operands.length);
    if (chains.length < 2) return whole;
    const later = joined(
      kind,
      chains.map((chain) => chain.operands[0]),
    );
    return formulas.join(kind, [...whole.operands.filter((f) => !isChain(f)), formulas.unary('X', later)]);
  }

  // Shared subformulas can have exponentially many cases. Those are left whole.
  const maxCases = 2 * subformulasOf(formula).length;
  const cases: (f: Formula) => Formula[] = memoised((f) => {
    // A long deadline would give a case for each of its steps.
    const isDeadline = f.kind === 'X' && f.depth > 2 * CHAINS.leastSteps;
    const found = isTemporal(f) && !isDeadline ? split(f) : [f];
    return found.length > maxCases ? [f] : found;
  });

  function split(f: Formula): Formula[] {
    const { kind, operands } = f;
    if (kind === 'or') {
      const plain = operands.filter((operand) => !isTemporal(operand));
      const temporal = operands.filter(isTemporal).flatMap(cases);
      return [...new Set(plain.length > 0 ? [formulas.or(plain), ...temporal] : temporal)];
    }
    // The operand in which the operator distributes over `or`. Of a conjunction only one: all would multiply.
    let at = kind === 'U' ? 1 : 0;
    if (kind === 'and')
      operands.forEach((operand, i) => (at = cases(operand).length >= cases(operands[at]).length ? i : at));
    else if (kind !== 'U' && kind !== 'M' && kind !== 'X' && kind !== 'F') return [f];
    return cases(operands[at]).map((part) => {
      monitor.tick(8 + operands.length);
      return formulas.withOperands(f, operands.with(at, part));
    });
  }

  return cases(pushed(formula, negated));
}

function isChain({ kind, operands: [operand] }: Formula): boolean {
  return kind === 'X' && (operand.kind === 'X' || operand.operands.some((part) => part.kind === 'X'));
}

export function conjunctsOf(formula: Formula): readonly Formula[] {
  return formula.kind === 'and' ? formula.operands : [formula];
}
