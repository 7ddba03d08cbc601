import { grownBytes } from '../../../base/column.js';
import { LimitError } from '../../../base/errors.js';
import type { Reader } from '../../../formats/encoding.js';
import type { Game } from '../../../game/game.js';

/** No kind of specification may be larger. */
const MAX_BYTES = 256 * 2 ** 20;
/** So many characters tell a game from a specification. */
const START_LENGTH = 16;

/** A circuit in this place is a mistake, which the reader of specifications names best. */
const NO_GAME = /^(HOA:|INFO\b|GLOBAL\b|MAIN\b|spec\s|module\s|import\b|--|\/[/*]|a[ai]g\s)/;
const GAME = /^(\d|%|parity|start)/i;

/** Reads a game, unless the text starts like a specification: that it only gathers. A stream cannot be read twice. */
export class GameOrText implements Reader<Game | Uint8Array> {
  private isGame: boolean | undefined;
  private bytes: Uint8Array = new Uint8Array(0);
  private length = 0;
  /** The first characters after white space. */
  private start = '';

  /** `gameIfUnsure` decides on text that starts like neither. */
  constructor(
    private readonly game: Reader<Game>,
    private readonly gameIfUnsure: boolean,
  ) {}

  expect(bytes: number): void {
    this.game.expect?.(bytes);
  }

  push(chunk: Uint8Array): void {
    for (let i = 0; i < chunk.length && this.start.length < START_LENGTH; i++)
      if (this.start !== '' || chunk[i] > 32) this.start += String.fromCharCode(chunk[i]);
    if (this.start.length === START_LENGTH) this.chooseReader();
    if (this.isGame) return this.game.push(chunk);
    if (this.length + chunk.length > MAX_BYTES)
      throw new LimitError(`the specification is larger than ${MAX_BYTES / 2 ** 20} MiB, the limit`);
    this.bytes = grownBytes(this.bytes, this.length, this.length + chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  finish(): Game | Uint8Array {
    this.chooseReader();
    return this.isGame ? this.game.finish() : this.bytes.subarray(0, this.length);
  }

  private chooseReader(): void {
    if (this.isGame !== undefined) return;
    this.isGame = GAME.test(this.start) || (this.gameIfUnsure && !NO_GAME.test(this.start));
    if (this.isGame) this.game.push(this.bytes.subarray(0, this.length));
  }
}
