import { fitsIn, neighbourhood, sceneOf, strategyMoves } from '../../draw/scene.js';
import { GameReader } from '../../formats/game-reader.js';
import { solutionChunks } from '../../formats/writers.js';
import { dataOf, idOf, initialId, vertexOf } from '../../game/game.js';
import { Monitor } from '../../base/monitor.js';
import { dataOfSolution } from '../../game/solution.js';
import {
  type Game,
  LimitError,
  type Player,
  type Progress,
  type Solution,
  solve,
  type SolverName,
  verify,
} from '../../index.js';
import { type Trace, trace } from '../../solve/iteration/index.js';
import { solveWithin } from '../../solve/solve.js';
import { applyEdit, type Edit } from './edits.js';
import { type Picture, Pictures } from './pictures.js';
import { continuePlay, type Play } from './play.js';
import { blobOf, type Room } from '../results.js';
import { explainRound, roundScene, shortValue } from './rounds.js';
import { type Found, search } from './search.js';
import { editableText, readSource, type Source } from '../files/source.js';

export type { Edit, Edited } from './edits.js';
export type { Picture } from './pictures.js';
export type { Cycle, Play } from './play.js';

export interface Summary {
  vertices: number;
  edges: number;
  won: [number, number];
  hasStart: boolean;
  /** The start vertex, or else the first row's. */
  home: number;
  homeWinner: Player;
  whole: boolean;
  rounds: number;
  milliseconds: number;
}

export interface VertexFacts {
  id: number;
  priority: number;
  owner: Player;
  label: string | undefined;
  winner: Player;
  /** Cut to a length that a page can list; `counts` has the true lengths. */
  successors: number[];
  predecessors: number[];
  counts: [number, number];
  moves: number[];
}

export interface RoundView {
  solver: Trace['solver'];
  round: number;
  rounds: number;
  /** How many vertices Even has won after each round. */
  won: number[];
  sentence: string;
  picture: Picture;
}

const WHOLE = { vertices: 200, edges: 600 };
const NEIGHBOURS = 20;
const LISTED = 40;
/** Maximal sets can take time with the square of the size, and a play must start at once. */
const MAXIMAL_SETS = { edges: 20_000, work: 30_000_000 };

/** The game in hand, and all the work on it. It lives in the worker; the page calls its methods by message. */
export class GameSession {
  private pieces: Uint8Array[] = [];
  private game!: Game;
  private solution!: Solution;
  /** Null if finding them takes too long. */
  private maximal: Solution | null | undefined;
  private readonly traces = new Map<string, Trace>();
  private readonly pictures = new Pictures();

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Returns the text, if it is short enough to edit. It is returned before parsing, so that errors can be shown in it. */
  async read(source: Source): Promise<string | undefined> {
    this.pieces = [];
    this.pieces = await readSource(source, new Monitor({ onProgress: this.onProgress }));
    return editableText(this.pieces);
  }

  solve(settings: { minParity: boolean; solver: SolverName; permissive: boolean }): Summary {
    const { onProgress } = this;
    const reader = new GameReader({ minParity: settings.minParity, labelledRows: Infinity }, new Monitor());
    for (const piece of this.pieces) reader.push(piece);
    const game = reader.finish();
    const started = performance.now();
    const solution = solve(game, { ...settings, onProgress });
    const milliseconds = performance.now() - started;
    const verdict = verify(game, solution, { onProgress });
    if (!verdict.ok) throw new Error(`the solution is wrong, please report it: ${verdict.message}`);
    [this.game, this.solution] = [game, solution];
    this.maximal = undefined;
    this.traces.clear();
    const home = initialId(dataOf(game));
    return {
      vertices: game.vertexCount,
      edges: game.edgeCount,
      won: [solution.wonByEven, solution.wonByOdd],
      hasStart: game.start !== undefined,
      home,
      homeWinner: solution.winner(home),
      whole: this.fitsWhole(),
      rounds: solution.stats!.rounds,
      milliseconds,
    };
  }

  /** The whole game if it is small, else the neighbourhood of `centre`. */
  picture(centre: number, upright: boolean, isMaximal = false): Picture {
    const { game } = this;
    const movesAt = (id: number): number[] => game.successors(id);
    const selection = this.fitsWhole()
      ? { ids: [...game.vertices()], movesAt }
      : neighbourhood(movesAt, centre, 3, NEIGHBOURS);
    return this.pictures.draw(sceneOf(game, selection, (isMaximal && this.maximalSets()) || this.solution), {
      upright,
    });
  }

