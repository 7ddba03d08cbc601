import automaton from '../../examples/arbiter.ehoa';
import tlsf from '../../examples/arbiter.tlsf';
import { counted, kindOf, settingsLeftBy } from '../../src/explorer/display.js';
import type { SpecificationInput, Synthesised } from '../../src/explorer/specification/index.js';
import { CircuitRun } from './circuit-run.js';
import { element, guarded, on, stemOf } from './dom.js';
import { Editor } from './editor.js';
import { Engine, type Failure } from './engine.js';
import { explanationView, marksOf } from './explanation-view.js';
import { Job, type Surroundings } from './job.js';
import { type Fields, type Keeper, withDefaults } from './keeper.js';
import { LANGUAGES } from './languages.js';
import { isNarrow } from './viewport.js';

type Entry = { name: string; edited: boolean } & { [K in keyof SpecificationInput]: SpecificationInput[K] };

const BLANK: Entry = {
  name: 'specification',
  text: '',
  inputs: '',
  outputs: '',
  moore: false,
  parameters: '',
  shield: false,
  patience: '',
  edited: false,
};

const EXAMPLES: Record<string, Partial<Entry>> = {
  formula: {
    name: 'door.ltl',
    text: '// Each press opens the door soon.\nG(press -> X F open)\n// It shuts again at once,\n& G(open -> X !open)\n// and waits for the next press.\n& !open W press\n& G(open & !press -> X(!open W press))\n',
    outputs: 'open',
  },
  tlsf: { name: 'arbiter.tlsf', text: tlsf },
  automaton: { name: 'arbiter.ehoa', text: automaton },
  shield: {
    name: 'heater.ltl',
    text: '// Never heat with the window open,\nG(open -> !heat)\n// and rest again and again.\n& G F !heat\n',
    outputs: 'heat',
    shield: true,
    patience: '3',
  },
  unrealizable: { name: 'cancel.ltl', text: 'G(request -> F grant)\n& G(cancel -> !grant)\n', outputs: 'grant' },
};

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
    onInput: () => this.changed(),
  });
  private readonly running = new CircuitRun(this.engine);
  /** A worker of its own, so that the circuit can be run meanwhile. */
  private readonly explainer = new Engine('explanation');

  constructor(surroundings: Surroundings, keeper: Keeper) {
    super('specification', surroundings, keeper);
    for (const field of [...TEXT_FIELDS, 'moore', 'shield'])
      on(`specification-${field}`, 'input', () => this.changed());
    this.fill(keeper.recall('specification', BLANK) ?? EXAMPLES.formula);
  }

  openExample(name: string): Promise<void> {
    return this.open(EXAMPLES[name]);
  }

  restore(fields: Fields): Promise<void> {
    return this.open(withDefaults(fields, BLANK));
  }

  /** A file that is opened again keeps the fields that were filled for it. */
  openFile(name: string, text: string, settings: Fields | undefined, isAgain: boolean): Promise<void> {
    return this.restore({ ...(isAgain && name === this.name ? this.entry() : settings), name, text, edited: false });
  }

  protected entry(): Entry {
    const [inputs, outputs, parameters, patience] = TEXT_FIELDS.map((field) => this.part(field).value);
    const [moore, shield] = ['moore', 'shield'].map((field) => this.part(field).checked);
    const { name, edited } = this;
    return { name, edited, text: this.editor.text, inputs, outputs, moore, parameters, shield, patience };
  }

  protected compute(): Promise<Synthesised> {
    return this.engine.call('synthesise', this.entry(), isNarrow());
  }

  protected file(extension: string): Promise<Blob> {
    return this.engine.call('file', extension, stemOf(this.name));
  }

  protected blame(failure: Failure | undefined): void {
    this.editor.blame(failure);
  }

  protected async show(result: Synthesised): Promise<void> {
    const { realizable, isShield, latches, gates, warnings } = result;
    const size = `${counted(latches, 'latch', 'latches')} and ${counted(gates, 'gate')}`;
    const what = isShield ? 'shield' : 'controller';
    const detail = realizable
      ? `The ${what} has ${size}, and has passed the model checker.`
      : 'This environment defeats every controller, and has passed the model checker.';
    this.part('title').textContent = realizable ? `The ${what}` : 'The winning environment';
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
      const warnings = [...result.warnings, ...explained.warnings];
      this.warn(warnings.map(({ message }) => message));
      this.editor.mark(marksOf(warnings, explained.conflict));
      place.replaceChildren(...explanationView(explained, this.editor));
    } finally {
      if (result === this.result) place.ariaBusy = 'false';
    }
  }

  private open(entry: Partial<Entry>): Promise<void> {
    this.makeRoom();
    this.fill(entry);
    this.keeper.keep('specification', this.entry());
    return this.run();
  }

  private fill(given: Partial<Entry>): void {
    const entry = { ...BLANK, ...given };
    [this.name, this.edited] = [entry.name, entry.edited];
    this.editor.show(entry.text);
    for (const field of TEXT_FIELDS) this.part(field).value = entry[field];
    for (const field of ['moore', 'shield'] as const) this.part(field).checked = entry[field];
    this.showFields();
  }

  private changed(): void {
    this.edited = true;
    this.showFields();
    this.keeper.keep('specification', this.entry());
    this.runSoon();
  }

  /** Only those that this kind of text takes. */
  private showFields(): void {
    const { signals, moore, parameters } = settingsLeftBy(this.editor.text);
    const patience = this.part('shield').checked;
    for (const [field, shown] of Object.entries({ inputs: signals, outputs: signals, moore, parameters, patience }))
      this.part(`${field}-field`).hidden = !shown;
    this.editor.speak(LANGUAGES[this.kind]);
  }
}
