import { LimitError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { bunzip } from '../../formats/bzip2.js';
import { compressionOf, TextDecoding } from '../../formats/encoding.js';
import { ChunkedInput } from '../../formats/gzip.js';
import { decodeText } from '../../game/labels.js';
import {
  type Blueprint,
  cliqueBlueprint,
  jurdzinskiBlueprint,
  ladderBlueprint,
  randomBlueprint,
} from '../../generate/families.js';
import { blueprintChunks } from '../../generate/text.js';
import { gunzip } from './gunzip.js';

export interface Recipe {
  family: string;
  parameters: Record<string, number>;
}

/** Where a game or a model comes from. The page keeps this, so that it can start over after it has stopped the worker. */
export type Source = { text: string } | { file: Blob } | Recipe;

/** A tab has far less memory than the command line. */
const MAX_BYTES = 400 * 2 ** 20;
/** A text area slows down on more. */
const EDITABLE_BYTES = 150_000;

/** Throws if there is no such game. */
export function blueprintOf({ family, parameters }: Recipe): Blueprint {
  const { size, levels, blocks, priorities, minDegree, maxDegree, seed } = parameters;
  if (family === 'ladder') return ladderBlueprint(size);
  if (family === 'clique') return cliqueBlueprint(size);
  if (family === 'jurdzinski') return jurdzinskiBlueprint(levels, blocks);
  return randomBlueprint({ size, priorities, minDegree, maxDegree, seed });
}

async function readFile(file: Blob, monitor: Monitor, push: (chunk: Uint8Array) => void): Promise<void> {
  const compression = compressionOf(new Uint8Array(await file.slice(0, 4).arrayBuffer()));
  // Compressed pieces are small, so that little is inflated before its size is looked at.
  const piece = compression ? 1 << 16 : 1 << 22;
  let at = 0;
  const input = new ChunkedInput(async () =>
    at < file.size ? new Uint8Array(await file.slice(at, (at += piece)).arrayBuffer()) : undefined,
  );
  if (compression === 'bzip2') await bunzip(input, undefined, monitor, push);
  else if (compression === 'gzip') for await (const chunk of gunzip(input)) push(chunk);
  else for (let chunk; (chunk = await input.next());) push(chunk);
}

/** The source's text in UTF-8, in pieces. */
export async function readSource(source: Source, monitor: Monitor): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const push = (chunk: Uint8Array): void => {
    if ((length += chunk.length) > MAX_BYTES)
      throw new LimitError('the file is larger than 400 MiB; use the command line');
    pieces.push(chunk.slice());
  };
  const decoding = new TextDecoding({ push, finish: () => pieces }, undefined, monitor);
  monitor.begin('family' in source ? 'generating' : 'reading');
  if ('text' in source) decoding.push(new TextEncoder().encode(source.text));
  else if ('file' in source) await readFile(source.file, monitor, (chunk) => decoding.push(chunk));
  else for (const chunk of blueprintChunks(blueprintOf(source), new Monitor())) decoding.push(chunk);
  return decoding.finish();
}

/** The text for an editor, unless it has more than `most` bytes. */
export function editableText(pieces: Uint8Array[], most = EDITABLE_BYTES): string | undefined {
  const bytes = pieces.reduce((length, piece) => length + piece.length, 0);
  if (bytes > most) return undefined;
  const whole = new Uint8Array(bytes);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return decodeText(whole);
}
