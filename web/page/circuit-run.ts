import type { Run, Synthesised, Value } from '../../src/explorer/specification/index.js';
import { byId, element, on } from './dom.js';
import type { Engine } from './engine.js';
import { findingsOn, remarkOn } from './run-wording.js';
import { type SignalControl, signalControl } from './signal-control.js';
import { timingDiagram } from './timing.js';

const part = (name: string): HTMLElement => byId(`specification-${name}`);

/** The person's values in one step, and those of them that the assumptions fix. */
interface Turn {
  readonly values: Value[];
  readonly fixed: (Value | undefined)[];
}

/** A circuit run step by step, with the signals that the person sets. */
export class CircuitRun {
  private circuit: Synthesised | undefined;
  /** The last is for the coming step. */
  private turns: Turn[] = [];
  private controls: SignalControl[] = [];
  private playing: Promise<unknown> = Promise.resolve();

  /** `onState` hears of the state in the drawing, and whether steps have led there. */
  constructor(
    private readonly engine: Engine<'specification'>,
    private readonly onState: (state: number | undefined, hasMoved: boolean) => void,
  ) {
    on('specification-step', 'click', () => this.play((turns) => this.after(turns)));
    on('specification-back', 'click', () => this.play((turns) => (turns.length > 1 ? turns.slice(0, -1) : turns)));
    on('specification-again', 'click', () => this.play(() => this.after([])));
  }

  start(circuit: Synthesised): Promise<void> {
    this.circuit = circuit;
    part('run-title').textContent = circuit.realizable
      ? `Run the ${circuit.isShield ? 'shield' : 'controller'}`
      : 'Play the controller';
    this.controls = circuit.theirs.map((signal, i) =>
      signalControl(signal, (change) =>
        this.play((turns) => {
          const { values, fixed } = turns.at(-1)!;
          return turns.with(-1, { values: values.with(i, change(values[i])), fixed });
        }),
      ),
    );
    part('signals').replaceChildren(
      element('span', 'hint', 'step'),
      ...this.controls.map((control) => control.element),
      ...circuit.own.map(({ name }) => Object.assign(element('span', '', name), { title: name })),
    );
    return this.play(() => this.after([]));
  }

  stop(): void {
    this.circuit = undefined;
  }

  /** With a further step. It has the values of the one before, but for those that the assumptions fix. */
  private async after(turns: readonly Turn[]): Promise<Turn[]> {
    const before = turns.at(-1)?.values ?? this.circuit!.theirs.map(({ rest }) => rest);
    const fixed = await this.engine.call(
      'fixedAfter',
      turns.map(({ values }) => values),
    );
    return [...turns, { values: before.map((value, i) => fixed[i] ?? value), fixed }];
  }

  /** Changes wait for one another, so that each is made to the result of the last. */
  private play(change: (turns: Turn[]) => Turn[] | Promise<Turn[]>): Promise<void> {
    const { circuit } = this;
    const isLive = (): boolean => circuit !== undefined && circuit === this.circuit;
    const done = this.playing.then(async () => {
      if (!isLive()) return;
      const turns = await change(this.turns);
      const given = turns.map(({ values }) => values);
      const run = isLive() && (await this.engine.call('run', given));
      if (!run || !isLive()) return;
      this.turns = turns;
      this.show(run, circuit!);
    });
    this.playing = done.catch(() => undefined);
    return done;
  }

  private show(run: Run, circuit: Synthesised): void {
    const { theirs, own, leads, realizable } = circuit;
    const [{ steps }, { values, fixed }] = [run, this.turns.at(-1)!];
    this.controls.forEach((control, i) => control.show(values[i], values[i] === fixed[i]));
    const rows = [...theirs, ...own].map((signal, i) => {
      const isTheirs = i < theirs.length;
      const known = isTheirs || leads || realizable ? steps : steps.slice(0, -1);
      const overruled = steps.flatMap((one, step) => (!isTheirs && one.overruled.includes(signal.name) ? step : []));
      return { signal, isTheirs, overruled, values: known.map((one) => one.values[i]) };
    });
    const broken = steps.flatMap((one, step) => (one.broken.length > 0 ? step : []));
    part('waves').replaceChildren(
      ...timingDiagram(rows, steps.length - 1, { loopStart: run.defeat?.loopStart, broken }),
    );
    part('waves').scrollLeft = part('waves').scrollWidth;
    part('back').ariaDisabled = String(steps.length === 1);
    const filled = theirs.flatMap(({ name }, i) => (values[i] === fixed[i] ? name : []));
    part('remark').textContent = remarkOn(run, circuit, filled);
    part('overruled').replaceChildren(...findingsOn(run, circuit).map((text) => element('li', 'warning', text)));
    this.onState(run.state, steps.length > 1);
  }
}
