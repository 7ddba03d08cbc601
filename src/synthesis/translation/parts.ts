import { type Formula, memoised, signalsOf } from '../read/ltl/formula.js';
import type { Problem } from '../read/ltl/specification.js';
import type { Rewriter } from './rewriter.js';

export interface Parts {
  /** Signals that need no thought: one value of theirs is never worse for their owner than the other. */
  readonly fixed: ReadonlyMap<string, boolean>;
  /** No two share an output. So the whole is realizable if each of them is, and one that is not defeats it. */
  readonly formulas: readonly Formula[];
}

export function partsOf(specification: Problem, rewriter: Rewriter): Parts {
  const outputs = new Set(specification.outputs);
  const fixed = new Map<string, boolean>();
  let formula = rewriter.normalForm(specification.formula);
  for (let found = oneSided(formula); found.size > 0; found = oneSided(formula)) {
    for (const [name, positive] of found) fixed.set(name, positive === outputs.has(name));
    formula = rewriter.normalForm(formula, fixed);
  }
  return { fixed, formulas: split(formula, outputs, rewriter) };
}

/** The parts with no signal fixed, so that together they allow just the runs that the formula does. */
export function freePartsOf({ formula, outputs }: Problem, rewriter: Rewriter): readonly Formula[] {
  return split(rewriter.normalForm(formula), new Set(outputs), rewriter);
}

/** The signals that occur only plain, with true, and those that occur only negated, with false. */
function oneSided(whole: Formula): Map<string, boolean> {
  const [plain, negated] = [new Set([whole]), new Set<Formula>()];
  for (const formula of plain) {
    for (const operand of formula.operands) {
      if (formula.kind !== 'not') plain.add(operand);
      if (formula.kind === 'not' || formula.kind === 'iff') negated.add(operand);
    }
  }
  const found = new Map<string, boolean>();
  for (const { kind, name } of plain) if (kind === 'signal') found.set(name, true);
  const doubtful = new Set<Formula>();
  for (const formula of negated) {
    if (formula.kind !== 'signal') doubtful.add(formula);
    else if (plain.has(formula)) found.delete(formula.name);
    else found.set(formula.name, false);
  }
  // Whatever lies inside an `iff` counts both ways.
  for (const formula of doubtful) {
    if (formula.kind === 'signal') found.delete(formula.name);
    for (const operand of formula.operands) doubtful.add(operand);
  }
  return found;
}

/** Conjuncts with no output in common, also from under G, X and conditions on the inputs. */
function split(whole: Formula, outputs: ReadonlySet<string>, rewriter: Rewriter): readonly Formula[] {
  const { formulas, monitor } = rewriter;
  const hasOutput: (formula: Formula) => boolean = memoised(
    ({ kind, name, operands }) => (kind === 'signal' && outputs.has(name)) || operands.some(hasOutput),
  );

  function grouped(pieces: readonly Formula[]): Formula[] {
    const leaders = [...pieces.keys()];
    const leaderOf = (i: number): number => {
      while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]];
      return i;
    };
    const firstWith = new Map<string | undefined, number>();
    pieces.forEach((piece, i) => {
      const signals = signalsOf(piece);
      monitor.tick(4 + 4 * signals.length);
      for (const name of hasOutput(piece) ? signals.filter((signal) => outputs.has(signal)) : [undefined]) {
        if (firstWith.has(name)) leaders[leaderOf(i)] = leaderOf(firstWith.get(name)!);
        else firstWith.set(name, i);
      }
    });
    const groups = new Map<number, Formula[]>();
    pieces.forEach((piece, i) => groups.get(leaderOf(i))?.push(piece) ?? groups.set(leaderOf(i), [piece]));
    return Array.from(groups.values(), (group) => formulas.and(group));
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
