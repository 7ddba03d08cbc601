import type { Monitor } from '../../base/monitor.js';
import { quoted } from '../../formats/printable.js';
import type { Circuit } from '../circuit/circuit.js';
import { Simulation } from '../circuit/simulation.js';

/** An infinite sequence: the stem once, and then the loop for ever. */
export interface Lasso<T> {
  readonly stem: readonly T[];
  readonly loop: readonly T[];
}

/**
 * The value of each signal in each step. The loop is never empty. It leaves out an output that would take over a
 * thousand more steps to repeat, and on whose later values the failure does not depend.
 */
export type CircuitRun = Lasso<Readonly<Record<string, boolean>>>;

/** What a checker finds: the values of the circuit's inputs that bring the fault about. */
export interface Failure {
  readonly message: string;
  /** Whether the fault is in the run itself, and not in what the circuit reads. */
  readonly isLost?: boolean;
  readonly inputs: Lasso<readonly boolean[]>;
}

const MAX_UNROLLED = 1000;

export function readsTooEarly(output: string, isController: boolean): string {
  const read = isController
    ? 'inputs of the same step, which Moore semantics forbids'
    : "controller's outputs of the same step";
  return `the circuit answers the ${read}: ${quoted(output)} depends on them`;
}

/** The signals of the circuit under these inputs, in the shortest form. */
export function runOf(circuit: Circuit, inputs: Failure['inputs'], monitor: Monitor): CircuitRun {
  const simulation = new Simulation(circuit, monitor);
  const steps = inputs.stem.map((values) => simulation.step(values));
  // The inputs repeat, but the latches may take several rounds to do so.
  const rounds = new Map<string, number>();
  const limit = steps.length + inputs.loop.length + MAX_UNROLLED;
  while (!rounds.has(simulation.state) && steps.length < limit) {
    rounds.set(simulation.state, steps.length);
    for (const values of inputs.loop) steps.push(simulation.step(values));
  }
  const start = rounds.get(simulation.state) ?? inputs.stem.length;
  const stem = steps.slice(0, start);
  let loop = steps.slice(start);
  if (!rounds.has(simulation.state)) {
    const [first, second] = rounds.keys();
    const drifts = drifting(circuit, (latch) => first[latch] !== second[latch], monitor);
    const mask = (step: string): string =>
      step.replace(/./g, (bit, i) => (drifts[i - circuit.inputs.length] ? '-' : bit));
    loop = loop.slice(0, inputs.loop.length).map(mask);
  }
  const names = [...circuit.inputs, ...circuit.outputs.map(({ name }) => name)];
  const named = (step: string): Record<string, boolean> =>
    Object.fromEntries(names.flatMap((name, i) => (step[i] === '-' ? [] : [[name, step[i] === '1']])));
  const short = shortest({ stem, loop });
  return { stem: short.stem.map(named), loop: short.loop.map(named) };
}

/** For each output, whether a latch that has `changed` can ever affect it. */
function drifting(circuit: Circuit, changed: (latch: number) => boolean, monitor: Monitor): boolean[] {
  const { inputs, latches, gates, outputs } = circuit;
  const affected = [false, ...inputs.map(() => false), ...latches.map((_, i) => changed(i)), ...gates.map(() => false)];
  const firstLatch = 1 + inputs.length;
  for (let grew = true; grew; monitor.tick(affected.length)) {
    grew = false;
    gates.forEach(([a, b], i) => (affected[firstLatch + latches.length + i] = affected[a >> 1] || affected[b >> 1]));
    latches.forEach((next, i) => {
      if (affected[next >> 1] && !affected[firstLatch + i]) grew = affected[firstLatch + i] = true;
    });
  }
  return outputs.map(({ literal }) => affected[literal >> 1]);
}

/** The same infinite sequence, with the least period and the earliest start of the loop. */
export function shortest({ stem, loop }: Lasso<string>): Lasso<string> {
  let period = 1;
  while (loop.length % period !== 0 || loop.some((step, i) => step !== loop[i % period])) period++;
  const steps = [...stem, ...loop];
  let start = stem.length;
  while (start > 0 && steps[start - 1] === steps[start - 1 + period]) start--;
  return { stem: steps.slice(0, start), loop: steps.slice(start, start + period) };
}
