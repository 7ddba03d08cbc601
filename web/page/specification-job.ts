import automaton from '../../examples/arbiter.ehoa';
import tlsf from '../../examples/arbiter.tlsf';
import { counted } from '../../src/formats/wording.js';
import { settingsLeftBy } from '../../src/synthesis/read/settings.js';
import type { Run, SpecificationInput, Synthesised } from '../worker/specification-session.js';
import { on, sentence } from './dom.js';
import { Editor } from './editor.js';
import type { Failure } from './engine.js';
import { Job, type Surroundings } from './job.js';
import { type Fields, type Keeper, withDefaults } from './keeper.js';
import { timingDiagram } from './timing.js';
import { isNarrow } from './viewport.js';

type Entry = { name: string; edited: boolean } & { [K in keyof SpecificationInput]: SpecificationInput[K] };

const BLANK: Entry = {
  name: 'specification',
  text: '',
  inputs: '',
  outputs: '',
  moore: false,
  parameters: '',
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
  unrealizable: { name: 'cancel.ltl', text: 'G(request -> F grant)\n& G(cancel -> !grant)\n', outputs: 'grant' },
};

/** A specification, its checked circuit, and a run of that circuit step by step. */
export class SpecificationJob extends Job<'specification', Synthesised> {
  protected readonly roles =
    'Even is the controller and Odd the environment. Of a formula’s game, this is the part that was explored.';
  private readonly editor = new Editor('specification-text', () => this.changed());
  /** The person's values in each step, and last those for the coming one. */
  private given: boolean[][] = [];

  constructor(surroundings: Surroundings, keeper: Keeper) {
    super('specification', surroundings, keeper);
    for (const field of ['inputs', 'outputs', 'moore', 'parameters'])
      on(`specification-${field}`, 'input', () => this.changed());
    on('specification-step', 'click', () => this.play([...this.given, this.given.at(-1)!]));
    on('specification-back', 'click', () => this.given.length > 1 && this.play(this.given.slice(0, -1)));
    on('specification-again', 'click', () => this.play([this.given[0].map(() => false)]));
    this.fill(keeper.recall('specification', BLANK) ?? EXAMPLES.formula);
  }

  openExample(name: string): Promise<void> {
    return this.open(EXAMPLES[name]);
  }

  restore(fields: Fields): Promise<void> {
    return this.open(withDefaults(fields, BLANK));
  }

  open(entry: Partial<Entry>): Promise<void> {
    this.makeRoom();
    this.fill(entry);
    this.keeper.keep('specification', this.entry());
    return this.run();
  }

  protected compute(): Promise<Synthesised> {
    return this.engine.call('synthesise', this.entry(), isNarrow());
  }

  protected file(extension: string): Promise<Blob> {
    return this.engine.call('file', extension);
  }

  protected blame(failure: Failure | undefined): void {
    this.editor.blame(failure);
  }

  protected async show({ realizable, latches, gates, theirs, warnings }: Synthesised): Promise<void> {
    const size = `${counted(latches, 'latch', 'latches')} and ${counted(gates, 'gate')}`;
    const detail = realizable
      ? `The controller has ${size}, and has passed the model checker.`
      : 'This environment defeats every controller, and has passed the model checker.';
    this.part('title').textContent = realizable ? 'The controller' : 'The winning environment';
    this.part('run-title').textContent = realizable
      ? 'Run it: you set the inputs'
      : 'Play the controller: you set the outputs';
    await this.play([theirs.map(() => false)]);
    this.settle(
      realizable ? 'Realizable' : 'Unrealizable',
      [detail, ...warnings.map((warning) => sentence(`take care: ${warning}`))].join(' '),
      realizable ? 'good' : 'bad',
    );
  }

  private entry(): Entry {
    const [inputs, outputs, parameters] = ['inputs', 'outputs', 'parameters'].map((field) => this.part(field).value);
    const { name, edited } = this;
    return {
      name,
      edited,
      text: this.editor.area.value,
      inputs,
      outputs,
      moore: this.part('moore').checked,
      parameters,
    };
  }

  private fill(given: Partial<Entry>): void {
    const { name, edited, text, inputs, outputs, moore, parameters } = { ...BLANK, ...given };
    [this.name, this.edited] = [name, edited];
    this.editor.show(text);
    for (const [field, value] of Object.entries({ inputs, outputs, parameters })) this.part(field).value = value;
    this.part('moore').checked = moore;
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
    const { signals, moore, parameters } = settingsLeftBy(this.editor.area.value);
    for (const [field, shown] of Object.entries({ inputs: signals, outputs: signals, moore, parameters }))
      this.part(`${field}-field`).hidden = !shown;
  }

  private async play(given: boolean[][]): Promise<void> {
    const { result } = this;
    this.given = given;
    const run = await this.engine.call('run', given);
    if (!result || result !== this.result || given !== this.given) return;
    const { theirs, own, leads, realizable } = result;
    const coming = given.at(-1)!;
    const signals = [...theirs, ...own].map((name, i) => {
      const past = run.steps.map((digits) => digits[i]).join('');
      if (i >= theirs.length)
        return { name, past, coming: leads || realizable ? run.coming[i - theirs.length] === '1' : undefined };
      return {
        name,
        past,
        coming: coming[i],
        toggle: () => this.play(this.given.with(-1, this.given.at(-1)!.with(i, !this.given.at(-1)![i]))),
      };
    });
    const diagram = this.part('timing');
    const focused = [...diagram.querySelectorAll('button')].indexOf(document.activeElement as HTMLButtonElement);
    diagram.replaceChildren(...timingDiagram(signals, run.steps.length, run.defeat?.loopStart));
    diagram.querySelectorAll('button')[focused]?.focus();
    diagram.lastElementChild!.scrollLeft = diagram.lastElementChild!.scrollWidth;
    for (const state of this.part('drawing').querySelectorAll<SVGElement>('.vertex'))
      state.classList.toggle('selected', state.dataset.id === String(run.state));
    this.part('back').ariaDisabled = String(run.steps.length === 0);
    this.part('remark').textContent = remarkOn(run, result);
  }
}

function remarkOn({ steps, defeat }: Run, { realizable, theirs }: Synthesised): string {
  if (!defeat) {
    const how =
      theirs.length > 0
        ? `Switch the ${realizable ? 'inputs' : 'outputs'} by their names, then take a step.`
        : 'Take a step.';
    return realizable ? how : `${how} Try to meet the specification.`;
  }
  const { loopStart, part } = defeat;
  const loop = loopStart === steps.length - 1 ? `step ${loopStart}` : `steps ${loopStart} to ${steps.length - 1}`;
  return `If you repeat ${loop} for ever, so does the environment, and ${part ? `${part.text} fails at step ${part.step}` : 'the automaton rejects the run'}.`;
}
