import { LeewayError, LimitError, typedError } from '../../base/errors.js';
import { Monitor, type Progress } from '../../base/monitor.js';
import { Checker, findEvidence } from '../../check/checker.js';
import { fits } from '../../check/evidence/drawing.js';
import { sentencesOf } from '../../check/evidence/wording.js';
import { dataOfFormula, type FormulaData } from '../../check/formula/formula.js';
import { type Evidence, parseFormula, type Transition } from '../../check/index.js';
import { modelChunks } from '../../check/model/aut-writer.js';
import { dataOfModel, modelOf } from '../../check/model/model.js';
import { SystemData } from '../../check/process/system.js';
import type { SolvedGame } from '../../check/question.js';
import { type Diagnostic, diagnosticOf } from '../../formats/diagnostic.js';
import { gameChunks } from '../../formats/writers.js';
import { dataOf } from '../../game/game.js';
import { verify } from '../../index.js';
import type { Source } from '../files/source.js';
import { blobOf, type Download, type Room } from '../results.js';
import { backgroundOf, checkerOf, type Loaded, loadModel, type ModelSettings } from './loading.js';
import { DRAWN, evidencePicture, nearbyPicture, type StatesDrawing, wholePicture } from './pictures.js';
import { Walk } from './walk.js';

export type { Transition } from '../../check/index.js';
export type { Room } from '../results.js';
export type { StatesDrawing } from './pictures.js';

export interface ModelInput extends ModelSettings {
  source: Source;
  /** Whether it is processes in mCRL2, or else an `.aut` file. */
  isSystem: boolean;
  /** The same number means the same source, which is then not read again. */
  edition: number;
}

/** Of one formula. It has either a verdict or a failure. */
export interface Outcome {
  holds?: boolean;
  failure?: Diagnostic;
  warnings: Diagnostic[];
}

export interface Checked {
  holds: boolean;
  states: number;
  transitions: number;
  /** False if the verdict was reached before all states were explored. */
  isWhole: boolean;
  initial: number;
  warnings: Diagnostic[];
  /** Before the stem, before the loop, and after both. */
  sentences: (string | undefined)[];
  stem: readonly Transition[];
  loop: readonly Transition[];
  drawing: StatesDrawing;
  /** Whether `around` draws the whole model. */
  isDrawable: boolean;
}

/** A state, as the person steps through the model. */
export interface Position {
  /** Of a system. */
  components: string[];
  moves: (Transition & { isEvidence: boolean })[];
}

/** Nothing watches a tab's memory, and the browser ends the whole page when that is full. */
const MOST_STATES = 2_000_000;

interface Solved extends SolvedGame {
  formula: FormulaData;
  warnings: Diagnostic[];
}

/** The model in hand, and the evidence for its formula. */
export class ModelSession {
  private loaded: { edition: number; model: Loaded } | undefined;
  private held!: { input: ModelInput; solved: Solved; evidence: Evidence; walk: Walk };
  private known = new Map<string, Outcome>();

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Throws if the model itself is broken. */
  async outcomes(input: ModelInput, formulas: string[]): Promise<Outcome[]> {
    const model = await this.load(input);
    const outcomeOf = (formula: string): Outcome => {
      const warnings: Diagnostic[] = [];
      try {
        return { holds: this.verified(model, input, formula, warnings).holds, warnings };
      } catch (thrown) {
        const error = typedError(thrown);
        if (error instanceof LeewayError) return { failure: diagnosticOf(error), warnings };
        throw error;
      }
    };
    const keys = formulas.map((text) => JSON.stringify([input.edition, input.sorts, input.data, input.tau, text]));
    this.known = new Map(keys.map((key, i) => [key, this.known.get(key) ?? outcomeOf(formulas[i])]));
    return keys.map((key) => this.known.get(key)!);
  }

