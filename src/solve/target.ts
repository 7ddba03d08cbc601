import type { BareGame } from '../game/game.js';
import type { Host } from './kernel/platform.js';
import type * as Kernel from './kernel/index.js';

export interface Placed {
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  readonly owners: Uint8Array;
  readonly priorities: Int32Array | undefined;
}

/** One of the kernel's two builds, and the way that lists get in and out of it. It serves one board. */
export interface Target {
  readonly kernel: typeof Kernel;
  /** The handle by which the kernel reports to this host. */
  attach(host: Host): Host;
  /** Handles of the game's lists. Priorities past 32 bits get none. */
  place(game: BareGame): Placed;
  /** The handle of a list with this content. */
  bring(list: Int32Array): Int32Array;
  /** The content behind a handle. It holds only until the kernel next runs. */
  ints(handle: Int32Array, length: number): Int32Array;
  bytes(handle: Uint8Array, length: number): Uint8Array;
}
