import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { type Circuit, sizeOf } from '../circuit/circuit.js';
import type { SolvedFormula } from '../explicit/formula/engine.js';
import type { Problem } from '../spec/ltl.js';
import { type Pieces, winnersCircuit } from '../shrink/join.js';
import { polished } from '../shrink/polish.js';
import { synthesizeSymbolically } from '../symbolic/engine.js';

/** A machine with fewer states and pins than this is shrunk in no time. */
const [FEW_STATES, FEW_PINS] = [5, 16];
/** One with more states has little structure left that shrinking could find. */
const MANY_STATES = 1000;
/** The symbolic engine's budget: at first, which grows with the states; for each latch and gate of a large circuit; and at most. */
const [GLANCE, WORK_A_STATE, WORK_A_GATE, MOST_WORK] = [150_000, 10_000, 7000, 8_000_000];
const LARGE = 100;

export function symbolicCircuit(problem: Problem, pieces: Pieces, monitor: Monitor): Circuit {
  monitor.begin('building the circuit');
  const circuits = pieces.circuits.map((circuit) => polished(circuit, pieces.realizable === problem.moore, monitor));
  return winnersCircuit(problem, { ...pieces, circuits }, monitor);
}

/**
 * The circuit where the explicit engine was the first with the verdict. Shrinking its machine takes longer than the
 * symbolic engine often does for a circuit that is as good, and a machine that stays large may have hidden structure.
 */
export function smallerCircuit(problem: Problem, decision: SolvedFormula, monitor: Monitor): Circuit {
  const symbolic = (budget: number, quickly: boolean): Circuit | undefined => {
    try {
      const pieces = monitor.within(Math.min(budget, MOST_WORK), () =>
        synthesizeSymbolically(problem, { controller: true, counterStrategy: true, quickly }, monitor),
      );
      if (pieces && pieces.realizable !== decision.realizable) throw new Error('the two engines disagree');
      return pieces && symbolicCircuit(problem, pieces, monitor);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  };
  const [states, pins] = [decision.states(), problem.inputs.length + problem.outputs.length];
  const budget = states >= FEW_STATES || pins >= FEW_PINS ? GLANCE + WORK_A_STATE * states : 0;
  let other = budget > 0 ? symbolic(budget, true) : undefined;
  // So few gates a state and a pin leave little to gain.
  if (other && sizeOf(other) <= (states > MANY_STATES ? 4 * states : 1.5 * (states + pins))) return other;
  const own = decision.circuit();
  if (sizeOf(own) > LARGE && 2 * budget < Math.min(MOST_WORK, WORK_A_GATE * sizeOf(own)))
    other ??= symbolic(WORK_A_GATE * sizeOf(own), false);
  return other && sizeOf(other) < sizeOf(own) ? other : own;
}
