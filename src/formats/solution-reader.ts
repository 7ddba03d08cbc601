import { Column } from '../game/column.js';
import { InputError, withinMemory } from '../game/errors.js';
import { dataOf, findVertex, type Game, type GameData, idOf } from '../game/game.js';
import { checkSize } from '../game/limits.js';
import { Monitor } from '../game/monitor.js';
import { type Solution, type SolutionData, solutionOf, UNDECIDED } from '../game/solution.js';
import { readAll, type Reader } from './encoding.js';
import type { ParseOptions } from './game-reader.js';
import { quoted } from './printable.js';
import { Tokenizer } from './tokenizer.js';

// What the reader expects next, and its description.
const ID = 0;
const WINNER = 1;
const MOVE_OR_END = 2;
const MOVE = 3;
const ROW_END = 4;
const HEADER_NUMBER = 5;
const HEADER_END = 6;
const EXPECTATIONS = [
  'a vertex id',
  'a winner',
  'a move or a semicolon',
  'a move',
  'a comma or a semicolon',
  "a number after 'paritysol'",
  'a semicolon',
];

/** Reads `[paritysol N;] (ID WINNER [ID,ID…];)*`. Whether the rows are true is for the verifier to say. */
export class SolutionReader extends Tokenizer implements Reader<Solution> {
  private readonly winners: Uint8Array;
  private readonly won = [0, 0];
  /** Vertex v's moves are `counts[v + 1]` entries of `moves` from `starts[v]`. */
  private readonly starts: Int32Array;
  private readonly counts: Int32Array;
  private readonly moves = new Column();
  private strayMove: SolutionData['strayMove'];
  private expected = ID;
  private vertex = -1;
  private empty = true;
  /** The line of the winner, while a number on a later line is still taken for its move; else 0. */
  private wrappedFrom = 0;

  constructor(
    private readonly game: GameData,
    file: string | undefined,
  ) {
    super(file);
    this.winners = new Uint8Array(game.size).fill(UNDECIDED);
    this.starts = new Int32Array(game.size);
    this.counts = new Int32Array(game.size + 1);
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at >= 0;) at = this.readRow(chunk, at);
  }

  finish(): Solution {
    this.endOfInput();
    if (this.expected !== ID) {
      const reason = `the file is cut off: it ends where ${EXPECTATIONS[this.expected]} should come`;
      throw this.error(reason, this.previousLine);
    }
    if (this.empty) throw new InputError('the file is empty: it holds no solution', { file: this.file });
    const { game, winners, starts, counts: offsets, strayMove } = this;
    const moves = new Int32Array(this.moves.length);
    for (let v = 0; v < game.size; v++) {
      for (let i = 0; i < offsets[v + 1]; i++) moves[offsets[v] + i] = this.moves.data[starts[v] + i];
      offsets[v + 1] += offsets[v];
    }
    return solutionOf({ game, winners, won: this.won, moves, offsets, strayMove });
  }

  protected onNumber(value: number): void {
    this.empty = false;
    if (value > Number.MAX_SAFE_INTEGER && this.expected !== HEADER_NUMBER) {
      throw this.error('this number is too large: past the limit of 2^53-1');
    }
    switch (this.expected) {
      case ID:
        return this.startRow(value);
      case WINNER:
        if (value > 1) {
          throw this.error(`the winner of vertex ${idOf(this.game, this.vertex)} must be 0 or 1, not ${value}`);
        }
        this.winners[this.vertex] = value;
        this.won[value]++;
        this.expected = MOVE_OR_END;
        return;
      case MOVE_OR_END:
      case MOVE:
        this.wrappedFrom = this.expected === MOVE_OR_END && this.line > this.previousLine ? this.previousLine : 0;
        return this.addMove(value);
      case HEADER_NUMBER:
        this.expected = HEADER_END;
        return;
      default:
        if (this.line === this.previousLine && !this.wrappedFrom) throw this.unexpected(String(value));
        throw this.error(
          "missing semicolon: expected ';' at the end of the row",
          this.wrappedFrom || this.previousLine,
        );
    }
  }

  protected onWord(word: string): void {
    if (!this.empty) throw this.unexpected(quoted(word));
    if (word.toLowerCase() === 'parity') throw this.error('this is a game, not a solution; the game comes first');
    if (word.toLowerCase() !== 'paritysol') throw this.foreignFile(word, 'a solution');
    this.empty = false;
    this.expected = HEADER_NUMBER;
  }

  protected onComma(): void {
    if (this.expected !== ROW_END) throw this.unexpected("','");
    this.expected = MOVE;
  }

  protected onLabelStart(): void {
    throw this.unexpected('a label');
  }

  protected onLabel(): void {
    // Never reached: onLabelStart refuses every label.
  }

  protected onSemicolon(): void {
    if (this.expected === WINNER || this.expected === MOVE || this.expected === HEADER_NUMBER) {
      throw this.unexpected("';'");
    }
    this.expected = ID;
  }

  private startRow(id: number): void {
    this.vertex = findVertex(this.game, id);
    if (this.vertex < 0) throw this.error(`the game has no vertex ${id}; is this the solution of another game?`);
    if (this.winners[this.vertex] !== UNDECIDED) throw this.error(`duplicate vertex: ${id} has two rows`);
    this.starts[this.vertex] = this.moves.length;
    this.expected = WINNER;
  }

  private addMove(id: number): void {
    const target = findVertex(this.game, id);
    this.expected = ROW_END;
    if (target < 0) {
      this.strayMove ??= { vertex: this.vertex, id };
      return;
    }
    checkSize(0, this.moves.length + 1);
    this.moves.push(target);
    this.counts[this.vertex + 1]++;
  }

  private unexpected(found: string): InputError {
    return this.error(`expected ${EXPECTATIONS[this.expected]}, found ${found}`);
  }
}

/** Reads a solution of `game` in the `paritysol` format. Pass it to `verify` before trusting it. */
export function parseSolution(game: Game, input: string | Uint8Array, options: ParseOptions = {}): Solution {
  const { file } = options;
  return withinMemory(() => readAll(input, new SolutionReader(dataOf(game), file), file, new Monitor(options)));
}
