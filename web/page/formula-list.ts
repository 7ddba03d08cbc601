import type { Outcome } from '../../src/explorer/model/index.js';
import { button, byId, element } from './dom.js';

export interface NamedFormula {
  readonly name: string;
  text: string;
}

const wordFor = (outcome: Outcome | undefined): string =>
  outcome === undefined ? '…' : outcome === true ? 'True' : outcome === false ? 'False' : 'No verdict';
const toneOf = (outcome: Outcome | undefined): string => (outcome === true ? 'good' : outcome === false ? 'bad' : '');

/** The formulas that were opened together, each with its verdict. The editor shows the chosen one. */
export class FormulaList {
  /** Empty while there is only the editor's. */
  formulas: NamedFormula[] = [];
  chosen = 0;
  private outcomes: Outcome[] = [];

  constructor(private readonly onChoice: (index: number) => unknown) {}

  /** As the kept work holds it. */
  get record(): string {
    return this.formulas.length > 0 ? JSON.stringify({ formulas: this.formulas, chosen: this.chosen }) : '';
  }

  set record(text: string) {
    const { formulas = [], chosen = 0 } = JSON.parse(text || '{}') as Partial<FormulaList>;
    // A link may hold anything.
    this.formulas = Array.from(formulas, ({ name, text }) => ({ name: String(name), text: String(text) }));
    this.chosen = this.formulas[chosen] ? chosen : 0;
    this.show([]);
  }

  /** The verdict on all together, with its tone; none unless there are several. */
  get summary(): [string, string] | undefined {
    const { outcomes } = this;
    if (outcomes.length === 0) return undefined;
    const failing = outcomes.filter((outcome) => outcome === false).length;
    const open = outcomes.filter((outcome) => typeof outcome === 'object').length;
    if (failing > 0) return [`False: ${failing} of ${outcomes.length}`, 'bad'];
    return open > 0 ? [`No verdict: ${open} of ${outcomes.length}`, ''] : [`True: all ${outcomes.length}`, 'good'];
  }

  show(outcomes: Outcome[]): void {
    this.outcomes = outcomes;
    const list = byId('model-formulas');
    const focused = [...list.children].indexOf(document.activeElement!);
    list.hidden = this.formulas.length === 0;
    list.replaceChildren(
      ...this.formulas.map(({ name }, i) => {
        const outcome = outcomes[i];
        const choice = button(`${name} `, '', () => this.onChoice(i));
        choice.append(element('strong', toneOf(outcome), wordFor(outcome)));
        choice.ariaCurrent = i === this.chosen ? 'true' : null;
        if (typeof outcome === 'object') choice.title = outcome.reason;
        return choice;
      }),
    );
    (list.children[focused] as HTMLElement | undefined)?.focus();
  }
}
