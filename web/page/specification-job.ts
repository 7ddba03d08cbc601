import {
  counted,
  type Download,
  importedFiles,
  importsOf,
  importsRecord,
  kindOf,
  nameOf,
  settingsLeftBy,
  stemOf,
  type TextFile,
} from '../../src/explorer/display.js';
import type { Synthesised } from '../../src/explorer/specification/index.js';
import { CircuitRun } from './circuit-run.js';
import { element, guarded, on } from './dom.js';
import { Editor, failureText } from './editor.js';
import { Engine, Failure } from './engine.js';
import { explanationView, marksOf } from './explanation-view.js';
import { Job, type Surroundings } from './job.js';
import { type Fields, type Keeper, withDefaults } from './keeper.js';
import { LANGUAGES } from './languages.js';
import { BLANK, type Entry, EXAMPLES, TEMPLATES } from './specification-entries.js';
import { isNarrow } from './viewport.js';

const SWITCHES = ['moore', 'shield', 'calm'] as const;
const TEXT_FIELDS = ['inputs', 'outputs', 'parameters', 'patience'] as const;
const ENDINGS = { ltl: '.ltl', tlsf: '.tlsf', spectra: '.spectra', automaton: '.ehoa' };

/** A specification, its checked circuit, and what there is to say about both. */
export class SpecificationJob extends Job<'specification', Synthesised> {
  protected readonly roles =
    'Even is the controller and Odd the environment. Of a formula’s game, this is the part that was explored.';
  private readonly editor = new Editor('specification-text', {
    label: 'The specification',
    language: LANGUAGES.ltl,
    fileName: () => stemOf(this.name) + ENDINGS[this.kind],
    onInput: (_, isUndoOrRedo) => this.changed(isUndoOrRedo),
  });
  private readonly running = new CircuitRun(this.engine, (state, isFollowed) => this.select(state, isFollowed));
  /** A worker of its own, so that the circuit can be run meanwhile. */
  private readonly explainer = new Engine('explanation');
  /** Its name with its folders, and the files in Spectra that it can import. Only those that it does are kept. */
  private path = '';
  private atHand: TextFile[] = [];

  constructor(surroundings: Surroundings, keeper: Keeper) {
    super('specification', surroundings, keeper);
    // A calm controller has no wishes, so one switch turns the other off.
    on('specification-shield', 'input', () => (this.part('calm').checked = false));
    on('specification-calm', 'input', () => (this.part('shield').checked = false));
    for (const field of [...TEXT_FIELDS, ...SWITCHES]) on(`specification-${field}`, 'input', () => this.changed());
    this.fill(keeper.recall('specification', BLANK) ?? EXAMPLES.formula);
  }

  openExample(name: string): Promise<void> {
    return this.open(EXAMPLES[name]);
  }

  restore(fields: Fields): Promise<void> {
    return this.open(withDefaults(fields, BLANK));
  }

  startNew(name: string, ending: string): Promise<void> {
    return this.open({ ...TEMPLATES[ending], name });
  }

  /** What may import other files. */
  get main(): TextFile {
    return { path: this.path, text: this.editor.text };
  }

  /** `spectra` has all files in Spectra that came with it. A file that is opened again keeps the fields that were filled for it. */
  openFile(
    { path, text }: TextFile,
    spectra: TextFile[],
    settings: Fields | undefined,
    isAgain: boolean,
  ): Promise<void> {
    const name = nameOf(path);
    const fields = isAgain && name === this.name ? this.entry() : settings;
    this.keeper.setAside('specification');
    // The new one may import the one that is open.
    if (this.kind === 'spectra') this.atHand = this.withFiles([this.main]);
    this.atHand = this.withFiles(spectra);
    this.fill(withDefaults({ ...fields, name, text, imports: '', edited: false }, BLANK));
    this.path = path;
    this.showFields();
    this.keep();
    return this.run();
  }

  /** Files that the present specification imports. */
  openImports(spectra: TextFile[]): Promise<void> {
    this.atHand = this.withFiles(spectra);
    this.showFields();
    this.keep();
    return this.run();
  }

  override rename(name: string): void {
    this.path = this.path.slice(0, -nameOf(this.path).length) + name;
    super.rename(name);
  }

  protected entry(): Entry {
    const [inputs, outputs, parameters, patience] = TEXT_FIELDS.map((field) => this.part(field).value);
    const [moore, shield, calm] = SWITCHES.map((field) => this.part(field).checked);
    const [{ name, edited }, imports] = [this, importsRecord(importsOf(this.main, this.atHand))];
    return {
      name,
      edited,
      text: this.editor.text,
      inputs,
      outputs,
      moore,
      parameters,
      shield,
      patience,
      calm,
      imports,
    };
  }

