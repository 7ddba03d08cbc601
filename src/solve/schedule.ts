import { type Laps, type Steps, turns } from '../base/turns.js';
import type { Engine } from './engine.js';
import type { Stage } from './kernel/stage.js';
import { EARLY, HEAD_START, LAPS, LARGE_PART, LATE_SHARE, LONG_RACE, OPENING_PASSES } from './tuning.js';

/** What the shares depend on, beside the budget. */
interface Standing {
  /** On the whole game so far, or in this lap if that is more. */
  readonly work: number;
  readonly hasManyColours: boolean;
  /** Whether Zielonka's algorithm has tried a larger part that was mostly this one. */
  readonly wasTried: boolean;
}

/** A stage in the default solver's schedule. */
export interface Entrant {
  readonly name: string;
  /** The passes that it may have spent when the lap's budget is `passes`. It waits while that is 0. */
  share(passes: number, standing: Standing): number;
  /** It runs on an escape arena, so the players' own cycles must be gone first. */
  readonly escapes?: true;
  make(engine: Engine): Stage;
}

const opened = (passes: number): number => (passes > OPENING_PASSES ? passes : 0);

export const ENTRANTS: readonly Entrant[] = [
  {
    name: 'attractors',
    share: (passes, { wasTried }) => Math.max(LATE_SHARE * passes, wasTried ? 0 : Math.min(passes, LONG_RACE)),
    make: ({ kernel, board }) => kernel.newZielonka(board),
  },
  // After the head start it runs outside the schedule. With few colours its rounds are cheap: grids in `sweep` gain a third.
  {
    name: 'nsi',
    share: (passes, { work, hasManyColours }) =>
      work < EARLY.work || work > HEAD_START.work ? 0 : hasManyColours ? opened(passes / 2) : 2 * passes,
    escapes: true,
    make: ({ kernel, board }) => kernel.newIteration(board, 0, true),
  },
  {
    name: 'tangles',
    share: (passes) => (passes > LAPS.first ? passes : 0),
    make: ({ kernel, board }) => kernel.newTangleLearning(board),
  },
  // A family that is hard for one player's iteration is mostly easy for the other's.
  {
    name: 'nsi-dual',
    share: (passes, { work }) => opened(Math.min(passes / 2, work < EARLY.work ? EARLY.passes : Infinity)),
    escapes: true,
    make: ({ kernel, board }) => kernel.newIteration(board, 1, true),
  },
];

/** Added to the work of a pass, for the fixed cost of a turn. */
const WORK_OF_A_TURN = 32;

export interface Settings {
  readonly entrants: readonly Entrant[];
  readonly laps: Laps;
  readonly largePart: number;
}

/**
 * On each part of the game, the stages take turns until they have decided it, or so much that the rest falls into
 * components of at most half its size. Each of those starts with a new budget, and a vertex is in at most log n of them.
 */
export class Schedule {
  private readonly stages = new Map<Entrant, Stage>();

  /** A core has had its first turn as a part of the game, so Zielonka's algorithm gets only its late share. */
  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings = { entrants: ENTRANTS, laps: LAPS, largePart: LARGE_PART },
    private readonly isCore = false,
  ) {}

  *solve(): Steps<void> {
    const { engine } = this;
    engine.claimSelfLoops();
    if (engine.solved) return;
    const { kernel, parts } = engine;
    const size = kernel.sizeOfPart(parts);
    yield* this.race(true, this.isCore);
    while (kernel.nextPart(parts)) yield* this.race(false, this.isCore || 2 * kernel.sizeOfPart(parts) > size);
  }

  /** Decides the present part, or splits it. */
  private *race(wholeGame: boolean, wasTried: boolean): Steps<void> {
    const { engine, settings } = this;
    const { kernel, parts } = engine;
    const pass = kernel.weightOfPart(parts) + WORK_OF_A_TURN;
    const spent = new Map<Stage, number>();
    const isOver = (): boolean => {
      const left = kernel.undecidedInPart(parts);
      return left === 0 || (2 * left <= kernel.sizeOfPart(parts) && kernel.splitPart(parts, 0));
    };
    let prepared = false;
    for (const [entrant, passes] of turns(new Set(settings.entrants), settings.laps)) {
      const work = Math.max(engine.work, passes * pass);
      const share = entrant.share(passes, { work, hasManyColours: engine.hasManyColours, wasTried });
      if (share === 0) continue;
      // These steps wait for the first turn, which solves most games in less time than they take.
      if (!prepared && (spent.size > 0 || entrant.escapes)) {
        if (engine.hasManyColours && pass > settings.largePart) {
          yield* engine.throughCore((core) => new Schedule(core, settings, true).solve());
          break;
        }
        if (wholeGame && kernel.splitPart(parts, 2)) break;
        engine.claimOwnCycles(0);
        engine.claimOwnCycles(1);
        prepared = true;
        if (isOver()) break;
      }
      if (this.takeTurn(entrant, share * pass, spent) && isOver()) break;
      yield;
    }
    if (!engine.solved) for (const stage of spent.keys()) kernel.closeStage(stage);
  }

  /** Lets a stage work until it has spent `budget` on this part in all. Returns whether it decided anything. */
  private takeTurn(entrant: Entrant, budget: number, spent: Map<Stage, number>): boolean {
    const { engine, stages } = this;
    const { kernel, work } = engine;
    const stage = stages.get(entrant) ?? stages.set(entrant, entrant.make(engine)).get(entrant)!;
    const before = spent.get(stage) ?? 0;
    if (before >= budget) return false;
    if (!spent.has(stage)) kernel.openStage(stage, engine.parts);
    kernel.runStage(stage, work + budget - before);
    spent.set(stage, before + engine.work - work);
    return engine.credit(entrant.name);
  }
}
