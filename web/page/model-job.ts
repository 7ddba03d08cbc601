import { counted, type Download, stemOf } from '../../src/explorer/display.js';
import { type Diagnostic, reasonOf } from '../../src/explorer/failures.js';
import type { Checked, ModelInput, Outcome, Room, StatesDrawing } from '../../src/explorer/model/index.js';
import { vertexAt } from './canvas.js';
import { byId, on } from './dom.js';
import { failureText } from './editor.js';
import { Failure, Stopped } from './engine.js';
import { FormulaList, titleOf, urgencyOf, verdictOn } from './formula-list.js';
import { Job, type Surroundings } from './job.js';
import type { Fields, Keeper } from './keeper.js';
import { type Linked, tooLarge } from './link.js';
import { ModelTexts } from './model-texts.js';
import { ModelWalk } from './model-walk.js';
import {
  DEADLOCK_FREE,
  EXAMPLES,
  isSystem,
  loses,
  type ModelWork,
  recordOf,
  TEMPLATES,
  workIn,
  workOn,
} from './model-work.js';
import { isNarrow } from './viewport.js';

/** In milliseconds. */
const LONG_WORK = 3000;

/** A model and its formulas, with their verdicts and the evidence for one. */
export class ModelJob extends Job<'model', Checked> {
  protected readonly roles = 'Even defends the formula, and Odd attacks it.';
  private readonly texts = new ModelTexts(
    () => this.work,
    (change, isUndoOrRedo) => this.edit(change, isUndoOrRedo),
  );
  private readonly list = new FormulaList((chosen) => this.open({ ...this.work, chosen }));
  private readonly walk = new ModelWalk(this.engine, (state, hasMoved) => this.follow(state, hasMoved));
  private present = EXAMPLES.duplicate;
  /** The model was too large to keep, and has not been opened again. */
  private isLost = false;
  /** Counts the changes of the model. */
  private edition = 0;
  /** For each formula, if there are several. */
  private outcomes: Outcome[] = [];
  /** Several formulas have just been opened, and those that need a look are to come first. */
  private seeksFault = false;
  /** The states are shown, or are about to be, although there is no verdict. */
  private isBrowsing = false;
  private shown: StatesDrawing | undefined;
  private whole: StatesDrawing | undefined;

  constructor(surroundings: Surroundings, keeper: Keeper) {
    super('model', surroundings, keeper);
    on('model-whole', 'change', () => this.follow(this.walk.state, false));
    on('model-drawing', 'click', ({ target }) => this.walk.moveTo(this.shown!.states[vertexAt(target) ?? -1]));
    on('model-add', 'click', () => {
      const { formulas } = this.work;
      return this.open({
        ...this.work,
        formulas: [...formulas, { name: '', text: DEADLOCK_FREE }],
        chosen: formulas.length,
      });
    });
    on('model-remove', 'click', () =>
      this.open({ ...this.work, formulas: this.work.formulas.toSpliced(this.work.chosen, 1), chosen: 0 }),
    );
    on('model-use-processes', 'click', () => {
      const { data, formulas, chosen } = this.work;
      return this.open({ ...workOn(data.name || `${stemOf(this.name)}.mcrl2`, data.text), formulas, chosen });
    });
    const kept = keeper.recall('model', { ...recordOf(workOn('model.aut', '')), edited: false });
    [this.edited, this.isLost] = [kept?.edited ?? false, kept?.large ?? false];
    this.fill(kept ? workIn(kept) : this.present);
  }

  get work(): ModelWork {
    return { ...this.present, name: this.name };
  }

  /** Whether this file was the last one here, and too large to keep. */
  lacks(name: string): boolean {
    return this.isLost && this.name === name;
  }

  override linked(): Linked {
    if (typeof this.work.content !== 'string') throw tooLarge('model');
    return super.linked();
  }

  openExample(name: string): Promise<void> {
    return this.replace(EXAMPLES[name]);
  }

  startNew(name: string, ending: string): Promise<void> {
    return this.replace(workOn(name, TEMPLATES[ending]));
  }

  restore(fields: Fields): Promise<void> {
    return this.replace(workIn(fields), fields.edited === true, fields.large === true);
  }

