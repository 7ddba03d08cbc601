import { ByteWriter } from '../../formats/byte-writer.js';
import { unicodeEscape } from '../../formats/printable.js';
import { checkWellFormed, type Circuit } from '../circuit/circuit.js';

function header(format: string, { inputs, latches, gates, outputs }: Circuit): string {
  const variables = inputs.length + latches.length + gates.length;
  return `${format} ${variables} ${inputs.length} ${latches.length} ${outputs.length} ${gates.length}\n`;
}

function lines(rows: readonly (string | number)[]): string {
  return rows.map((row) => `${row}\n`).join('');
}

/** A symbol ends with its line and cannot hold a control character, so those are spelled out. */
function symbols({ inputs, outputs }: Circuit): string {
  const oneLine = (name: string): string => name.replace(/\p{Cc}/gu, unicodeEscape);
  return lines([
    ...inputs.map((name, i) => `i${i} ${oneLine(name)}`),
    ...outputs.map(({ name }, i) => `o${i} ${oneLine(name)}`),
  ]);
}

/** The circuit in ASCII AIGER (`.aag`). */
export function formatAiger(circuit: Circuit): string {
  checkWellFormed(circuit);
  const { inputs, latches, gates, outputs } = circuit;
  const body = lines([
    ...inputs.map((_, i) => 2 * (1 + i)),
    ...latches.map((next, i) => `${2 * (1 + inputs.length + i)} ${next}`),
    ...outputs.map(({ literal }) => literal),
    ...gates.map(([a, b], i) => `${2 * (1 + inputs.length + latches.length + i)} ${a} ${b}`),
  ]);
  return header('aag', circuit) + body + symbols(circuit);
}

/** The circuit in binary AIGER (`.aig`). */
export function formatBinaryAiger(circuit: Circuit): Uint8Array {
  checkWellFormed(circuit);
  const { inputs, latches, gates, outputs } = circuit;
  const out = new ByteWriter();
  out.text(header('aig', circuit) + lines([...latches, ...outputs.map(({ literal }) => literal)]));
  gates.forEach(([a, b], i) => {
    const own = 2 * (1 + inputs.length + latches.length + i);
    for (let delta of [own - Math.max(a, b), Math.abs(a - b)]) {
      for (; delta >= 0x80; delta >>= 7) out.byte((delta & 0x7f) | 0x80);
      out.byte(delta);
    }
  });
  out.text(symbols(circuit));
  return out.take().slice();
}
