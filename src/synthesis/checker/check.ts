import { withinMemory } from '../../base/errors.js';
import { Monitor, type WorkOptions } from '../../base/monitor.js';
import type { AutomatonData } from '../spec/automaton.js';
import type { Certificate } from '../circuit/certificate.js';
import { withDerived } from '../spec/derived.js';
import { type Value, valuesIn } from '../spec/signals.js';
import type { Circuit } from '../circuit/circuit.js';
import type { LtlData } from '../spec/ltl.js';
import { dataOfSpecification, type Specification } from '../spec/specification.js';
import { checkAutomaton } from './automaton-check.js';
import { blame, blameText } from './blame.js';
import { checkFormula } from './formula-check.js';
import { type Fit, fitPins } from './pins.js';
import { type CircuitRun, type Lasso, runOf } from './run.js';
import { isProvenStepwise } from './stepwise.js';

export type CircuitVerdict =
  | { readonly ok: true }
  | {
      readonly ok: false;
      readonly message: string;
      readonly run: CircuitRun;
      /** The same run, with numbers and names in the place of their bits. */
      readonly values: Lasso<Readonly<Record<string, Value>>>;
    };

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

/** For an engine's own circuit, which has pins for the derived signals too. */
export function checkAnswer(
  specification: Specification,
  { realizable, circuit, certificate }: { realizable: boolean; circuit: Circuit; certificate?: Certificate },
  monitor: Monitor,
): CircuitVerdict {
  const data = dataOfSpecification(specification);
  if (!('formula' in data)) return checkCircuit(specification, circuit, realizable, monitor);
  return checkFitted({ ...data, derived: undefined }, fitPins(data, { circuit }, realizable), monitor, certificate);
}

export function checkFitted(
  data: LtlData | AutomatonData,
  fit: Fit,
  monitor: Monitor,
  certificate?: Certificate,
): CircuitVerdict {
  const { isController, doubt } = fit;
  monitor.expectObjects();
  monitor.begin('verifying');
  const circuit = 'formula' in data && data.derived ? withDerivedPins(fit, data) : fit.circuit;
  if ('formula' in data && isProvenStepwise(data, circuit, isController, certificate, monitor)) return { ok: true };
  const failure =
    'formula' in data
      ? checkFormula(data, circuit, isController, monitor)
      : checkAutomaton(data, circuit, isController, monitor);
  if (failure && doubt) throw doubt;
  if (!failure) return { ok: true };
  const run = runOf(circuit, failure.inputs, monitor);
  const side = isController ? 'guarantees' : 'assumptions';
  const blamed = failure.isLost && 'formula' in data ? blame(data.outline(monitor), run, side, monitor) : undefined;
  const [stem, loop] = [run.stem, run.loop].map((steps) => valuesIn(steps, 'table' in data ? data.table : []));
  const message = failure.message + (blamed ? `: it breaks ${blameText(blamed)}` : '');
  return { ok: false, message, run, values: { stem, loop } };
}

/** A controller gets gates for them. The environment's circuit does not read them, and must win whatever they are. */
function withDerivedPins({ circuit, isController }: Fit, data: LtlData): Circuit {
  return isController ? withDerived(circuit, data.derived!, true) : fitPins(data, { circuit }, false).circuit;
}
