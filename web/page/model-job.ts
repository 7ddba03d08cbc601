import delivery from '../../examples/delivery.mcf';
import noDuplicate from '../../examples/no-duplicate.mcf';
import protocol from '../../examples/protocol.aut';
import { counted } from '../../src/explorer/display.js';
import { type Diagnostic, diagnosticText, reasonOf } from '../../src/explorer/failures.js';
import type { Checked, ModelInput, Room } from '../../src/explorer/model/index.js';
import { byId, element, notify, on, stemOf } from './dom.js';
import { Editor } from './editor.js';
import type { Failure } from './engine.js';
import { FormulaList, type NamedFormula } from './formula-list.js';
import { Job, type Surroundings } from './job.js';
import { type Fields, type Keeper, withDefaults } from './keeper.js';
import { LANGUAGES } from './languages.js';
import { type Linked, tooLarge } from './link.js';
import { isNarrow } from './viewport.js';

const DEADLOCK_FREE = '% There is no deadlock.\n[true*] <true> true\n';
const EXAMPLES: Record<string, string> = { duplicate: noDuplicate, delivery, deadlock: DEADLOCK_FREE };
const FIRST = {
  name: 'protocol.aut',
  text: protocol,
  formula: noDuplicate,
  formulas: '',
  sorts: '',
  data: '',
  tau: '',
  large: false,
  edited: false,
};

function warningText(warning: Diagnostic): string {
  const { file, line } = warning;
  return file && line ? `${file}, line ${line}: ${reasonOf(warning)}` : diagnosticText(warning);
}

/** A model and a formula, with the verdict and its evidence. */
export class ModelJob extends Job<'model', Checked> {
  protected readonly roles = 'Even defends the formula, and Odd attacks it.';
  private readonly model = new Editor('model-text', {
    label: 'The model',
    language: LANGUAGES.model,
    fileName: () => `${stemOf(this.name)}.aut`,
    onInput: () => this.changed(true),
  });
  private readonly formula: Editor = new Editor('model-formula', {
    label: 'The formula',
    language: LANGUAGES.formula,
    fileName: () => `${stemOf(this.list.formulas[this.list.chosen]?.name ?? this.name)}.mcf`,
    onInput: () => this.changed(false),
  });
  private readonly data = new Editor('model-data', {
    label: "The model's data",
    language: LANGUAGES.source,
    fileName: () => `${stemOf(this.name)}.mcrl2`,
    onInput: () => this.changed(false),
  });
  /** A model that is too long to edit. */
  private large: Blob | undefined;
  /** What to say when the view opens, of a model that could not be kept. */
  private lost: string | undefined;
  private edition = 0;
  private readonly list = new FormulaList((index) => (this.choose(index), this.keepAndRun()));
  /** Formulas have just been opened, and the first that does not hold is to be shown. */
  private seeksFault = false;

  constructor(surroundings: Surroundings, keeper: Keeper) {
    super('model', surroundings, keeper);
    for (const id of ['model-sorts', 'model-tau']) on(id, 'input', () => this.changed(false));
    on('model-whole', 'change', () => this.redraw());
    this.fillAll(keeper.recall('model', FIRST) ?? FIRST);
  }

  /** Whether this file was the last one here, and too large to keep. */
  lacks(name: string): boolean {
    return this.lost !== undefined && this.name === name;
  }

  override wake(): Promise<void> {
    this.tellOfLoss();
    return super.wake();
  }

  override linked(): Linked {
    if (this.large) throw tooLarge('model');
    return super.linked();
  }

  openExample(name: string): Promise<void> {
    return this.restore({ ...FIRST, formula: EXAMPLES[name] });
  }

  restore(fields: Fields): Promise<void> {
    this.makeRoom();
    this.fillAll(withDefaults(fields, FIRST));
    this.tellOfLoss();
    return this.keepAndRun();
  }

  /** The person's formula stays, but an example's gives way to one that fits any model. */
  open(name: string, content: string | Blob, isAgain: boolean): Promise<void> {
    const isSame = this.lacks(name) || (isAgain && name === this.name);
    const hasOwnFormula =
      isSame || this.list.formulas.length > 0 || !Object.values(EXAMPLES).includes(this.formula.text);
    if (!this.lacks(name)) this.makeRoom();
    if (!isSame) {
      this.part('whole').checked = false;
      this.part('sorts').value = this.part('tau').value = '';
      this.showData('');
    }
    if (!hasOwnFormula) this.formula.show(DEADLOCK_FREE);
    this.edited &&= hasOwnFormula;
    this.lost = undefined;
    this.fill(name, content);
    return this.keepAndRun();
  }

  /** Those that are opened again take the places of their namesakes. */
  openFormulas(given: NamedFormula[], isAgain: boolean): Promise<void> {
    this.makeRoom();
    const others = isAgain ? this.list.formulas.filter(({ name }) => !given.some((one) => one.name === name)) : [];
    const formulas = [...given, ...others];
    this.list.formulas = formulas.length > 1 ? formulas : [];
    this.list.chosen = 0;
    this.seeksFault = true;
    this.formula.show(formulas[0].text);
    return this.keepAndRun();
  }

  openData(text: string): Promise<void> {
    this.showData(text);
    return this.keepAndRun();
  }

  protected async compute(): Promise<Checked> {
    const { input } = this;
    const texts = this.list.formulas.map(({ text }) => text);
    if (texts.length > 0) {
      const outcomes = await this.engine.call('outcomes', input, texts);
      if (this.seeksFault) {
        this.choose(
          Math.max(
            0,
            outcomes.findIndex((outcome) => outcome !== true),
          ),
        );
        this.keep();
      }
      this.list.show(outcomes);
    }
    return this.engine.call('check', input, this.formula.text, this.room);
  }

