import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { formulaReader } from '../../check/formula/formula.js';
import { AutReader } from '../../check/model/aut-reader.js';
import { dataReader } from '../../check/typing/equations.js';
import type { Reader } from '../../formats/encoding.js';
import { type FileKind, kindOf, refuseGr1 } from '../../formats/file-kind.js';
import { GameReader } from '../../formats/game-reader.js';
import { TextReader } from '../../formats/source-text.js';
import { AutomatonReader } from '../../synthesis/read/hoa/reader.js';
import { statedInHeader } from '../../synthesis/read/hoa/stated.js';
import { ltlSyntaxReader } from '../../synthesis/read/ltl/reader.js';
import { parseModule } from '../../synthesis/read/spectra/parser.js';
import { tlsfReader } from '../../synthesis/read/tlsf/reader.js';

/** The kind shows within this many bytes. */
const HEAD = 1 << 16;
/** Specifications and formulas live in a text area. */
const MOST_TEXT_BYTES = 16 * 2 ** 20;

/** Tells the kind of a text in UTF-8, and throws if it is broken, unless its kind is `unchecked`. */
export function checkedKind(
  pieces: readonly Uint8Array[],
  file: string,
  monitor: Monitor,
  unchecked?: FileKind,
): FileKind {
  const decoder = new TextDecoder();
  let head = '';
  for (let i = 0; i < pieces.length && head.length < HEAD; i++)
    head += decoder.decode(pieces[i].subarray(0, HEAD), { stream: true });
  refuseGr1(head, file);
  const kind = kindOf(head, file);
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (kind !== 'game' && kind !== 'model' && size > MOST_TEXT_BYTES)
    throw new InputError('the page takes a specification or a formula of at most 16 MiB', { file });
  if (kind === unchecked) return kind;
  const readers: Record<FileKind, () => Reader<unknown>> = {
    game: () => new GameReader({ file, labelledRows: 0 }, monitor),
    automaton: () => new AutomatonReader(file, monitor, statedInHeader(head).outputs ? {} : { outputs: [] }),
    tlsf: () => tlsfReader({ file }, monitor),
    // What it imports may not be at hand yet.
    spectra: () => new TextReader(parseModule, file, monitor),
    ltl: () => ltlSyntaxReader(file, monitor),
    model: () => new AutReader(file, monitor),
    formula: () => formulaReader(file, monitor),
    source: () => dataReader(file, monitor),
  };
  const reader = readers[kind]();
  for (const piece of pieces) reader.push(piece);
  reader.finish();
  return kind;
}
