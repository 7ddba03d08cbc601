import type { Monitor } from '../../base/monitor.js';
import type { Decision } from '../explicit/decision.js';
import { decideFormula } from '../explicit/formula/decide.js';
import type { Problem } from '../read/ltl/specification.js';
import { PastFree } from '../translation/past.js';

export function decide(problem: Problem, monitor: Monitor): Decision {
  const past = new PastFree(problem, monitor);
  const decision = decideFormula(past.problem, monitor);
  return { ...decision, circuit: () => past.restore(decision.circuit()) };
}