  /** The plays in which the winner of the start follows her strategy, or as many of their first moves as fit. */
  strategyPicture(upright: boolean): { picture: Picture; winner: Player; whole: boolean } {
    const { game, solution } = this;
    const start = initialId(dataOf(game));
    const movesAt = strategyMoves(game, solution, start);
    const all = neighbourhood(movesAt, start, Infinity, WHOLE.vertices + 1);
    const whole = fitsIn(all, WHOLE);
    const scene = sceneOf(game, whole ? all : neighbourhood(movesAt, start, Infinity, NEIGHBOURS), solution);
    const vertices = scene.vertices.map((vertex) => ({ ...vertex, start: vertex.id === start }));
    return { picture: this.pictures.draw({ ...scene, vertices }, { upright }), winner: solution.winner(start), whole };
  }

  /** The same round of each algorithm, laid out alike. */
  rounds(solvers: Trace['solver'][], wanted: number, room: Room): RoundView[] {
    if (!this.fitsWhole()) {
      throw new LimitError(
        `rounds are shown for games of up to ${WHOLE.vertices} vertices and ${WHOLE.edges} edges; \`leeway trace\` takes larger ones`,
      );
    }
    const runs = solvers.map(
      (solver) => this.traces.get(solver) ?? trace(this.game, { solver, onProgress: this.onProgress }),
    );
    const entries = runs.flatMap(({ steps }) => steps.flatMap((step) => step.vertices));
    const noteLength = 2 + entries.reduce((most, { value }) => Math.max(most, shortValue(value).length), 6);
    const upright = this.pictures.fitsBetterUpright(roundScene(runs[0], 0), noteLength, room);
    return runs.map((run) => {
      this.traces.set(run.solver, run);
      const round = Math.min(wanted, run.rounds);
      return {
        solver: run.solver,
        round,
        rounds: run.rounds,
        won: run.steps.map((step) => step.vertices.filter(({ value }) => value === 'infinity').length),
        sentence: explainRound(run, round),
        picture: this.pictures.draw(roundScene(run, round), { upright, noteLength }),
      };
    });
  }

  vertex(id: number): VertexFacts | undefined {
    const { game, solution } = this;
    if (!game.has(id)) return undefined;
    const data = dataOf(game);
    const target = vertexOf(data, id);
    const predecessors: number[] = [];
    for (let v = 0, e = data.targets.indexOf(target); e >= 0; e = data.targets.indexOf(target, e + 1)) {
      while (data.offsets[v + 1] <= e) v++;
      predecessors.push(idOf(data, v));
    }
    const successors = game.successors(id);
    return {
      id,
      priority: game.priority(id),
      owner: game.owner(id),
      label: game.label(id),
      winner: solution.winner(id),
      successors: successors.slice(0, LISTED),
      predecessors: predecessors.slice(0, LISTED),
      counts: [successors.length, predecessors.length],
      moves: solution.moves(id),
    };
  }

  search(query: string): Found[] {
    return search(this.game, query);
  }

  play(path: number[], person: Player): Play {
    return continuePlay(this.game, this.solution, this.maximalSets(), path, person);
  }

  edit(edit: Edit, standIns: readonly number[]): ReturnType<typeof applyEdit> {
    return applyEdit(this.game, editableText(this.pieces, Infinity)!, edit, standIns);
  }

  file(kind: 'game' | 'solution'): Blob {
    return blobOf(kind === 'game' ? this.pieces : solutionChunks(dataOfSolution(this.solution)));
  }

  private maximalSets(): Solution | undefined {
    const { game, onProgress } = this;
    const monitor = new Monitor({ onProgress });
    if (game.edgeCount > MAXIMAL_SETS.edges) return undefined;
    if (this.maximal === undefined)
      this.maximal =
        monitor.within(MAXIMAL_SETS.work, () => solveWithin(dataOf(game), { maximal: true }, monitor)) ?? null;
    return this.maximal ?? undefined;
  }

  private fitsWhole(): boolean {
    return this.game.vertexCount <= WHOLE.vertices && this.game.edgeCount <= WHOLE.edges;
  }
}
