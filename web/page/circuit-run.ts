import type { Overruling, Run, Synthesised } from '../../src/explorer/specification/index.js';
import { byId, element, on } from './dom.js';
import type { Engine } from './engine.js';
import { timingDiagram } from './timing.js';

const LISTED = 3;

const part = (name: string): HTMLElement => byId(`specification-${name}`);

/** A circuit run step by step, with the signals that the person sets. */
export class CircuitRun {
  private circuit: Synthesised | undefined;
  /** The person's values in each step, and last those for the coming one. */
  private given: boolean[][] = [];

  constructor(private readonly engine: Engine<'specification'>) {
    on('specification-step', 'click', () => this.play([...this.given, this.given.at(-1)!]));
    on('specification-back', 'click', () => this.given.length > 1 && this.play(this.given.slice(0, -1)));
    on('specification-again', 'click', () => this.play([this.given[0].map(() => false)]));
  }

  start(circuit: Synthesised): Promise<void> {
    this.circuit = circuit;
    part('run-title').textContent = circuit.realizable
      ? `Run it: you set the inputs${circuit.isShield ? ' and the wishes' : ''}`
      : 'Play the controller: you set the outputs';
    return this.play([circuit.theirs.map(() => false)]);
  }

  stop(): void {
    this.circuit = undefined;
  }

  private async play(given: boolean[][]): Promise<void> {
    const { circuit } = this;
    this.given = given;
    const run = await this.engine.call('run', given);
    if (!circuit || circuit !== this.circuit || given !== this.given) return;
    const { theirs, own, leads, realizable } = circuit;
    const { steps, overruled = [] } = run;
    const signals = [...theirs, ...own].map((name, i) => {
      const past = steps.map((digits) => digits[i]).join('');
      if (i < theirs.length) {
        const toggle = (): Promise<void> =>
          this.play(this.given.with(-1, this.given.at(-1)!.with(i, !this.given.at(-1)![i])));
        return { name, past, coming: given.at(-1)![i], toggle };
      }
      const coming = leads || realizable ? run.coming[i - theirs.length] === '1' : undefined;
      return {
        name,
        past,
        coming,
        overruled: overruled.flatMap(({ step, changed }) => (changed.includes(name) ? step : [])),
      };
    });
    const diagram = part('timing');
    const focused = [...diagram.querySelectorAll('button')].indexOf(document.activeElement as HTMLButtonElement);
    diagram.replaceChildren(...timingDiagram(signals, steps.length, run.defeat?.loopStart));
    diagram.querySelectorAll('button')[focused]?.focus();
    diagram.querySelector('.waves')!.scrollLeft = diagram.querySelector('.waves')!.scrollWidth;
    for (const state of part('drawing').querySelectorAll<SVGElement>('.vertex'))
      state.classList.toggle('selected', state.dataset.id === String(run.state));
    part('back').ariaDisabled = String(steps.length === 0);
    part('remark').textContent = remarkOn(run, circuit);
    part('overruled').replaceChildren(
      ...overruled
        .slice(-LISTED)
        .reverse()
        .map((one) => element('li', 'warning', reasonFor(one, steps.length))),
    );
  }
}

function reasonFor({ step, changed, loses, guarantee }: Overruling, coming: number): string {
  const why = !loses
    ? 'the patience is used up, and there must be progress now'
    : guarantee
      ? `the wish breaks line ${guarantee.line}, ${guarantee.text}`
      : 'after the wish, the environment could force a guarantee to fail';
  return `${step === coming ? 'The next step overrules' : `Step ${step} overruled`} ${changed.join(', ')}: ${why}.`;
}

function remarkOn({ steps, defeat }: Run, { realizable, isShield, theirs }: Synthesised): string {
  if (!defeat) {
    const switches = isShield ? 'inputs and the wishes' : realizable ? 'inputs' : 'outputs';
    const how = theirs.length > 0 ? `Switch the ${switches} by their names, then take a step.` : 'Take a step.';
    return realizable ? how : `${how} Try to meet the specification.`;
  }
  const { loopStart, part } = defeat;
  const loop = loopStart === steps.length - 1 ? `step ${loopStart}` : `steps ${loopStart} to ${steps.length - 1}`;
  return `If you repeat ${loop} for ever, so does the environment, and ${part ? `${part.text} fails at step ${part.step}` : 'the automaton rejects the run'}.`;
}
