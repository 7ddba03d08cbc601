import { LimitError } from '../base/errors.js';

/** A picture, or why there is none. */
export type Drawing = { svg: string } | { excuse: string };

/** A file, and what its user should know of it. */
export interface Download {
  content: Blob;
  warnings: string[];
}

/** Of the place for a drawing, in pixels. */
export interface Room {
  width: number;
  height: number;
}

/** How far a drawing of this size must shrink. */
export const scaleIn = (room: Room, { width, height }: Room): number =>
  Math.min(1, room.width / width, room.height / height);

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
