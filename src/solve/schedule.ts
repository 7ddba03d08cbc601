import { type Steps, turns } from '../base/turns.js';
import type { Engine } from './engine.js';
import type { Workbench } from './kernel/nsi/workbench.js';
import type { Stage } from './kernel/stage.js';

/** A stage in the default solver's race. */
export interface Entrant {
  readonly name: string;
  /** Its part of each lap's budget: at first, and in a long race. */
  readonly shares: readonly [number, number];
  /** About how many passes opening it takes. It waits until its budget covers that. */
  readonly entry: number;
  /** It runs on an escape arena, so the players' own cycles must be gone first. */
  readonly escapes?: true;
  make(engine: Engine, bench: () => Workbench): Stage;
}

const iterationFor =
  (player: number): Entrant['make'] =>
  ({ kernel, board }, bench) =>
    kernel.newIteration(board, player, true, bench());

/** A family that is hard for one player's iteration is mostly easy for the other's, so both take part. */
export const ENTRANTS: readonly Entrant[] = [
  { name: 'attractors', shares: [1, 1 / 8], entry: 0, make: ({ kernel, board }) => kernel.newZielonka(board) },
  { name: 'tangles', shares: [1, 1], entry: 8, make: ({ kernel, board }) => kernel.newTangleLearning(board) },
  { name: 'nsi', shares: [1 / 2, 1 / 16], entry: 16, escapes: true, make: iterationFor(0) },
  { name: 'nsi-dual', shares: [1 / 2, 1 / 2], entry: 16, escapes: true, make: iterationFor(1) },
];

/** The first lap's budget, in passes over the part's vertices and edges. */
const FIRST_LAP = 8;
/** Each later lap adds as much, or this share of the budget so far. */
const GROWTH = 1 / 8;
/** From this budget on, a race is long. Zielonka's algorithm seldom wins one. */
const LONG = 32;
/** After this much, a part with many colours is raced anew on its core. That race counts as long from its start. */
const WORK_BEFORE_CORE = 12_000_000;
/** The schedule's least head start. Only after so much work does Even's iteration get a run of its own, outside it. */
export const LEAD = 12_000_000;
/** The iteration's code is long, and slow until it is optimised. Before this much work, it gets only so many passes. */
const [COLD, COLD_SHARE] = [3_000_000, 24];
/** Added to a part's weight, for the fixed cost of a turn. */
const OVERHEAD = 32;

/**
 * On each part, the stages take turns until one has solved it. Each goes on from where it
 * stopped, up to its share of a budget that grows from lap to lap, so a race costs at most a constant times what
 * its best stage would need alone. A race is given up only for the components of at most half its part.
 */
export class Schedule {
  private readonly stages = new Map<Entrant, Stage>();
  private bench: Workbench | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly entrants = ENTRANTS,
    private readonly firstLap = FIRST_LAP,
    private readonly workBeforeCore = WORK_BEFORE_CORE,
    private readonly long = LONG,
  ) {}

  *solve(): Steps<void> {
    const { engine } = this;
    engine.claimSelfLoops();
    if (engine.solved) return;
    yield* this.race(true);
    while (engine.kernel.nextPart(engine.parts)) yield* this.race(false);
  }

  /** Decides the present part, or splits it. */
  private *race(wholeGame: boolean): Steps<void> {
    const { engine } = this;
    const { kernel, parts } = engine;
    const pass = kernel.weightOfPart(parts) + OVERHEAD;
    const spent = new Map<Stage, number>();
    const [started, coreAt] = [engine.work, engine.hasManyColours ? this.workBeforeCore : Infinity];
    const isOver = (): boolean => {
      const left = kernel.undecidedInPart(parts);
      return left === 0 || (2 * left <= kernel.sizeOfPart(parts) && kernel.splitPart(parts, 0));
    };
    let prepared = false;
    for (const [entrant, budget] of turns(new Set(this.entrants), { first: this.firstLap, growth: GROWTH })) {
      const share = this.shareOf(entrant, budget, pass);
      if (share <= entrant.entry) continue;
      if (engine.work - started > coreAt) {
        yield* engine.throughCore((core) => new Schedule(core, this.entrants, this.firstLap, Infinity, 0).solve());
        break;
      }
      // These two steps wait for the first turn, which solves most games in less time than they take.
      if (!prepared && (spent.size > 0 || entrant.escapes)) {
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

  /** How many passes a stage may have spent by now. */
  private shareOf({ shares: [early, late], escapes }: Entrant, budget: number, pass: number): number {
    if (!escapes) return Math.max(late * budget, early * Math.min(budget, this.long));
    if (Math.max(this.engine.work, budget * pass) < COLD) return Math.min(late * budget, COLD_SHARE);
    return (this.engine.work < LEAD ? early : late) * budget;
  }

  /** Lets a stage work until it has spent `budget` on this part in all. Returns whether it decided anything. */
  private takeTurn(entrant: Entrant, budget: number, spent: Map<Stage, number>): boolean {
    const { engine, stages } = this;
    const { kernel, work } = engine;
    if (!stages.has(entrant))
      stages.set(
        entrant,
        entrant.make(engine, () => (this.bench ??= kernel.newWorkbench(engine.board))),
      );
    const stage = stages.get(entrant)!;
    const before = spent.get(stage) ?? 0;
    if (before >= budget) return false;
    if (!spent.has(stage)) kernel.openStage(stage, engine.parts);
    kernel.runStage(stage, work + budget - before);
    spent.set(stage, before + engine.work - work);
    return engine.credit(entrant.name);
  }
}
