import { withinMemory } from '../../base/errors.js';
import { Monitor, type WorkOptions } from '../../base/monitor.js';
import type { AutomatonData } from '../spec/automaton.js';
import type { Circuit } from '../circuit/circuit.js';
import type { LtlData } from '../spec/ltl.js';
import { dataOfSpecification, type Specification } from '../spec/specification.js';
import { checkAutomaton } from './automaton-check.js';
import { blame, blameText } from './blame.js';
import { checkFormula } from './formula-check.js';
import { type Fit, fitPins } from './pins.js';
import { type CircuitRun, runOf } from './run.js';

export type CircuitVerdict =
  { readonly ok: true } | { readonly ok: false; readonly message: string; readonly run: CircuitRun };

/** Checks that every run of the controller meets the specification. It uses nothing but the two. */
export function verifyController(
  specification: Specification,
  circuit: Circuit,
  options: WorkOptions = {},
): CircuitVerdict {
  return withinMemory(() => checkCircuit(specification, circuit, true, new Monitor(options)));
}

/** Checks that no run of the environment's circuit meets the specification, and that it moves first unless that is Moore. */
export function verifyCounterStrategy(
  specification: Specification,
  circuit: Circuit,
  options: WorkOptions = {},
): CircuitVerdict {
  return withinMemory(() => checkCircuit(specification, circuit, false, new Monitor(options)));
}

export function checkCircuit(
  specification: Specification,
  circuit: Circuit,
  isController: boolean,
  monitor: Monitor,
): CircuitVerdict {
  const data = dataOfSpecification(specification);
  return checkFitted(data, fitPins(specification, { circuit }, isController), monitor);
}

export function checkFitted(data: LtlData | AutomatonData, fit: Fit, monitor: Monitor): CircuitVerdict {
  const { circuit, isController, doubt } = fit;
  monitor.expectObjects();
  monitor.begin('verifying');
  const failure =
    'formula' in data
      ? checkFormula(data, circuit, isController, monitor)
      : checkAutomaton(data, circuit, isController, monitor);
  if (failure && doubt) throw doubt;
  if (!failure) return { ok: true };
  const run = runOf(circuit, failure.inputs, monitor);
  const side = isController ? 'guarantees' : 'assumptions';
  const blamed = failure.isLost && 'formula' in data ? blame(data.outline(monitor), run, side, monitor) : undefined;
  return { ok: false, message: failure.message + (blamed ? `: it breaks ${blameText(blamed)}` : ''), run };
}
