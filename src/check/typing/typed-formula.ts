import type { Expression } from '../data/core.js';
import { negated } from '../data/expressions.js';
import { BOOL } from '../data/sorts.js';
import type { Data, Variable } from '../data/syntax/tree.js';
import { BOOLEANS } from '../data/values.js';
import {
  type ActionFormula,
  isActionFormula,
  isNil,
  type Regular,
  type StateFormula,
  variablesIn,
} from '../formula/syntax.js';
import type { Typer } from './typer.js';

/** The data and the action formulas of one formula, as expressions. */
export class TypedFormula {
  /** In the order of the text. A fixpoint's argument comes with its parameter. */
  readonly parts = new Map<Data | ActionFormula, { expression: Expression; parameter?: Variable }>();

  constructor(
    root: StateFormula,
    readonly typer: Typer,
    private readonly nilIsAction: boolean,
  ) {
    this.visit(root);
  }

  of(part: Data | ActionFormula): Expression {
    return this.parts.get(part)!.expression;
  }

  private visit(formula: StateFormula): void {
    const { typer, parts } = this;
    if (formula.kind === 'val') parts.set(formula.data, { expression: typer.expression(formula.data, BOOL) });
    else if ('bound' in formula) {
      formula.bound.parameters.forEach((parameter, i) => {
        const operand = formula.operands[i];
        parts.set(operand, { expression: typer.expression(operand, typer.sortOf(parameter)), parameter });
      });
    } else if ('operands' in formula) formula.operands.forEach((operand) => this.visit(operand));
    else if ('variable' in formula) typer.sortOf(formula.variable);
    else if ('regular' in formula) this.visitRegular(formula.regular);
    if ('body' in formula) this.visit(formula.body);
  }

  private visitRegular(regular: Regular): void {
    if (isNil(regular) && !this.nilIsAction) return;
    if (isActionFormula(regular)) this.parts.set(regular, { expression: this.action(regular) });
    else for (const part of 'parts' in regular ? regular.parts : [regular.part]) this.visitRegular(part);
  }

  private action(formula: ActionFormula): Expression {
    const { typer } = this;
    const leaf = { operands: [], at: formula.at, end: formula.end };
    switch (formula.kind) {
      case 'true':
      case 'false':
        return { kind: 'value', value: BOOLEANS[+(formula.kind === 'true')], ...leaf };
      case 'val':
        return typer.expression(formula.data, BOOL);
      case 'label':
        return { kind: 'label', text: formula.text, ...leaf };
      case 'actions':
        return { kind: 'actions', actions: formula.actions.map((action) => typer.action(action)), ...leaf };
      case 'not':
        return negated(this.action(formula.body), formula);
      case 'forall':
      case 'exists':
        typer.sortOf(formula.variable);
        return typer.quantified(
          formula.kind,
          formula.variable,
          this.action(formula.body),
          variablesIn(formula),
          formula,
        );
      default: {
        const premises = formula.kind === 'implies' ? formula.operands.length - 1 : 0;
        const operands = formula.operands.map((operand, i) =>
          i < premises ? negated(this.action(operand)) : this.action(operand),
        );
        return { ...leaf, kind: formula.kind === 'and' ? 'and' : 'or', operands };
      }
    }
  }
}
