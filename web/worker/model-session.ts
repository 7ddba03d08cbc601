import { LeewayError, typedError } from '../../src/base/errors.js';
import { Monitor, type Progress } from '../../src/base/monitor.js';
import { evidenceSvg, fits } from '../../src/check/evidence/drawing.js';
import { sentencesOf } from '../../src/check/evidence/wording.js';
import {
  check,
  type CheckResult,
  type Evidence,
  type Model,
  parseFormula,
  type Transition,
} from '../../src/check/index.js';
import { AutReader } from '../../src/check/model/aut-reader.js';
import { modelChunks } from '../../src/check/model/aut-writer.js';
import { dataOfModel } from '../../src/check/model/model.js';
import { hiddenOf, sortsOf } from '../../src/cli/commands/check/sort-lists.js';
import { gameChunks } from '../../src/formats/writers.js';
import { dataOf, type Game } from '../../src/game/game.js';
import { verify } from '../../src/index.js';
import { blobOf, type Drawing, drawingOr } from './results.js';
import { readSource, type Source } from './source.js';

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
  warnings: string[];
  /** Before the stem, before the loop, and after both. */
  sentences: (string | undefined)[];
  /** Cut to a length that a page can list; `lengths` has the true ones. */
  runs: Transition[][];
  lengths: number[];
  drawing: Drawing;
}

const LISTED = 500;
/** More than a file takes, since the page can zoom. */
const DRAWN = { vertices: 100, edges: 200 };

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
      known.set(key, this.known.get(key) ?? (await this.decide(input, formulas[i]).then(({ holds }) => holds, failed)));
    }
    this.known = known;
    return keys.map((key) => known.get(key)!);
  }

  private async decide({ source, edition, sorts, data, tau }: ModelInput, formula: string): Promise<CheckResult> {
    const options = { onProgress: this.onProgress };
    const parsed = parseFormula(formula, { file: 'formula' });
    if (this.loaded?.edition !== edition) {
      const monitor = new Monitor(options);
      const reader = new AutReader('model', monitor);
      for (const piece of await readSource(source, monitor)) reader.push(piece);
      this.loaded = { edition, model: reader.finish() };
    }
    const { model } = this.loaded;
    const result = check(model, parsed, {
      ...options,
      data: data.trim() ? data : undefined,
      tau: hiddenOf(tau.trim() ? [tau] : []),
      sorts: sortsOf(sorts.split(';').filter((setting) => setting.trim())),
    });
    const verdict = verify(result.game, result.solution, options);
    if (!verdict.ok) throw new Error(`the solution is wrong, please report it: ${verdict.message}`);
    return result;
  }

  async check(input: ModelInput, formula: string, upright: boolean): Promise<Checked> {
    const result = await this.decide(input, formula);
    const { model } = this.loaded!;
    const evidence = result.evidence({ onProgress: this.onProgress });
    [this.evidence, this.game] = [evidence, result.game];
    const on = fits(model, DRAWN) ? model : undefined;
    const runs = [evidence.stem, evidence.loop];
    return {
      holds: result.holds,
      states: model.stateCount,
      transitions: model.transitionCount,
      warnings: [...model.warnings, ...result.warnings],
      sentences: sentencesOf(evidence, result.holds, dataOfModel(model)),
      runs: runs.map((steps) => steps.slice(0, LISTED)),
      lengths: runs.map(({ length }) => length),
      drawing: drawingOr(
        () => evidenceSvg(evidence, on, DRAWN, upright),
        'The evidence is too large to draw here. It can still be downloaded.',
      ),
    };
  }

  file(extension: string): Blob {
    return blobOf(extension === '.pg' ? gameChunks(dataOf(this.game)) : modelChunks(dataOfModel(this.evidence.model)));
  }
}
