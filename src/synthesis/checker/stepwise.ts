// The proof for GR(1) that needs no tableau: an invariant, checked one step at a time, and no bad cycle within it.
import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { Diagrams } from '../../bdd/diagrams.js';
import { type Certificate, memoryBit, STARTED } from '../circuit/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Problem } from '../spec/ltl.js';
import { type Reactivity, reactivityOf } from '../spec/reactivity.js';
import { StepDiagrams } from '../spec/step-diagrams.js';
import { stepOrder } from '../spec/step-order.js';
import { fairHull, type Image, withoutDeadEnds } from './fair-hull.js';
import { UNCERTIFIED_WORK } from './tuning.js';

/** False says nothing: the circuit may be wrong, or the problem of another kind. Its pins are as `fitPins` leaves them. */
export function isProvenStepwise(
  problem: Problem,
  circuit: Circuit,
  isController: boolean,
  certificate: Certificate | undefined,
  monitor: Monitor,
): boolean {
  const reactivity = reactivityOf(problem);
  if (!reactivity || !(isController || leads(circuit))) return false;
  try {
    const budget = certificate ? Infinity : UNCERTIFIED_WORK;
    return (
      monitor.within(budget, () => new Proof(reactivity, circuit, isController, certificate, monitor).holds()) === true
    );
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

/** Whether no gate leads from an input to an output. */
function leads({ inputs, latches, gates, outputs }: Circuit): boolean {
  const reads = [false, ...inputs.map(() => true), ...latches.map(() => false)];
  for (const [a, b] of gates) reads.push(reads[a >> 1] || reads[b >> 1]);
  return outputs.every(({ literal }) => !reads[literal >> 1]);
}

/** A latch that takes on the value of a pin is that signal's bit. */
function bitsOfLatches({ inputs, latches, outputs }: Circuit): string[] {
  const pins = new Map([
    [1, STARTED],
    ...inputs.map((name, i) => [2 * i + 2, name] as const),
    ...outputs.flatMap(({ name, literal }) => (literal > 1 ? [[literal, name] as const] : [])),
  ]);
  return latches.map((next, i) => pins.get(next) ?? memoryBit(i));
}

/** Each bit is the first variable of a pair. The second is its next value, which for a signal's bit is the signal. */
class Proof {
  private readonly bdd: Diagrams;
  private readonly bits: ReadonlyMap<string, number>;
  private readonly latches: readonly string[];
  private readonly signals: ReadonlySet<string>;
  private readonly memory: number[];
  private readonly steps: StepDiagrams;

  constructor(
    private readonly reactivity: Reactivity,
    private readonly circuit: Circuit,
    private readonly isController: boolean,
    private readonly certificate: Certificate | undefined,
    monitor: Monitor,
  ) {
    this.latches =
      certificate?.latches?.length === circuit.latches.length ? certificate.latches : bitsOfLatches(circuit);
    const signals = (this.signals = new Set([
      STARTED,
      ...stepOrder(reactivity),
      ...circuit.inputs,
      ...circuit.outputs.map(({ name }) => name),
    ]));
    const own = [...new Set(this.latches.filter((name) => !signals.has(name)))];
    const order = new Set([...(certificate?.invariant.inputs ?? []), ...own, ...signals]);
    this.bits = new Map(Array.from(order, (name, i) => [name, 2 * i]));
    this.memory = own.map((name) => this.bits.get(name)!);
    this.bdd = new Diagrams(order.size, monitor);
    if (certificate) this.bdd.keepOrder();
    this.steps = new StepDiagrams(this.bdd, this.bits);
  }

  holds(): boolean {
    const { bdd, bits, steps, certificate, isController } = this;
    const { assumed, promised } = this.reactivity;
    const first = bdd.cube([...bits.values()].map((bit) => 2 * bit + 1));
    const isExact = certificate?.latches === this.latches;
    const [invariant] = certificate ? this.functionsOf(certificate.invariant, 0, []).outputs : [TRUE];
    const claimed = isExact
      ? invariant
      : bdd.exists(invariant, bdd.cubeOf([...bits].flatMap(([name, bit]) => (this.signals.has(name) ? [] : [bit]))));
    const [own, theirs] = (isController ? [promised, assumed] : [assumed, promised]).map((duties) =>
      steps.movesKeeping(duties),
    );
    const { outputs, latches } = this.functionsOf(this.circuit, 1, this.latches);
    const defined = (f: Bdd, name: string): Bdd => bdd.equivalent(bdd.variable(bits.get(name)! + 1), f);
    const memory = new Map(
      this.latches
        .map((name, i) => [name, latches[i]] as const)
        .filter(([name]) => this.memory.includes(bits.get(name)!)),
    );
    const within = (start: Bdd, parts: readonly Bdd[]): Bdd => {
      const { scope } = bdd;
      for (const part of parts) bdd.release(scope, (start = bdd.and(start, part)));
      return start;
    };
    const functions = [...this.circuit.outputs.map(({ name }, i) => [name, outputs[i]] as const), ...memory];
    const definitions = [defined(TRUE, STARTED), ...this.inOrder(functions).map(([name, f]) => defined(f, name))];
    // The environment owes its duty whatever the controller then does.
    const offered = within(claimed, isController ? [...theirs, ...definitions] : definitions);
    const taken = isController ? offered : within(offered, theirs);
    const [now, next] = [0, 1].map((offset) => bdd.cubeOf([...bits.values()].map((bit) => bit + offset)));
    const before =
      (relation: Bdd): Image =>
      (states, condition = TRUE) =>
        bdd.product(relation, bdd.and(bdd.shifted(states, 1), condition), next);

    let states = claimed;
    if (!isExact) {
      states = first;
      for (let ring = first, { scope: inner } = bdd; ring !== FALSE; bdd.release(inner, states, ring)) {
        ring = bdd.and(bdd.shifted(bdd.product(taken, ring, now), -1), not(states));
        states = bdd.or(states, ring);
      }
    }
    const [offers, relation] = [bdd.and(offered, states), bdd.and(taken, states)];
    const isSafe =
      !bdd.disjoint(first, states) &&
      bdd.disjoint(states, not(claimed)) &&
      bdd.disjoint(relation, not(bdd.shifted(states, 1))) &&
      own.every((part) => bdd.disjoint(offers, not(part))) &&
      this.latches.every((name, i) => bdd.disjoint(relation, not(defined(latches[i], name))));
    if (!isSafe) return false;

    const [fairness, goals] = [steps.of(assumed.justice), steps.of(promised.justice)];
    const cycles = (among: Bdd, hull: Bdd, recurring: readonly Bdd[]): Bdd => {
      const { scope: inner } = bdd;
      return fairHull(bdd, before(among), withoutDeadEnds(bdd, before(among), hull), recurring, TRUE, (left) =>
        bdd.release(inner, left),
      );
    };
    /** Whether each cycle with all `recurring` steps has all `wanted` ones. */
    const sees = (wanted: readonly Bdd[], recurring: readonly Bdd[]): boolean => {
      if (wanted.length === 0) return true;
      // As a rule the memory changes only on the way round all that is wanted. Then other cycles keep it as it is.
      const isKept = bdd.andAll(this.memory.map((bit) => bdd.equivalent(bdd.variable(bit), bdd.variable(bit + 1))));
      const [keeping, changing] = [isKept, not(isKept)].map((f) => bdd.and(relation, f));
      const others = [...bits.values()].flatMap((bit) => (this.memory.includes(bit) ? [] : [bit, bit + 1]));
      const [rest, steady] = [bdd.cubeOf(others), cycles(keeping, states, recurring)];
      return wanted.every((f) => {
        const { scope: inner } = bdd;
        const goesRound = cycles(bdd.product(changing, not(f), rest), TRUE, []) !== FALSE;
        const isSeen =
          (!goesRound && steady === FALSE) ||
          cycles(bdd.and(goesRound ? relation : keeping, not(f)), goesRound ? states : steady, recurring) === FALSE;
        bdd.release(inner);
        return isSeen;
      });
    };
    return isController ? sees(goals, fairness) : sees(fairness, []) && cycles(relation, states, goals) === FALSE;
  }

  /** Each output comes after those that its function reads. */
  private inOrder(functions: readonly (readonly [string, Bdd])[]): (readonly [string, Bdd])[] {
    const literals = new Map(this.circuit.outputs.map(({ name, literal }) => [name, literal]));
    return functions.toSorted(([a], [b]) => (literals.get(a) ?? 2 ** 32) - (literals.get(b) ?? 2 ** 32));
  }

  /** Its inputs are the variables of their pairs at `offset`. Later gates read an output's variable in the place of its gate. */
  private functionsOf(
    { inputs, latches, gates, outputs }: Circuit,
    offset: number,
    state: readonly string[],
  ): Record<'outputs' | 'latches', Bdd[]> {
    const { bdd, bits } = this;
    const { scope } = bdd;
    const values = [
      FALSE,
      ...inputs.map((name) => bdd.variable(bits.get(name)! + offset)),
      ...state.map((name) => bdd.variable(bits.get(name)!)),
    ];
    const valueOf = (literal: number): Bdd => values[literal >> 1] ^ (literal & 1);
    const cuts = new Map(offset > 0 ? outputs.map((output) => [output.literal >> 1, output]) : []);
    const functions = new Map<Circuit['outputs'][number], Bdd>();
    for (const [a, b] of gates) {
      const [f, cut] = [bdd.and(valueOf(a), valueOf(b)), cuts.get(values.length)];
      if (cut) functions.set(cut, f ^ (cut.literal & 1));
      values.push(cut ? bdd.variable(bits.get(cut.name)! + 1) ^ (cut.literal & 1) : f);
    }
    const result = {
      outputs: outputs.map((output) => functions.get(output) ?? valueOf(output.literal)),
      latches: latches.map(valueOf),
    };
    bdd.keep(scope, [...result.outputs, ...result.latches]);
    return result;
  }
}
