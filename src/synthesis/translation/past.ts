import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../circuit/circuit.js';
import { GateBuilder } from '../circuit/gate-builder.js';
import { type Formula, Formulas, isPast, memoised, subformulasOf } from '../spec/formula.js';
import type { Problem } from '../spec/ltl.js';

/** No name in a specification has a line break. */
const MEMORY = '\npast ';

/** Whether a signal is one of those that a `Recollection` adds. */
export const recallsPast = (name: string): boolean => name.startsWith(MEMORY);

/** Makes formulas without past operators. Each value that those recall from the step before becomes a further signal. */
export class Recollection {
  readonly formulas = new Formulas();
  /** For each further signal, the formula that it has the last value of. */
  readonly memories = new Map<string, Formula>();

  constructor(private readonly monitor: Monitor) {}

  /** All that it is given must come from one `Formulas`. */
  readonly free: (formula: Formula) => Formula = memoised((formula) => {
    const { formulas } = this;
    const operands = formula.operands.map(this.free);
    const { kind } = formula;
    this.monitor.tick(10 + operands.length);
    if (!isPast(kind)) return formulas.withOperands(formula, operands);
    if (kind === 'Y') return this.recalling(() => operands[0]).before;
    const dual = (part: Formula): Formula => (kind === 'H' || kind === 'T' ? formulas.not(part) : part);
    const [hold, goal] = [operands.length > 1 ? dual(operands[0]) : formulas.true, dual(operands.at(-1)!)];
    return dual(this.recalling((before) => formulas.or([goal, formulas.and([hold, before])])).now);
  });

  /** That the further signals so far are right. */
  duties(): Formula[] {
    const { formulas } = this;
    return [...this.memories].flatMap(([name, value]) => {
      const signal = formulas.signal(name);
      return [formulas.not(signal), formulas.unary('G', formulas.binary('iff', value, formulas.unary('X', signal)))];
    });
  }

  private recalling(valueOf: (before: Formula) => Formula): { before: Formula; now: Formula } {
    const before = this.formulas.signal(MEMORY + this.memories.size);
    this.memories.set(before.name, valueOf(before));
    return { before, now: this.memories.get(before.name)! };
  }
}

/** A problem without past operators. The controller sets the further signals, and must keep them right whatever happens. */
export class PastFree {
  readonly problem: Problem;
  private readonly memories: ReadonlyMap<string, Formula>;

  constructor(given: Problem, monitor: Monitor) {
    const past = new Recollection(monitor);
    [this.problem, this.memories] = [given, past.memories];
    if (!subformulasOf(given.formula).some(({ kind }) => isPast(kind))) return;
    const formula = past.free(given.formula);
    this.problem = {
      ...given,
      formula: past.formulas.and([...past.duties(), formula]),
      outputs: [...given.outputs, ...past.memories.keys()],
    };
  }

  /** From a circuit for `problem` to one for the given one. A circuit that reads the memories gets latches for them. */
  restore(circuit: Circuit): Circuit {
    const { memories } = this;
    if (memories.size === 0) return circuit;
    const read = circuit.inputs.some((name) => memories.has(name)) ? [...memories.keys()] : [];
    const inputs = circuit.inputs.filter((name) => !memories.has(name));
    const gates = new GateBuilder(inputs, circuit.latches.length + read.length);
    const pins = new Map([
      ...inputs.map((name, i) => [name, gates.input(i)] as const),
      ...read.map((name, i) => [name, gates.latch(circuit.latches.length + i)] as const),
    ]);
    const copyOf = gates.include(
      circuit,
      circuit.inputs.map((name) => pins.get(name)!),
      circuit.latches.map((_, i) => gates.latch(i)),
    );
    const outputs = circuit.outputs.flatMap(({ name, literal }) =>
      memories.has(name) ? [] : [{ name, literal: copyOf(literal) }],
    );
    for (const { name, literal } of outputs) pins.set(name, literal);
    const literalOf: (formula: Formula) => number = memoised(({ kind, name, operands }) => {
      const literals = operands.map(literalOf);
      if (kind === 'and' || kind === 'or') return gates[kind === 'and' ? 'andAll' : 'orAll'](literals);
      if (kind === 'iff') return gates.choose(literals[0], literals[1], literals[1] ^ 1);
      return kind === 'not' ? literals[0] ^ 1 : kind === 'signal' ? pins.get(name)! : +(kind === 'true');
    });
    return gates.finish(outputs, [
      ...circuit.latches.map(copyOf),
      ...read.map((name) => literalOf(memories.get(name)!)),
    ]).circuit;
  }
}
