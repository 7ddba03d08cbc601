import type { Board } from '../board.js';
import { StrategyIteration } from '../nsi/iteration.js';
import { solveByComponents } from '../parts.js';
import { coarsen } from './coarse-colours.js';
import { Decomposition } from './decomposition.js';
import { TangleLearning } from './tangles.js';
import { Zielonka } from './zielonka.js';

/** What each stage may spend, in passes over the vertices and edges of the part. docs/performance.md has the reasons. */
export interface Budgets {
  attractors: number;
  coarse: number;
  tangles: number;
  iteration: number;
}

const BUDGETS: Budgets = { attractors: 8, coarse: 24, tangles: 200, iteration: 12 };
/** Each stage that is tried again gets this many times its last budget. */
const GROWTH = 4;
/** A part this large no longer fits the processor's cache, and tangle learning slows down several times. */
const LARGE_PART = 200_000;

/** The default solver: attractor passes with budgets, and strategy iteration for whatever they leave. */
export class AutoSolver {
  private readonly decomposition: Decomposition;
  private readonly zielonka: Zielonka;
  // Most games never need these.
  private tangles: TangleLearning | undefined;
  private iteration: StrategyIteration | undefined;
  private coarseColours: Int32Array | undefined;

  constructor(
    private readonly board: Board,
    private readonly budgets = BUDGETS,
  ) {
    this.decomposition = new Decomposition(board);
    this.zielonka = new Zielonka(this.decomposition);
  }

  solve(): void {
    const { board, budgets } = this;
    const { size, targets } = board.game;
    const undecided = size - board.decided;
    if (undecided === 0) return;
    this.zielonka.solve(board.undecided(), budgets.attractors * (size + targets.length));
    solveByComponents(board, (part) => {
      if (2 * part.length < undecided)
        this.attempt(part, budgets.attractors, (rest, work) => this.zielonka.solve(rest, work));
      if (board.undecided(part).length > 0) this.solveStubborn(part);
    });
  }

  private solveStubborn(part: Int32Array): void {
    const { board, budgets } = this;
    const large = part.length >= LARGE_PART;
    if (large) this.approximate(part);
    for (let turn = 0; board.undecided(part).length > 0; turn++) {
      const scale = GROWTH ** turn;
      if (turn < 2) {
        const tangles = (this.tangles ??= new TangleLearning(this.decomposition));
        this.attempt(part, scale * budgets.tangles, (rest, work) => tangles.solve(rest, work));
      }
      if (turn === 0 && !large) this.approximate(part);
      // A family that is hard for one player's iteration is mostly easy for the other's, so they take turns.
      for (const player of [0, 1]) {
        this.attempt(part, scale * budgets.iteration, (rest, work) => {
          (this.iteration ??= new StrategyIteration(board, { compress: true })).solve(rest, player, work);
        });
      }
    }
  }

  /** Looks for dominions that stay won when most colours are merged. */
  private approximate(part: Int32Array): void {
    for (const growth of [16, 6, 3.3, 2.3]) {
      for (const player of [0, 1]) {
        this.attempt(part, this.budgets.coarse, (rest, work) => {
          this.coarseColours ??= new Int32Array(this.board.game.size);
          const colours = coarsen(rest, this.board.colours, player, growth, this.coarseColours);
          this.zielonka.solve(rest, work, { colours, player });
        });
      }
    }
  }

  /** Runs a stage on what is left of the part, if anything, with its budget turned into units of work. */
  private attempt(part: Int32Array, passes: number, stage: (rest: Int32Array, work: number) => void): void {
    const rest = this.board.undecided(part);
    if (rest.length === 0) return;
    const { offsets } = this.board.game;
    let size = 16 + rest.length;
    for (let i = 0; i < rest.length; i++) size += offsets[rest[i] + 1] - offsets[rest[i]];
    stage(rest, passes * size);
  }
}
