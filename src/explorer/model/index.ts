import { LeewayError, LimitError, typedError } from '../../base/errors.js';
import { Monitor, type Progress } from '../../base/monitor.js';
import { Checker, findEvidence } from '../../check/checker.js';
import { fits } from '../../check/evidence/drawing.js';
import { sentencesOf } from '../../check/evidence/wording.js';
import { dataOfFormula, type FormulaData } from '../../check/formula/formula.js';
import { type Evidence, parseFormula, type Transition } from '../../check/index.js';
import { modelChunks } from '../../check/model/aut-writer.js';
import { dataOfModel, type ModelData, modelOf } from '../../check/model/model.js';
import { snapshotOf } from '../../check/process/snapshot.js';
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

/** A model's states, and the evidence on them. Without a verdict there is none. */
export interface Checked {
  holds: boolean | undefined;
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
const MOST_STATES = 1_000_000;

interface Solved extends SolvedGame {
  formula: FormulaData;
  warnings: Diagnostic[];
}

/** The model in hand, and the evidence for its formula. */
export class ModelSession {
  private loaded: { edition: number; model: Loaded } | undefined;
  private held!: {
    input: ModelInput;
    loaded: Loaded;
    model: ModelData;
    walk: Walk;
    proof?: { solved: Solved; evidence: Evidence };
  };
  private readonly known = new Map<string, Outcome>();

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Throws if the model itself is broken. */
  async outcome(input: ModelInput, formula: string): Promise<Outcome> {
    const key = JSON.stringify([input.edition, input.sorts, input.data, input.tau, formula]);
    if (this.known.has(key)) return this.known.get(key)!;
    const model = await this.load(input);
    const outcome: Outcome = { warnings: [] };
    try {
      outcome.holds = this.verified(model, input, formula, outcome.warnings).holds;
    } catch (thrown) {
      const error = typedError(thrown);
      if (!(error instanceof LeewayError)) throw error;
      outcome.failure = diagnosticOf(error);
    }
    this.known.set(key, outcome);
    return outcome;
  }

  /** Without a formula, it only makes the states ready to be drawn and stepped through. */
  async check(input: ModelInput, formula: string | undefined, room: Room): Promise<Checked> {
    const [loaded, monitor] = [await this.load(input), this.newMonitor()];
    const solved = formula === undefined ? undefined : this.verified(loaded, input, formula, []);
    const evidence = solved && findEvidence(solved, monitor);
    const exploration = loaded instanceof SystemData ? loaded.exploration(monitor) : undefined;
    const model = solved?.product.model ?? (exploration ? snapshotOf(exploration) : (loaded as ModelData));
    const walk = new Walk(model, exploration);
    this.held = { input, loaded, model, walk, proof: solved && { solved, evidence: evidence! } };
    return {
      holds: solved?.holds,
      ...(exploration?.counts ?? { states: model.size, transitions: model.targets.length }),
      isWhole: exploration?.isComplete ?? true,
      initial: walk.initial,
      warnings: solved?.warnings ?? [],
      sentences: evidence ? sentencesOf(evidence, evidence.holds, model) : [],
      stem: evidence?.stem ?? [],
      loop: evidence?.loop ?? [],
      isDrawable: this.isDrawable,
      drawing: evidence ? evidencePicture(evidence, room) : { excuse: '', states: [] },
    };
  }

  at(state: number): Position {
    const [{ walk, proof }, monitor] = [this.held, this.newMonitor()];
    const part = proof && dataOfModel(proof.evidence.model);
    const settling = part?.ids!.includes(state) ? new Walk(part, undefined).movesFrom(state, monitor) : [];
    const keys = new Set(settling.map(({ label, to }) => `${to} ${label}`));
    return {
      components: walk.describe(state),
      moves: walk
        .movesFrom(state, monitor)
        .map((move) => ({ ...move, isEvidence: keys.has(`${move.to} ${move.label}`) })),
    };
  }

  /** The whole model if it is small, and else the states near this one. */
  around(state: number, room: Room): StatesDrawing {
    const [{ input, loaded, model, walk, proof }, monitor] = [this.held, this.newMonitor()];
    if (!this.isDrawable) return nearbyPicture((from) => walk.movesFrom(from, monitor), state, room);
    const values =
      proof &&
      new Checker(model, backgroundOf(loaded, input, monitor), monitor).everywhere(proof.solved.formula, monitor);
    return wholePicture(proof?.evidence, modelOf(model), values, room);
  }

  /** By the end of its name. */
  file(ending: string): Download {
    const { loaded, proof } = this.held;
    const whole = (): ModelData => (loaded instanceof SystemData ? loaded.wholeModel(this.newMonitor()) : loaded);
    const chunks =
      ending === '.pg'
        ? gameChunks(dataOf(proof!.solved.product.game))
        : modelChunks(ending === '.aut' ? whole() : dataOfModel(proof!.evidence.model));
    return { content: blobOf(chunks), warnings: [] };
  }

  private get isDrawable(): boolean {
    const { model } = this.held;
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
        if (progress.phase !== 'exploring' || progress.done <= MOST_STATES) return this.onProgress(progress);
        // The next formula starts with no states.
        this.loaded = undefined;
        throw new LimitError('the page explores at most a million states, and the command line goes further');
      },
    });
  }
}