  /** Work that has grown from the present one. Edits are set aside once, and only if it lacks something. */
  open(work: ModelWork, seeksFault = false): Promise<void> {
    if (loses(this.work, work)) {
      this.keeper.setAside('model');
      this.edited = false;
    }
    this.isLost &&= work.content === this.work.content;
    this.fill(work);
    this.seeksFault = seeksFault;
    this.keep();
    return this.run();
  }

  protected entry(): Fields {
    const record = recordOf(this.work);
    return { ...record, large: record.large || this.isLost, edited: this.edited };
  }

  protected async compute(): Promise<Checked> {
    if (this.isLost)
      throw new Failure({
        message: 'the model was too large to keep; open its file again. Its formulas are still here',
      });
    const { formulas } = this.work;
    const { outcomes } = this;
    setTimeout(() => {
      if (outcomes === this.outcomes && byId('job-model').ariaBusy === 'true' && isSystem(this.work))
        this.part('detail').textContent =
          'This may take long. After Cancel, you can step through it without a verdict.';
    }, LONG_WORK);
    for (const { text } of formulas.length > 1 ? formulas : []) {
      outcomes.push(await this.engine.call('outcome', this.input, text));
      this.list.show(formulas, this.work.chosen, outcomes);
    }
    if (this.seeksFault) {
      const order = [...outcomes.keys()].sort((a, b) => urgencyOf(outcomes[a]) - urgencyOf(outcomes[b]));
      this.fill({ ...this.work, formulas: order.map((i) => formulas[i]), chosen: 0 });
      this.outcomes = order.map((i) => outcomes[i]);
      this.list.show(this.work.formulas, 0, this.outcomes);
      this.keep();
    }
    const failure = this.outcomes[this.work.chosen]?.failure;
    if (failure) throw new Failure(failure);
    return this.check(true);
  }

  protected revive(): Promise<Checked> {
    return this.check(this.result?.holds !== undefined);
  }

  /** The verdicts so far stay in the list. */
  protected override cancel(): void {
    const { outcomes, isBrowsing } = this;
    super.cancel();
    this.list.show(this.work.formulas, this.work.chosen, outcomes);
    if (!isBrowsing) void this.browse();
  }

  /** A new worker numbers the states beyond the evidence anew. */
  protected override interrupt(): void {
    super.interrupt();
    if (this.result!.isWhole) return;
    this.walk.rewind();
    this.draw((this.shown = this.result!.drawing));
  }

  protected file(ending: string): Promise<Download> {
    return this.engine.call('file', ending);
  }

  protected blame(failure: Failure | undefined): void {
    this.texts.blame(this.isLost ? undefined : failure);
  }

  protected async fail(failure: Failure): Promise<void> {
    const outcomes = this.outcomes.length === this.work.formulas.length ? this.outcomes : [{ failure, warnings: [] }];
    const [verdict, tone] = verdictOn(outcomes, this.tell(outcomes));
    this.settle(verdict, failureText(failure, this.nameFor(failure, this.work.chosen)), tone);
    if (failure.file !== 'model') await this.browse();
  }

  protected async show(result: Checked): Promise<void> {
    const { holds, states, transitions, isWhole, isDrawable } = result;
    const { formulas, chosen } = this.work;
    this.part('whole-name').textContent = isDrawable ? 'Whole model' : 'States nearby';
    this.part('game').disabled = this.part('save-evidence').disabled = holds === undefined;
    [this.shown, this.whole] = [result.drawing, undefined];
    await this.walk.start(result);
    if (holds === undefined || result !== this.result) return;
    const outcomes = this.outcomes.length > 0 ? this.outcomes.with(chosen, result) : [result];
    const size = `${counted(states, 'state')} and ${counted(transitions, 'transition')}`;
    const extent = isWhole ? `The model has ${size}.` : `The model was explored only in part: ${size} were enough.`;
    const proof =
      formulas.length > 1
        ? `Each verdict is verified, and the evidence is for ${titleOf(formulas[chosen], chosen)}.`
        : "The solution of the formula's game is verified.";
    const [verdict, tone] = verdictOn(outcomes, this.tell(outcomes));
    this.settle(verdict, `${extent} ${proof}`, tone);
  }