  protected compute(): Promise<Synthesised> {
    return this.engine.call('synthesise', this.entry(), isNarrow());
  }

  protected revive(): Promise<unknown> {
    return this.compute();
  }

  /** What defeats every controller must not pass for one. */
  protected override get downloadStem(): string {
    return stemOf(this.name) + (this.result?.realizable ? '' : '_environment');
  }

  protected file(ending: string): Promise<Download> {
    return this.engine.call('file', ending.slice(ending.lastIndexOf('.')), this.downloadStem);
  }

  /** Only a fault in an imported file names that. */
  protected blame(failure: Failure | undefined): void {
    this.editor.blame(failure?.file ? { message: failureText(failure, failure.file) } : failure);
  }

  protected fail(failure: Failure): void {
    this.settle('No verdict', failureText(failure, failure.file));
  }

  protected async show(result: Synthesised): Promise<void> {
    const { realizable, isShield, latches, gates, warnings } = result;
    const size = `${counted(latches, 'latch', 'latches')} and ${counted(gates, 'gate')}`;
    const what = isShield ? 'shield' : this.part('calm').checked ? 'calm controller' : 'controller';
    const detail = realizable
      ? `The ${what} has ${size}, and has passed the model checker.`
      : 'This environment defeats every controller, and has passed the model checker.';
    this.part('title').textContent = realizable ? `The ${what}` : 'The winning environment';
    this.part('download').textContent = realizable ? 'Download' : 'There is no controller. Download the environment:';
    await this.running.start(result);
    if (result !== this.result) return;
    this.settle(realizable ? 'Realizable' : 'Unrealizable', detail, realizable ? 'good' : 'bad');
    this.warn(warnings.map(({ message }) => message));
    this.editor.mark(marksOf(warnings));
    if (result.hasRequirements) void guarded(() => this.explain(result))();
  }

  protected override withdraw(): void {
    if (this.explainer.busy) this.explainer.stop();
    this.running.stop();
    this.editor.mark([]);
    Object.assign(this.part('explanation'), { textContent: '', ariaBusy: 'false' });
  }

  private get kind(): keyof typeof ENDINGS {
    const kind = kindOf(this.editor.text.slice(0, 1 << 16));
    return kind === 'tlsf' || kind === 'spectra' || kind === 'automaton' ? kind : 'ltl';
  }

  private async explain(result: Synthesised): Promise<void> {
    const place = this.part('explanation');
    place.ariaBusy = 'true';
    if (!result.realizable) place.append(element('p', 'hint', 'Looking for the reason…'));
    try {
      const explained = await this.explainer.call('explain', this.entry(), result.realizable);
      const warnings = [...explained.warnings, ...result.warnings];
      this.warn(warnings.map(({ message }) => message));
      this.editor.mark(marksOf(warnings, explained.conflict));
      this.editor.scrollTo(explained.conflict.flatMap(({ file, line }) => (file ? [] : line)));
      place.replaceChildren(...explanationView(explained, this.editor));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      place.replaceChildren(element('p', 'hint', `There is no explanation. ${failureText(error)}`));
    } finally {
      if (result === this.result) place.ariaBusy = 'false';
    }
  }

  private open(entry: Partial<Entry>): Promise<void> {
    this.keeper.setAside('specification');
    this.fill(entry);
    this.keep();
    return this.run();
  }

  /** Newer files take the places of their namesakes. */
  private withFiles(files: readonly TextFile[]): TextFile[] {
    const names = new Set(files.map(({ path }) => nameOf(path)));
    return [...files, ...this.atHand.filter(({ path }) => !names.has(nameOf(path)))];
  }

  private fill(given: Partial<Entry>): void {
    const entry = { ...BLANK, ...given };
    [this.name, this.path, this.edited] = [entry.name, entry.name, entry.edited];
    this.atHand = this.withFiles(importedFiles(entry.imports));
    this.editor.show(entry.text);
    for (const field of TEXT_FIELDS) this.part(field).value = entry[field];
    for (const field of SWITCHES) this.part(field).checked = entry[field];
    this.showFields();
  }

  protected override changed(isUndoOrRedo = false): void {
    this.showFields();
    super.changed(isUndoOrRedo);
  }

  /** Only those that this kind of text takes. */
  private showFields(): void {
    const { signals, moore, parameters } = settingsLeftBy(this.editor.text);
    const patience = this.part('shield').checked;
    for (const [field, shown] of Object.entries({ inputs: signals, outputs: signals, moore, parameters, patience }))
      this.part(`${field}-field`).hidden = !shown;
    const imported = Array.from(importsOf(this.main, this.atHand).values(), ({ path }) => path);
    this.part('imports').textContent = imported.length > 0 ? `It imports ${imported.join(', ')}.` : '';
    this.editor.speak(LANGUAGES[this.kind]);
  }
}
