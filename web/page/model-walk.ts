import { counted } from '../../src/explorer/display.js';
import type { Checked, Position, Transition } from '../../src/explorer/model/index.js';
import { button, byId, element, on, released } from './dom.js';
import type { Engine } from './engine.js';

/** Of the steps of a stem, of a loop and of the person's way, and of a state's actions. */
const LISTED = { steps: 500, way: 12, buttons: 12 };

const part = (name: string): HTMLElement => byId(`model-${name}`);
const isSame = (a: Transition, b: Transition | undefined): boolean => a.label === b?.label && a.to === b.to;

/** The evidence's step with this number: in its stem, and then round its loop for ever. */
const stepAt = ({ stem, loop }: Checked, index: number): Transition | undefined =>
  index < stem.length ? stem[index] : loop[(index - stem.length) % loop.length];

/** A walk through a model, action by action. It can follow the evidence, and leave it anywhere. */
export class ModelWalk {
  private checked: Checked | undefined;
  private way: Transition[] = [];
  private position: Position | undefined;
  private initial: Position | undefined;
  /** For each step of the evidence that is listed. */
  private chips = new Map<Transition, HTMLElement>();

  /** `onState` hears of each state that the walk comes to, and whether steps have led there. */
  constructor(
    private readonly engine: Engine<'model'>,
    private readonly onState: (state: number, hasMoved: boolean) => Promise<void>,
  ) {
    on('model-replay', 'click', () => this.next && this.go([...this.way, this.next]));
    on('model-back', 'click', () => this.go(this.way.slice(0, -1)));
    on('model-again', 'click', () => this.go([]));
  }

  get state(): number {
    return this.way.at(-1)?.to ?? this.checked!.initial;
  }

  start(checked: Checked): Promise<void> {
    this.checked = checked;
    this.chips = new Map();
    const { sentences, stem, loop } = checked;
    const parts = sentences.flatMap((text, i) => {
      const steps = [stem, loop][i] ?? [];
      const items = steps.slice(0, LISTED.steps).map((step, k) => this.chipFor(step, k + i * stem.length));
      if (steps.length > items.length) items.push(element('li', 'hint', `and ${steps.length - items.length} more`));
      return [
        ...(text ? [element('p', '', text)] : []),
        ...(items.length > 0 ? [element('ol', 'steps', ...items)] : []),
      ];
    });
    part('evidence').replaceChildren(...parts);
    part('replay').hidden = stem.length + loop.length === 0;
    return this.go([]);
  }

  stop(): void {
    this.checked = undefined;
  }

  /** Back to the start, without asking the worker. */
  rewind(): void {
    this.way = [];
    this.show(this.checked!, this.initial!);
  }

  /** Takes the first action that leads there, if any does. */
  async moveTo(state: number): Promise<void> {
    const move = this.position?.moves.find(({ to }) => to === state);
    if (move) await this.take(move);
  }

  /** The evidence's next step, as long as the walk has kept to it. */
  private get next(): Transition | undefined {
    const { checked, way } = this;
    return checked && this.isOnEvidence ? stepAt(checked, way.length) : undefined;
  }

  private get isOnEvidence(): boolean {
    return this.way.every((step, i) => isSame(step, stepAt(this.checked!, i)));
  }

  private async take(move: Transition): Promise<void> {
    if (move.from === this.state) await this.go([...this.way, move]);
  }

  private chipFor(step: Transition, index: number): HTMLElement {
    const jump = button('', '', () => this.go(Array.from({ length: index + 1 }, (_, i) => stepAt(this.checked!, i)!)));
    jump.append(element('code', '', step.label), element('span', 'hint', ` → ${step.to}`));
    jump.title = 'Replay up to here';
    this.chips.set(step, jump);
    return element('li', '', jump);
  }

  private async go(way: Transition[]): Promise<void> {
    const { checked, way: before } = this;
    if (!checked) return;
    this.way = way;
    const position = await this.engine.call('at', this.state).catch((error) => {
      if (way === this.way) this.way = before;
      throw error;
    });
    await released();
    if (way !== this.way || checked !== this.checked) return;
    this.show(checked, position);
    await this.onState(this.state, way.length > 0);
  }

  private show(checked: Checked, position: Position): void {
    const { way, next, isOnEvidence } = this;
    const earlier = way.length > 0 ? this.position?.components : undefined;
    this.position = position;
    if (way.length === 0) this.initial = position;
    const current = isOnEvidence && way.length > 0 ? stepAt(checked, way.length - 1) : undefined;
    for (const [step, chip] of this.chips) chip.ariaCurrent = step === current ? 'step' : null;
    part('back').ariaDisabled = String(way.length === 0);
    part('replay').ariaDisabled = String(!next);
    part('state').textContent = this.describe(checked, position);
    part('components').replaceChildren(
      ...position.components.map((line, i) => element('li', earlier && earlier[i] !== line ? 'changed' : '', line)),
    );
    const hadFocus = part('moves').contains(document.activeElement);
    part('moves').replaceChildren(...this.controlsFor(position.moves));
    if (hadFocus) (part('moves').querySelector('button') ?? part('back')).focus();
  }

  private describe({ stem, loop, holds }: Checked, { moves }: Position): string {
    const { way, state } = this;
    const labels = way.slice(-LISTED.way).map(({ label }) => label);
    const after = `after ${counted(way.length, 'step')}: ${way.length > LISTED.way ? '… . ' : ''}${labels.join(' . ')}`;
    const [evidence, length] = [holds ? 'witness' : 'counterexample', stem.length + loop.length];
    const isAtEnd =
      loop.length > 0 ? way.length >= length && (way.length - length) % loop.length === 0 : way.length === length;
    const remark =
      length === 0 || (this.isOnEvidence && !isAtEnd)
        ? ''
        : !this.isOnEvidence
          ? ` This is off the ${evidence}'s steps.`
          : loop.length > 0
            ? ' The loop is closed, and can repeat for ever.'
            : ` The ${evidence}'s steps end here.`;
    const outlook = moves.length === 0 ? ' No action is possible: this is a deadlock.' : '';
    return `State ${state}, ${way.length > 0 ? after : 'at the start'}.${remark}${outlook}`;
  }

  private controlsFor(moves: Position['moves']): HTMLElement[] {
    const textOf = ({ label, to }: Transition): string => `${label} → ${to}`;
    if (moves.length <= LISTED.buttons)
      return moves.map((move) => button(textOf(move), move.isEvidence ? 'settling' : '', () => this.take(move)));
    const list = element('select', '');
    list.ariaLabel = 'The next action';
    for (const move of moves) list.add(new Option(textOf(move)));
    return [list, button('Take it', '', () => this.take(moves[list.selectedIndex]))];
  }
}