  async check(input: ModelInput, formula: string, room: Room): Promise<Checked> {
    const loaded = await this.load(input);
    const solved = this.verified(loaded, input, formula, []);
    const [{ holds, warnings }, { model }, monitor] = [solved, solved.product, this.newMonitor()];
    const evidence = findEvidence(solved, monitor);
    const exploration = loaded instanceof SystemData ? loaded.exploration(monitor) : undefined;
    const walk = new Walk(model, exploration);
    this.held = { input, solved, evidence, walk };
    return {
      holds,
      ...(exploration?.counts ?? { states: model.size, transitions: model.targets.length }),
      isWhole: exploration?.isComplete ?? true,
      initial: walk.initial,
      warnings,
      sentences: sentencesOf(evidence, holds, model),
      stem: evidence.stem,
      loop: evidence.loop,
      isDrawable: this.isDrawable,
      drawing: evidencePicture(evidence, room),
    };
  }

  at(state: number): Position {
    const { walk, evidence } = this.held;
    const part = dataOfModel(evidence.model);
    const settling = part.ids!.includes(state) ? new Walk(part, undefined).movesFrom(state, new Monitor()) : [];
    const keys = new Set(settling.map(({ label, to }) => `${to} ${label}`));
    const moves = walk.movesFrom(state, this.newMonitor());
    return {
      components: walk.describe(state),
      moves: moves.map((move) => ({ ...move, isEvidence: keys.has(`${move.to} ${move.label}`) })),
    };
  }

  /** The whole model if it is small, and else the states near this one. */
  around(state: number, room: Room): StatesDrawing {
    const [{ input, solved, evidence, walk }, monitor] = [this.held, this.newMonitor()];
    if (!this.isDrawable) return nearbyPicture((from) => walk.movesFrom(from, monitor), state, room);
    const { model } = solved.product;
    const checker = new Checker(model, backgroundOf(this.loaded!.model, input, monitor), monitor);
    return wholePicture(evidence, modelOf(model), checker.everywhere(solved.formula, monitor), room);
  }

  /** By the end of its name. */
  file(ending: string): Download {
    const [{ solved, evidence }, { model }] = [this.held, this.loaded!];
    if (ending === '.pg') return { content: blobOf(gameChunks(dataOf(solved.product.game))), warnings: [] };
    const whole = (): ReturnType<typeof dataOfModel> =>
      model instanceof SystemData ? model.wholeModel(this.newMonitor()) : model;
    return { content: blobOf(modelChunks(ending === '.aut' ? whole() : dataOfModel(evidence.model))), warnings: [] };
  }

  private get isDrawable(): boolean {
    const { model } = this.held.solved.product;
    return !model.unexplored && fits(modelOf(model), DRAWN);
  }

  private async load({ source, isSystem, edition }: ModelInput): Promise<Loaded> {
    if (this.loaded?.edition === edition) return this.loaded.model;
    this.loaded = undefined;
    const monitor = this.newMonitor();
    const model = await loadModel(source, isSystem, monitor);
    // A model that can be drawn is explored to its end, even if a verdict takes less.
    const exploration = model instanceof SystemData ? model.exploration(monitor) : undefined;
    while (exploration && !exploration.isComplete && exploration.size <= DRAWN.vertices) exploration.search(monitor, 1);
    this.loaded = { edition, model };
    return model;
  }

  /** It adds to `warnings` even if it then throws. */
  private verified(model: Loaded, settings: ModelSettings, text: string, warnings: Diagnostic[]): Solved {
    const monitor = this.newMonitor();
    const formula = dataOfFormula(parseFormula(text, { file: 'formula' }));
    const checker = checkerOf(model, settings, monitor);
    warnings.push(...model.warnings, ...checker.warnings, ...checker.unusedSorts([formula]));
    const solved = checker.check(formula, monitor, { onWarning: (warning) => void warnings.push(warning) });
    const verdict = verify(solved.product.game, solved.solution, { onProgress: this.onProgress });
    if (!verdict.ok) throw new Error(`the solution is wrong, please report it: ${verdict.message}`);
    return { ...solved, formula, warnings };
  }

  private newMonitor(): Monitor {
    return new Monitor({
      onProgress: (progress) => {
        if (progress.phase === 'exploring' && progress.done > MOST_STATES)
          throw new LimitError('the page explores at most 2 million states, and the command line goes further');
        this.onProgress(progress);
      },
    });
  }
}