  protected override withdraw(): void {
    [this.outcomes, this.isBrowsing] = [[], false];
    this.list.show(this.work.formulas, this.work.chosen, []);
    this.walk.stop();
    this.texts.mark([]);
  }

  private check(withFormula: boolean): Promise<Checked> {
    const { formulas, chosen } = this.work;
    return this.engine.call('check', this.input, withFormula ? formulas[chosen].text : undefined, this.room);
  }

  /** Without a verdict, the states can still be drawn and stepped through, unless they are at fault. */
  private async browse(): Promise<void> {
    if (this.isLost || typeof this.work.content !== 'string') return;
    this.isBrowsing = true;
    try {
      await this.display(await this.check(false));
    } catch (error) {
      if (!(error instanceof Failure || error instanceof Stopped)) throw error;
    }
  }

  /** Lists the warnings of all formulas, and the faults of those that the editor does not show. Returns how many warnings. */
  private tell(outcomes: readonly Outcome[]): number {
    const { chosen } = this.work;
    const textOf = (diagnostic: Diagnostic, formula: number): string =>
      failureText({ ...diagnostic, message: reasonOf(diagnostic) }, this.nameFor(diagnostic, formula));
    const warnings = new Set(outcomes.flatMap((outcome, i) => outcome.warnings.map((warning) => textOf(warning, i))));
    const faults = outcomes.flatMap(({ failure }, i) =>
      failure && i !== chosen ? textOf({ ...failure, file: failure.file ?? 'formula' }, i) : [],
    );
    this.warn([...warnings], [...new Set(faults)]);
    this.texts.mark(outcomes[chosen]?.warnings ?? []);
    return warnings.size;
  }

  /** Of the text that it is about. */
  private nameFor({ file }: Diagnostic, formula: number): string | undefined {
    const { name, formulas, data } = this.work;
    if (file !== 'formula') return file && (file === 'model' ? name : data.name || 'the data');
    return formulas.length > 1 ? titleOf(formulas[formula], formula) : formulas[0].name || 'the formula';
  }

  /** Draws the evidence alone while the walk is in it, and else the model. */
  private async follow(state: number, hasMoved: boolean): Promise<void> {
    const [{ result }, whole] = [this, this.part('whole')];
    if (!result) return;
    // Where the evidence does not have the state, or cannot be drawn, it is no choice.
    whole.disabled = !result.drawing.states.includes(state);
    const isAround = whole.checked || whole.disabled;
    const drawing = !isAround ? result.drawing : (this.whole ?? (await this.engine.call('around', state, this.room)));
    if (result !== this.result || state !== this.walk.state || isAround !== (whole.checked || whole.disabled)) return;
    if (isAround && result.isDrawable) this.whole = drawing;
    whole.indeterminate = whole.disabled && !whole.checked;
    this.part('title').textContent = isAround ? 'The states' : 'The evidence';
    if (drawing !== this.shown) this.draw((this.shown = drawing));
    this.select(drawing.states.indexOf(state), hasMoved);
  }

  private get input(): ModelInput {
    const { work, edition } = this;
    const { content, sorts, data, tau } = work;
    const source = typeof content === 'string' ? { text: content } : { file: content };
    return { source, isSystem: isSystem(work), edition, sorts, data: data.text, tau };
  }

  private get room(): Room {
    const { clientWidth, clientHeight } = byId('model-drawing');
    return { width: clientWidth, height: isNarrow() ? 0.5 * innerHeight : clientHeight };
  }

  private replace(work: ModelWork, isEdited = false, isLost = false): Promise<void> {
    this.keeper.setAside('model');
    [this.edited, this.isLost] = [isEdited, isLost];
    this.fill(work);
    this.keep();
    return this.run();
  }

  private edit(change: Partial<ModelWork>, isUndoOrRedo: boolean): void {
    this.isLost &&= change.content === undefined;
    this.fill({ ...this.work, ...change });
    this.changed(isUndoOrRedo);
  }

  private fill(work: ModelWork): void {
    const before = this.work;
    if (work.content !== before.content || isSystem(work) !== isSystem(before)) this.edition++;
    if (work.name !== before.name) this.part('whole').checked = false;
    [this.present, this.name, this.seeksFault] = [work, work.name, false];
    this.texts.show(work);
  }
}
