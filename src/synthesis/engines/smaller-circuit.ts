import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import type { SolvedFormula } from '../explicit/formula/engine.js';
import type { Problem } from '../spec/ltl.js';
import { type Pieces, winnersCircuit } from '../shrink/join.js';
import { polished } from '../shrink/polish.js';
import { synthesizeSymbolically } from '../symbolic/engine.js';
import { SYMBOLIC_ATTEMPT } from './tuning.js';

export function symbolicCircuit(problem: Problem, pieces: Pieces, monitor: Monitor): Circuit {
  monitor.begin('building the circuit');
  const circuits = pieces.circuits.map((circuit) => polished(circuit, pieces.realizable === problem.moore, monitor));
  return winnersCircuit(problem, { ...pieces, circuits });
}

/**
 * The circuit where the explicit engine has given the verdict. A large machine hides the structure of the formula, and
 * is slow to shrink, so then the symbolic engine gets an attempt first. Unless that gives a small circuit, the
 * machine is shrunk too, and the smaller circuit is taken.
 */
export function smallerCircuit(problem: Problem, solved: SolvedFormula, monitor: Monitor): Circuit {
  const { leastItems, workAnItem, mostWork, smallSizeAnItem, retrySizeAnItem } = SYMBOLIC_ATTEMPT;
  const items = solved.states() + problem.inputs.length + problem.outputs.length;
  if (items < leastItems) return solved.circuit();
  const budget = Math.min(workAnItem * items, mostWork);
  let symbolic = attempt(problem, solved.realizable, budget, true, monitor);
  if (symbolic && sizeOf(symbolic) > retrySizeAnItem * items)
    symbolic = attempt(problem, solved.realizable, budget, false, monitor) ?? symbolic;
  if (symbolic && sizeOf(symbolic) <= smallSizeAnItem * items) return symbolic;
  const explicit = solved.circuit();
  return symbolic && sizeOf(symbolic) < sizeOf(explicit) ? symbolic : explicit;
}

function attempt(
  problem: Problem,
  realizable: boolean,
  budget: number,
  quickly: boolean,
  monitor: Monitor,
): Circuit | undefined {
  try {
    const pieces = monitor.within(budget, () =>
      synthesizeSymbolically(problem, { controller: true, counterStrategy: true, quickly }, monitor),
    );
    if (pieces && pieces.realizable !== realizable) throw new Error('the two engines disagree');
    return pieces && symbolicCircuit(problem, pieces, monitor);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
