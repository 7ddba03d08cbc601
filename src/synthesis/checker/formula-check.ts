import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Problem } from '../spec/ltl.js';
import { firstRun } from './first-run.js';
import { casesOf } from './negation.js';
import { type Demands, type Literal, Network, noDemands } from './network.js';
import { Registers } from './registers.js';
import { type Failure, readsTooEarly } from './run.js';
import { Tableau } from './tableau.js';
import { LARGE_CONE_NODES } from './tuning.js';

/** Looks for a run of the circuit that its side loses. Its pins are as `fitPins` leaves them. */
export function checkFormula(
  { formula, moore, ...sides }: Problem,
  circuit: Circuit,
  isController: boolean,
  monitor: Monitor,
): Failure | undefined {
  const network = new Network(monitor);
  const inputs = circuit.inputs.map(() => network.variable('input'));
  const signalCount = sides[isController ? 'inputs' : 'outputs'].length;
  const registers = new Registers(network, circuit, inputs);
  /**
   * Copies the gates, and returns the translation of the circuit's literals. Free inputs are the same in each copy.
   * The gates in `cuts` get a variable that equals them.
   */
  const wire = (read: 'now' | 'next', cuts?: ReadonlySet<number>): ((literal: number) => Literal) => {
    const values = [0, ...inputs.map((input, i) => input[i < signalCount ? read : 'now']), ...registers.values];
    const valueOf = (literal: number): Literal => values[literal >> 1] ^ (literal & 1);
    for (const [a, b] of circuit.gates) {
      const value = network.and(valueOf(a), valueOf(b));
      const cut = cuts?.has(values.length) ? network.variable('input') : undefined;
      cut?.always.push(network.equal(cut.now, value));
      if (cut) network.shared.add(value >> 1);
      values.push(cut?.now ?? value);
    }
    return valueOf;
  };
  const valueOf = wire('now', cutsOf(circuit));
  for (const literal of [...circuit.latches, ...circuit.outputs.map((output) => output.literal)])
    network.shared.add(valueOf(literal) >> 1);
  registers.connect(circuit.latches.map(valueOf));

  const faults: { demands: Demands; message: string }[] = [];
  if (isController === moore) {
    const [oneValueOf, otherValueOf] = [wire('now'), wire('next')];
    for (const { name, literal } of circuit.outputs) {
      const same = network.equal(oneValueOf(literal), otherValueOf(literal));
      if (same !== 1)
        faults.push({ demands: eventually(network, same ^ 1), message: readsTooEarly(name, isController) });
    }
  }
  const signals = new Map([
    ...circuit.inputs.map((name, i) => [name, inputs[i].now] as const),
    ...circuit.outputs.map(({ name, literal }) => [name, valueOf(literal)] as const),
  ]);
  const tableau = new Tableau(network, signals);
  const message = `the circuit allows a run that ${isController ? 'violates' : 'meets'} the specification`;
  for (const part of casesOf(formula, isController, monitor))
    faults.push({ demands: tableau.demandsOf(part), message });

  const found = firstRun(
    network,
    faults.map(({ demands }) => network.systemOf(demands)),
  );
  if (!found) return undefined;
  const inputsIn = (step: Set<Literal>): boolean[] => inputs.map(({ now }) => step.has(now));
  const { stem, loop } = found.run;
  const fault = faults[found.index];
  return {
    message: fault.message,
    isLost: fault.message === message,
    inputs: { stem: stem.map(inputsIn), loop: loop.map(inputsIn) },
  };
}

/**
 * The outputs with much logic behind them. Each would else be repeated in every latch and every demand that reads it.
 * Saves 19% of the work.
 */
function cutsOf({ inputs, latches, gates, outputs }: Circuit): Set<number> {
  const first = 1 + inputs.length + latches.length;
  const isLarge = (output: number): boolean => {
    const cone = new Set([output]);
    for (const variable of cone) {
      if (cone.size > LARGE_CONE_NODES) return true;
      for (const literal of gates[variable - first] ?? []) cone.add(literal >> 1);
    }
    return false;
  };
  return new Set(outputs.map(({ literal }) => literal >> 1).filter(isLarge));
}

function eventually(network: Network, goal: Literal): Demands {
  const { now, next, always, recurring } = network.variable('obligation');
  always.push(network.some([now ^ 1, goal, next]));
  recurring.push(now ^ 1);
  return { ...noDemands(), initial: [now] };
}
