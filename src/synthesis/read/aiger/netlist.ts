import type { Monitor } from '../../../base/monitor.js';
import type { AigerLines } from './lines.js';
import type { Circuit } from '../../circuit/circuit.js';
import { GateBuilder } from '../../circuit/gate-builder.js';

/** An input, a latch, an output or a gate, with the file's own literals. */
export interface Item {
  /** The literal that it defines; 0 for an output. */
  readonly literal: number;
  readonly operands: readonly number[];
  readonly line: number | undefined;
  name?: string;
  /** How a latch starts. */
  readonly reset?: boolean | 'open';
}

export type Netlist = Record<'inputs' | 'latches' | 'outputs' | 'gates', Item[]>;

const [UNSEEN, OPEN] = [-1, -2];

/** Numbers the variables without gaps, and each gate after its operands. A latch that starts true is stored negated. */
export function circuitOf(netlist: Netlist, lines: AigerLines, monitor: Monitor): Circuit {
  const items = [...netlist.inputs, ...netlist.latches, ...netlist.gates];
  const firstGate = items.length - netlist.gates.length;
  const indices = new Map<number, number>();
  items.forEach(({ literal, line }, i) => {
    if (indices.has(literal)) throw lines.error(`the literal ${literal} is defined twice`, line);
    indices.set(literal, i);
    monitor.tick(4);
  });
  const renamed = Int32Array.from(items, ({ reset }, i) => (i < firstGate ? 2 * i + (reset === true ? 3 : 2) : UNSEEN));
  const indexOf = (literal: number, { line }: Item): number => {
    const index = indices.get(literal - (literal % 2));
    if (index === undefined) throw lines.error(`the literal ${literal} is used, but nothing defines it`, line);
    return index;
  };
  const operandsOf = (item: Item): number[] =>
    item.operands.map((literal) => (literal < 2 ? literal : renamed[indexOf(literal, item)] ^ (literal % 2)));

  const gates: [number, number][] = [];
  for (let root = firstGate; root < items.length; root++) {
    for (const path = renamed[root] === UNSEEN ? [root] : []; path.length > 0; monitor.tick(4)) {
      const index = path.at(-1)!;
      const gate = items[index];
      renamed[index] = OPEN;
      const waiting = gate.operands.find((literal) => literal >= 2 && renamed[indexOf(literal, gate)] < 0);
      if (waiting === undefined) {
        const [a, b] = operandsOf(gate);
        renamed[path.pop()!] = 2 * (firstGate + gates.push([a, b]));
      } else if (renamed[indexOf(waiting, gate)] === UNSEEN) path.push(indexOf(waiting, gate));
      else throw lines.error(`the gate ${gate.literal} depends on itself, with no latch in between`, gate.line);
    }
  }
  return {
    inputs: netlist.inputs.map(({ name = '' }) => name),
    latches: netlist.latches.map((latch) => operandsOf(latch)[0] ^ (latch.reset === true ? 1 : 0)),
    gates,
    outputs: netlist.outputs.map((output) => ({ name: output.name ?? '', literal: operandsOf(output)[0] })),
  };
}

/** Gives each of these latches its first value from an input of its own. A further latch tells that step from the later ones. */
export function withStartValues(circuit: Circuit, open: readonly { latch: number; name?: string }[]): Circuit {
  if (open.length === 0) return circuit;
  const { inputs, latches, outputs } = circuit;
  const names = open.map(({ latch, name }) => `start of ${name || `latch ${latch}`}`);
  const gates = new GateBuilder([...inputs, ...names], latches.length + 1);
  const values = latches.map((_, latch) => gates.latch(latch));
  open.forEach(
    ({ latch }, i) =>
      (values[latch] = gates.choose(gates.latch(latches.length), values[latch], gates.input(inputs.length + i))),
  );
  const copyOf = gates.include(
    circuit,
    inputs.map((_, i) => gates.input(i)),
    values,
  );
  return gates.finish(
    outputs.map(({ name, literal }) => ({ name, literal: copyOf(literal) })),
    [...latches.map(copyOf), 1],
  ).circuit;
}
