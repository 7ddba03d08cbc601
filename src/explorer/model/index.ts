import { LeewayError, typedError } from '../../base/errors.js';
import { Monitor, type Progress } from '../../base/monitor.js';
import { checkerFor, checkWithPlaces, type PlacedResult } from '../../check/check.js';
import { evidenceGraph, fits } from '../../check/evidence/drawing.js';
import { sentencesOf } from '../../check/evidence/wording.js';
import { dataOfFormula } from '../../check/formula/formula.js';
import { type CheckOptions, type Evidence, type Model, parseFormula, type Transition } from '../../check/index.js';
import { AutReader } from '../../check/model/aut-reader.js';
import { modelChunks } from '../../check/model/aut-writer.js';
import { dataOfModel } from '../../check/model/model.js';
import type { LabelledGraph } from '../../draw/labelled-graph.js';
import { sizedSvg } from '../../draw/labelled-svg.js';
import type { Diagnostic } from '../../formats/diagnostic.js';
import { gameChunks } from '../../formats/writers.js';
import { dataOf, type Game } from '../../game/game.js';
import { verify } from '../../index.js';
import { hiddenOf, sortsOf } from '../../settings/sort-lists.js';
import { readSource, type Source } from '../files/source.js';
import { blobOf, type Drawing, drawingOr } from '../results.js';

export interface ModelInput {
  source: Source;
  /** The same number means the same source, which is then not read again. */
  edition: number;
  sorts: string;
  /** The text of the model's `.mcrl2` file, or nothing. */
  data: string;
  tau: string;
}

/** Of one formula among several: whether it holds, or else why there is no verdict. */
export type Outcome = boolean | { reason: string };

export interface Checked {
  holds: boolean;
  states: number;
  transitions: number;
  warnings: Diagnostic[];
  /** Before the stem, before the loop, and after both. */
  sentences: (string | undefined)[];
  /** Cut to a length that a page can list; `lengths` has the true ones. */
  runs: Transition[][];
  lengths: number[];
  drawing: Drawing;
  /** Whether `whole` can draw the model. */
  isDrawable: boolean;
}

const LISTED = 500;
/** More than a file takes, since the page can zoom. */
const DRAWN = { vertices: 100, edges: 200 };

/** Of the place for the drawing, in pixels. */
export interface Room {
  width: number;
  height: number;
}

/** In the direction in which it needs less shrinking. */
function drawn(graph: LabelledGraph, room: Room): string {
  const scaleOf = ({ width, height }: Room): number => Math.min(1, room.width / width, room.height / height);
  const across = sizedSvg(graph, false);
  const down = scaleOf(across) < 1 ? sizedSvg(graph, true) : across;
  return (scaleOf(down) > scaleOf(across) ? down : across).svg;
}

const optionsOf = ({ data, tau, sorts }: ModelInput): CheckOptions => ({
  data: data.trim() ? data : undefined,
  tau: hiddenOf(tau.trim() ? [tau] : []),
  sorts: sortsOf(sorts.split(';').filter((setting) => setting.trim())),
});

/** The model in hand, and the evidence for its formula. */
export class ModelSession {
  private loaded: { edition: number; model: Model } | undefined;
  private evidence!: Evidence;
  private game!: Game;
  private known = new Map<string, Outcome>();

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  async outcomes(input: ModelInput, formulas: string[]): Promise<Outcome[]> {
    const known = new Map<string, Outcome>();
    const keys = formulas.map((formula) =>
      JSON.stringify([input.edition, input.sorts, input.data, input.tau, formula]),
    );
    for (const [i, key] of keys.entries()) {
      const failed = (thrown: unknown): Outcome => {
        const error = typedError(thrown);
        if (error instanceof LeewayError) return { reason: error.message };
        throw error;
      };
      known.set(
        key,
        this.known.get(key) ?? (await this.verified(input, formulas[i]).then(({ holds }) => holds, failed)),
      );
    }
    this.known = known;
    return keys.map((key) => known.get(key)!);
  }

  private async verified(input: ModelInput, formula: string): Promise<PlacedResult> {
    const { source, edition } = input;
    const options = { onProgress: this.onProgress };
    const parsed = parseFormula(formula, { file: 'formula' });
    if (this.loaded?.edition !== edition) {
      const monitor = new Monitor(options);
      const reader = new AutReader('model', monitor);
      for (const piece of await readSource(source, monitor)) reader.push(piece);
      this.loaded = { edition, model: reader.finish() };
    }
    const { model } = this.loaded;
    const result = checkWithPlaces(model, parsed, { ...options, ...optionsOf(input) });
    const verdict = verify(result.game, result.solution, options);
    if (!verdict.ok) throw new Error(`the solution is wrong, please report it: ${verdict.message}`);
    return result;
  }

  async check(input: ModelInput, formula: string, room: Room): Promise<Checked> {
    const result = await this.verified(input, formula);
    const { model } = this.loaded!;
    const evidence = result.evidence({ onProgress: this.onProgress });
    [this.evidence, this.game] = [evidence, result.game];
    const runs = [evidence.stem, evidence.loop];
    return {
      holds: result.holds,
      states: model.stateCount,
      transitions: model.transitionCount,
      warnings: [...dataOfModel(model).warnings, ...result.warnings],
      sentences: sentencesOf(evidence, result.holds, dataOfModel(model)),
      runs: runs.map((steps) => steps.slice(0, LISTED)),
      lengths: runs.map(({ length }) => length),
      isDrawable: fits(model, DRAWN),
      drawing: drawingOr(
        () => drawn(evidenceGraph(evidence, undefined, DRAWN), room),
        'The evidence is too large to draw here. It can still be downloaded.',
      ),
    };
  }

  /** The last evidence on its model, in which each state has the colour of the formula's value there. */
  whole(input: ModelInput, formula: string, room: Room): Drawing {
    const [{ model }, monitor] = [this.loaded!, new Monitor({ onProgress: this.onProgress })];
    const parsed = dataOfFormula(parseFormula(formula, { file: 'formula' }));
    const values = checkerFor(model, optionsOf(input), monitor).everywhere(parsed, monitor);
    const graph = evidenceGraph(this.evidence, model, DRAWN);
    const nodes = graph.nodes.map((node, state): LabelledGraph['nodes'][number] => {
      const winner = values[state] === undefined ? undefined : values[state] ? 0 : 1;
      return { ...node, winner };
    });
    const legend = [...graph.legend, 'The formula holds in the blue states, and fails in the orange ones.'];
    return { svg: drawn({ ...graph, nodes, legend }, room) };
  }

  file(extension: string): Blob {
    return blobOf(extension === '.pg' ? gameChunks(dataOf(this.game)) : modelChunks(dataOfModel(this.evidence.model)));
  }
}
