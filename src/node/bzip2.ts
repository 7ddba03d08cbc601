import { InputError, LeewayError } from '../game/errors.js';

const CHUNK = 1 << 17;
/** A member ends with a 48-bit marker and a 32-bit checksum, which may start inside a byte already read. */
const TRAILER_BYTES = 9;

/** Decompresses all members of a bzip2 file. The output streams; the much smaller input is held whole. */
export async function bunzip(
  input: Uint8Array,
  file: string | undefined,
  write: (chunk: Uint8Array) => void,
): Promise<void> {
  const { default: Bunzip } = await import('seek-bzip');
  const cutOff = (): InputError => new InputError('the bzip2 data is cut off', { file });
  const output = new Uint8Array(CHUNK);
  let filled = 0;
  let position = 0;
  let positionAtLastOutput = 0;
  let writeFailure: unknown;

  const source = {
    readByte(): number {
      if (position === input.length) throw cutOff();
      return input[position++];
    },
    read(buffer: Uint8Array, offset: number, length: number): number {
      for (let i = 0; i < length; i++) buffer[offset + i] = source.readByte();
      positionAtLastOutput = position;
      return length;
    },
    // The decoder also asks between blocks, and would take a file that ends there for complete.
    eof: (): boolean => position === input.length && position - positionAtLastOutput >= TRAILER_BYTES,
  };
  const sink = {
    writeByte(byte: number): void {
      positionAtLastOutput = position;
      output[filled++] = byte;
      if (filled < CHUNK) return;
      filled = 0;
      try {
        write(output);
      } catch (error) {
        throw (writeFailure = error);
      }
    },
  };
  try {
    Bunzip.decode(source, sink, true);
  } catch (error) {
    if (error instanceof LeewayError || error === writeFailure) throw error;
    throw new InputError(`the bzip2 data is damaged: ${(error as Error).message}`, { file });
  }
  write(output.subarray(0, filled));
}
