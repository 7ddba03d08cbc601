import type { Monitor } from '../../../base/monitor.js';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../../bdd/bdd.js';
import { printable } from '../../../formats/printable.js';
import { counted } from '../../../formats/wording.js';
import type { Circuit } from '../../circuit/circuit.js';
import { GateBuilder } from '../../circuit/gate-builder.js';
import type { Candidate } from '../../circuit/candidate.js';
import { cubeOfPins, type Proposition, type State } from '../../spec/automaton.js';
import { BodyReader } from './body.js';
import { HoaReader, type Opened } from './reader.js';

/** The reachable states, the initial one first. */
type States = ReadonlyMap<number, State>;

/** Reads a Mealy machine: an automaton that accepts every run, and has a transition for all inputs in every state. */
export class MachineReader extends HoaReader<Candidate> {
  /** `outputs` stand in for a missing controllable-AP: line. */
  constructor(
    file: string | undefined,
    monitor: Monitor,
    private readonly outputs: readonly string[],
  ) {
    super(file, monitor);
  }

  protected readBody({ lexer, header, bdd, labels }: Opened): Candidate {
    if (header.acceptance !== true) {
      const reason = "this is an automaton with an acceptance condition; a Mealy machine has 'Acceptance: 0 t'";
      throw lexer.error(reason, header.lines.get('Acceptance'));
    }
    if (!header.start) throw lexer.error('the machine has no Start: line', header.lines.get('--BODY--'));
    const { states: all, start } = new BodyReader(lexer, labels, bdd, header, false).read();
    const pins = header.names.map((name, i) => ({
      name,
      controllable: header.controllable?.has(i) ?? this.outputs.includes(name),
      level: labels.levelOf(i),
    }));
    const [reads, writes] = [false, true].map((side) => pins.filter(({ controllable }) => controllable === side));
    const written = cubeOfPins(bdd, writes);
    const states = new Map([[start, all[start]]]);
    for (const { id, line, edges } of states.values()) {
      const unanswered = not(bdd.exists(bdd.orAll(edges.map(({ label }) => label)), written));
      if (unanswered !== FALSE) {
        const path = new Set(bdd.somePath(unanswered));
        const inputs = reads.flatMap(({ name, level }) => (path.has(2 * level) ? [printable(name)] : []));
        throw lexer.error(`state ${id} of the machine has no transition for the inputs {${inputs.join(', ')}}`, line);
      }
      for (const { target } of edges) states.set(target, all[target]);
    }
    const circuit = circuitOf(bdd, states, reads, writes);
    return {
      circuit,
      choices: circuit.inputs.length - reads.length,
      size: counted(states.size, 'state'),
      isMachine: true,
    };
  }
}

/**
 * The latches hold the number of the state. The outputs, and then the digits of the next state, are settled one after
 * another; where both values lead on to a transition, an input of its own chooses.
 */
function circuitOf(
  bdd: BddManager,
  states: States,
  reads: readonly Proposition[],
  writes: readonly Proposition[],
): Circuit {
  const numbers = new Map(Array.from(states.keys(), (index, number) => [index, number]));
  const firstDigit = 1 + reads.length + writes.length;
  const digits = Array.from({ length: 32 - Math.clz32(states.size - 1) }, (_, i) => firstDigit + i);
  const levels = [...writes.map(({ level }) => level), ...digits];
  const choices = levels.map((_, i) => `choice of ${writes[i]?.name ?? `state digit ${i - writes.length}`}`);
  const gates = new GateBuilder([...reads.map(({ name }) => name), ...choices], digits.length);

  /** For each state, and each number of levels settled: the values so far that lead on to a transition. */
  const relations = Array.from(states.values(), ({ edges }) => {
    const codeOf = (target: number): Bdd =>
      bdd.cube(digits.map((level, i) => 2 * level + 1 - ((numbers.get(target)! >> i) & 1)));
    const steps = [bdd.orAll(edges.map(({ label, target }) => bdd.and(label, codeOf(target))))];
    for (const level of levels.slice(1).reverse()) steps.push(bdd.exists(steps.at(-1)!, bdd.variable(level)));
    return steps.reverse();
  });
  const isIn = relations.map((_, number) =>
    gates.andAll(digits.map((_, i) => gates.latch(i) ^ 1 ^ ((number >> i) & 1))),
  );

  const literals = new Map(reads.map(({ level }, i) => [level, gates.input(i)]));
  const made = new Map<Bdd, number>();
  const gateOf = (f: Bdd): number => {
    if (f <= TRUE) return f;
    if (f & 1) return gateOf(not(f)) ^ 1;
    if (!made.has(f)) {
      const level = bdd.level(f);
      bdd.monitor.tick(8);
      made.set(f, gates.choose(literals.get(level)!, gateOf(bdd.high(f, level)), gateOf(bdd.low(f, level))));
    }
    return made.get(f)!;
  };
  levels.forEach((level, i) => {
    const values = relations.map((steps, number) => {
      const [mayBeTrue, mayBeFalse] = [0, 1].map((negated) => bdd.cofactor(steps[i], 2 * level + negated));
      const chosen = bdd.disjoint(mayBeTrue, mayBeFalse)
        ? 1
        : gates.or(gates.input(reads.length + i), gateOf(not(mayBeFalse)));
      return gates.and(isIn[number], gates.and(gateOf(mayBeTrue), chosen));
    });
    literals.set(level, gates.orAll(values));
  });
  const outputs = writes.map(({ name, level }) => ({ name, literal: literals.get(level)! }));
  return gates.finish(
    outputs,
    digits.map((level) => literals.get(level)!),
  ).circuit;
}
