import { Inflate } from 'pako';
import { InputError } from '../../src/index.js';

/** Small, so that little is inflated before the caller can look at the size. */
const PIECE = 1 << 16;

/** The browser's own DecompressionStream refuses a file with several members. */
export async function* gunzip(file: Blob): AsyncGenerator<Uint8Array> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  for (let at = 0; at < bytes.length;) {
    // An inflater goes on into a next member only if that starts within the piece, so each end gets a new one.
    const inflater = new Inflate() as Inflate & { ended: boolean };
    const chunks: Uint8Array[] = [];
    inflater.onData = (chunk) => void chunks.push(chunk as Uint8Array);
    for (; !inflater.ended; at += PIECE) {
      if (at >= bytes.length) throw new InputError('the gzip data is cut off');
      inflater.push(bytes.subarray(at, at + PIECE));
      if (inflater.err) throw new InputError(`the gzip data is damaged: ${inflater.msg}`);
      yield* chunks.splice(0);
    }
  }
}