  protected file(extension: string): Promise<Blob> {
    return this.engine.call('file', extension);
  }

  protected blame(failure: Failure | undefined): void {
    this.model.blame(failure?.file === 'model' ? failure : undefined);
    this.data.blame(failure?.file === 'data' ? failure : undefined);
    if (failure?.file === 'data') this.part('declarations').setAttribute('open', '');
    this.formula.blame(failure?.file === 'model' || failure?.file === 'data' ? undefined : failure);
  }

  protected async show(result: Checked): Promise<void> {
    const { holds, states, transitions, warnings, sentences, runs, lengths, isDrawable } = result;
    const size = `${counted(states, 'state')} and ${counted(transitions, 'transition')}`;
    const parts = sentences.flatMap((text, i) => {
      const steps = (runs[i] ?? []).map(({ label, to }) =>
        element('li', '', element('code', '', label), element('span', 'hint', ` → ${to}`)),
      );
      if (lengths[i] > steps.length) steps.push(element('li', 'hint', `and ${lengths[i] - steps.length} more`));
      return [
        ...(text ? [element('p', '', text)] : []),
        ...(steps.length > 0 ? [element('ol', 'steps', ...steps)] : []),
      ];
    });
    this.part('evidence').replaceChildren(...parts);
    const [verdict, tone] = this.list.summary ?? (holds ? ['True', 'good'] : ['False', 'bad']);
    const name = this.list.formulas[this.list.chosen]?.name;
    const games = name
      ? `Each verdict is verified, and the evidence is for ${name}.`
      : "The solution of the formula's game is verified.";
    Object.assign(this.part('whole'), { disabled: !isDrawable, checked: isDrawable && this.part('whole').checked });
    this.part('whole').parentElement!.title = isDrawable ? '' : 'The model is too large to draw';
    await this.redraw();
    if (result !== this.result) return;
    this.warn(warnings.map(warningText));
    for (const [name, editor] of Object.entries({ formula: this.formula, data: this.data, model: this.model }))
      editor.mark(
        warnings.flatMap(({ file, line, column, message }) =>
          file === name && line ? { kind: 'warning', line, column, message } : [],
        ),
      );
    this.settle(verdict, `The model has ${size}. ${games}`, tone);
  }

  protected override withdraw(): void {
    this.list.show([]);
    for (const editor of [this.formula, this.data, this.model]) editor.mark([]);
  }

  /** The evidence alone, or on the whole model. */
  private async redraw(): Promise<void> {
    const [{ result }, isWhole] = [this, this.part('whole').checked];
    const drawing = isWhole
      ? await this.engine.call('whole', this.input, this.formula.text, this.room)
      : result?.drawing;
    if (result && result === this.result && isWhole === this.part('whole').checked) this.draw(drawing!);
  }

  private get input(): ModelInput {
    return {
      source: this.large ? { file: this.large } : { text: this.model.text },
      edition: this.edition,
      ...this.background,
    };
  }

  /** About what the list of steps leaves for the drawing. */
  private get room(): Room {
    const { clientWidth, clientHeight } = byId('model-drawing').parentElement!;
    return { width: clientWidth, height: isNarrow() ? 0.64 * innerHeight : clientHeight - 150 };
  }

  private get background(): { sorts: string; data: string; tau: string } {
    return { sorts: this.part('sorts').value, data: this.data.text, tau: this.part('tau').value };
  }

  private showData(text: string): void {
    this.part('declarations').toggleAttribute('open', text !== '');
    this.data.show(text);
  }

  private choose(index: number): void {
    this.seeksFault = false;
    this.list.chosen = index;
    this.formula.show(this.list.formulas[index].text);
  }

  private tellOfLoss(): void {
    if (this.lost) notify(this.lost);
    this.lost = undefined;
  }

  private fillAll({ name, text, formula, formulas, sorts, data, tau, large, edited }: typeof FIRST): void {
    this.lost = large ? `${name} was too large to keep; open it again. Its formula is still here.` : undefined;
    this.fill(name, text);
    this.formula.show(formula);
    this.list.record = formulas;
    this.part('sorts').value = sorts;
    this.part('tau').value = tau;
    this.showData(data);
    this.edited = edited;
  }

  private keepAndRun(): Promise<void> {
    this.keep();
    return this.run();
  }

  private fill(name: string, content: string | Blob): void {
    this.name = name;
    this.edition++;
    this.large = typeof content === 'string' ? undefined : content;
    this.model.show(typeof content === 'string' ? content : '');
    this.part('text-editor').hidden = this.part('text-tools').hidden = this.large !== undefined;
    this.part('no-text').hidden = this.large === undefined;
  }

  private changed(isModel: boolean): void {
    if (isModel) this.edition++;
    else if (this.list.formulas.length > 0) this.list.formulas[this.list.chosen].text = this.formula.text;
    this.seeksFault = false;
    this.edited = true;
    this.keep();
    this.runSoon();
  }

  private keep(): void {
    this.keeper.keep('model', this.entry());
  }

  protected entry(): Fields {
    const { name, model, formula, large } = this;
    return {
      name,
      text: model.text,
      formula: formula.text,
      formulas: this.list.record,
      ...this.background,
      large: large !== undefined,
      edited: this.edited,
    };
  }
}
