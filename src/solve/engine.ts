import type { Monitor } from '../base/monitor.js';
import type { Steps } from '../base/turns.js';
import { coloursOf } from '../game/colours.js';
import type { BareGame } from '../game/game.js';
import type { Board } from './kernel/board.js';
import type * as Kernel from './kernel/index.js';
import type { OwnCycles } from './kernel/own-cycles.js';
import type { Parts } from './kernel/parts.js';
import type { Target } from './target.js';
import { FEW_COLOURS } from './tuning.js';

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

/** A board, its parts, and which stage has decided how much. */
export class Engine {
  private credited = 0;
  private lazyParts: Parts | undefined;
  private ownCycles: OwnCycles | undefined;

  constructor(
    readonly kernel: typeof Kernel,
    readonly board: Board,
    readonly hasManyColours: boolean,
    protected readonly stages: Record<string, number> = {},
  ) {}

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

  /** Decides the present part by `solve`, which gets an engine for the part's core and must decide all of that. */
  *throughCore(solve: (core: Engine) => Steps<void>): Steps<void> {
    const { kernel } = this;
    const core = kernel.newCore(this.board, this.parts);
    const engine = new Engine(kernel, kernel.boardOfCore(core), false, this.stages);
    yield* solve(engine);
    this.credited += engine.credited;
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
}

/** The engine for a whole game, on one target of the kernel. */
export class GameEngine extends Engine {
  /** The game's own lists are empty for a while after the kernel's memory has grown. */
  private readonly edgeCount: number;
  private readonly heard: { work: number; rounds: number };

  constructor(
    private readonly target: Target,
    readonly game: BareGame,
    private readonly permissive: boolean,
    readonly monitor: Monitor,
  ) {
    const [{ kernel }, edgeCount] = [target, game.targets.length];
    const { offsets, targets, owners, priorities } = target.place(game);
    const colours = coloursOf(game, priorities && kernel.highest(priorities, game.size));
    const heard = { work: 0, rounds: 0 };
    const host = target.attach({
      report(work, decided, rounds) {
        monitor.done = decided;
        monitor.rounds += rounds - heard.rounds;
        monitor.tick(work - heard.work);
        Object.assign(heard, { work, rounds });
      },
    });
    const handle = colours.of === game.priorities ? priorities! : target.bring(colours.of);
    const board = kernel.newBoard(game.size, offsets, targets, owners, handle, colours.bound, permissive, host);
    super(kernel, board, colours.bound > FEW_COLOURS);
    [this.heard, this.edgeCount] = [heard, edgeCount];
  }

  override claimSelfLoops(): void {
    if (!this.game.isLoopFree) super.claimSelfLoops();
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
