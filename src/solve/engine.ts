import type { Monitor } from '../base/monitor.js';
import { coloursOf } from '../game/colours.js';
import type { BareGame } from '../game/game.js';
import type { Board } from './kernel/board.js';
import type * as Kernel from './kernel/index.js';
import type { OwnCycles } from './kernel/own-cycles.js';
import type { Parts } from './kernel/parts.js';
import type { Target } from './target.js';

/** With more, a game is more likely to be hard, and to have colours that decide nothing. */
const FEW_COLOURS = 32;

/** A solved board, as plain lists. */
export interface Outcome {
  readonly winners: Uint8Array;
  readonly wonByOdd: number;
  /** Meaningful where the owner wins. */
  readonly moves: Int32Array;
  /** For a permissive solution: per edge, 1 for a further winning move. */
  readonly extraMoves: Uint8Array;
  readonly stages: Record<string, number>;
  readonly rounds: number;
}

/** One game on one target of the kernel: the board, its parts, and which stage has decided how much. */
export class Engine {
  readonly kernel: typeof Kernel;
  board: Board;
  private readonly stages: Record<string, number> = {};
  private readonly edgeCount: number;
  readonly hasManyColours: boolean;
  private readonly heard = { work: 0, rounds: 0 };
  private credited = 0;
  private lazyParts: Parts | undefined;
  private ownCycles: OwnCycles | undefined;

  constructor(
    private readonly target: Target,
    readonly game: BareGame,
    private readonly permissive: boolean,
    readonly monitor: Monitor,
  ) {
    const kernel = (this.kernel = target.kernel);
    const { size } = game;
    this.edgeCount = game.targets.length;
    const { offsets, targets, owners, priorities } = target.place(game);
    const colours = coloursOf(game, priorities && kernel.highest(priorities, size));
    const { heard } = this;
    this.hasManyColours = colours.bound > FEW_COLOURS;
    const host = target.attach({
      report(work, decided, rounds) {
        monitor.done = decided;
        monitor.rounds += rounds - heard.rounds;
        monitor.tick(work - heard.work);
        Object.assign(heard, { work, rounds });
      },
    });
    const handle = colours.of === game.priorities ? priorities! : target.bring(colours.of);
    this.board = kernel.newBoard(size, offsets, targets, owners, handle, colours.bound, permissive, host);
  }

  get work(): number {
    return this.kernel.workOn(this.board);
  }

  get solved(): boolean {
    return Boolean(this.kernel.isSolved(this.board));
  }

  /** At first, the present part is all that is undecided. */
  get parts(): Parts {
    return (this.lazyParts ??= this.kernel.newParts(this.board));
  }

  claimSelfLoops(): void {
    this.kernel.claimSelfLoops(this.board);
    this.credit('self-loops');
  }

  /** In the present part. */
  claimOwnCycles(player: number): void {
    this.kernel.claimOwnCycles((this.ownCycles ??= this.kernel.newOwnCycles(this.board)), this.parts, player);
    this.credit('own-cycles');
  }

  /** Calls `solvePart` on what is undecided of each component, last ones first. It must decide the part, or split it. */
  eachComponent(solvePart: () => void): void {
    if (this.solved) return;
    this.kernel.splitPart(this.parts, 0);
    while (this.kernel.nextPart(this.parts)) solvePart();
  }

  /** Decides the present part. During `solve`, which must decide all, the board is the part's core. */
  withinCore(solve: () => void): void {
    const { kernel, board, lazyParts, ownCycles, credited } = this;
    const core = kernel.newCore(board, this.parts);
    Object.assign(this, { board: kernel.boardOfCore(core), lazyParts: undefined, ownCycles: undefined, credited: 0 });
    solve();
    Object.assign(this, { board, lazyParts, ownCycles, credited: credited + this.credited });
    kernel.passOn(core);
    this.credit('around-core');
  }

  /** Counts for `stage` whatever was decided since the last call. Returns whether there was anything. */
  credit(stage: string): boolean {
    const gained = this.kernel.decidedOn(this.board) - this.credited;
    if (gained > 0) this.stages[stage] = (this.stages[stage] ?? 0) + gained;
    this.credited += gained;
    return gained > 0;
  }

  outcome(): Outcome {
    const { target, kernel, board, game } = this;
    kernel.report(board);
    return {
      winners: target.bytes(kernel.winnersOn(board), game.size),
      wonByOdd: kernel.wonByOddOn(board),
      moves: target.ints(kernel.movesOn(board), game.size),
      extraMoves: target.bytes(kernel.extraMovesOn(board), this.permissive ? this.edgeCount : 0),
      stages: this.stages,
      rounds: this.heard.rounds,
    };
  }
}
