import { Inflate } from 'pako';
import { type ChunkedInput, gunzip as readMembers } from '../../formats/gzip.js';
import { InputError } from '../../index.js';

async function* inflate(input: ChunkedInput): AsyncGenerator<Uint8Array> {
  const inflater = new Inflate({ raw: true }) as Inflate & { ended: boolean; strm: { next_in: number } };
  const chunks: Uint8Array[] = [];
  inflater.onData = (chunk) => void chunks.push(chunk as Uint8Array);
  while (!inflater.ended) {
    const piece = await input.next();
    if (!piece) throw new InputError('the gzip data is cut off');
    inflater.push(piece);
    if (inflater.err) throw new InputError(`the gzip data is damaged: ${inflater.msg}`);
    if (inflater.ended) input.putBack(piece.subarray(inflater.strm.next_in));
    yield* chunks.splice(0);
  }
}

/** The browser's own DecompressionStream refuses a file with several members. */
export function gunzip(input: ChunkedInput): AsyncIterable<Uint8Array> {
  return readMembers(input, { inflate });
}
