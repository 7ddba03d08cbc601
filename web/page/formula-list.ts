import { counted } from '../../src/explorer/display.js';
import type { Outcome } from '../../src/explorer/model/index.js';
import { button, byId, element } from './dom.js';
import type { NamedText } from './model-work.js';

/** Warnings about the model come with every formula, and mark none. */
const isWarned = ({ warnings }: Outcome): boolean => warnings.some(({ file }) => file === 'formula');

/** The lower, the sooner the person should see it. */
export const urgencyOf = (outcome: Outcome): number =>
  outcome.holds === false ? 0 : outcome.failure ? 1 : isWarned(outcome) ? 2 : 3;

export const titleOf = ({ name }: NamedText, index: number): string => name || `formula ${index + 1}`;

/** The verdict on all together, with its tone. One that comes with a warning says so, since it may be true of a slip. */
export function verdictOn(outcomes: readonly Outcome[], warnings: number): [string, string] {
  const failing = outcomes.filter(({ holds }) => holds === false).length;
  const open = outcomes.filter(({ failure }) => failure).length;
  const share = (count: number): string => (outcomes.length > 1 ? `: ${count} of ${outcomes.length}` : '');
  if (failing > 0) return [`False${share(failing)}`, 'bad'];
  if (open > 0) return [`No verdict${share(open)}`, ''];
  const verdict = outcomes.length > 1 ? `True: all ${outcomes.length}` : 'True';
  return warnings > 0 ? [`${verdict}, with ${counted(warnings, 'warning')}`, 'doubtful'] : [verdict, 'good'];
}

/** Several formulas, each with its verdict once that is known. The editor shows the chosen one. */
export class FormulaList {
  private readonly list = byId('model-formulas');

  constructor(private readonly onChoice: (index: number) => unknown) {}

  show(formulas: readonly NamedText[], chosen: number, outcomes: readonly Outcome[]): void {
    const { list } = this;
    list.hidden = formulas.length === 1;
    // The buttons stay, so that none is replaced while it is pressed or has the focus.
    while (list.children.length > formulas.length) list.lastChild!.remove();
    for (let i = list.children.length; i < formulas.length; i++) list.append(button('', '', () => this.onChoice(i)));
    formulas.forEach((formula, i) => {
      const [choice, outcome] = [list.children[i] as HTMLElement, outcomes[i] as Outcome | undefined];
      const word = !outcome ? '…' : outcome.failure ? 'No verdict' : outcome.holds ? 'True' : 'False';
      const tone = !outcome || outcome.failure ? '' : !outcome.holds ? 'bad' : isWarned(outcome) ? 'doubtful' : 'good';
      const note = outcome && isWarned(outcome) ? ', with a warning' : '';
      choice.replaceChildren(`${titleOf(formula, i)} `, element('strong', tone, word + note));
      choice.ariaCurrent = i === chosen ? 'true' : null;
    });
    const { offsetTop, offsetHeight } = list.children[chosen] as HTMLElement;
    list.scrollTop = Math.min(offsetTop, Math.max(list.scrollTop, offsetTop + offsetHeight - list.clientHeight));
  }
}
