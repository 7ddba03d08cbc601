import { LimitError } from '../base/errors.js';

/** A picture, or why there is none. */
export type Drawing = { svg: string } | { excuse: string };

export function drawingOr(draw: () => string, excuse: string): Drawing {
  try {
    return { svg: draw() };
  } catch (error) {
    if (error instanceof LimitError) return { excuse };
    throw error;
  }
}

/** Writers reuse their buffer, so each chunk is copied. */
export function blobOf(chunks: Iterable<Uint8Array>): Blob {
  return new Blob(
    Array.from(chunks, (chunk) => chunk.slice()),
    { type: 'application/octet-stream' },
  );
}
