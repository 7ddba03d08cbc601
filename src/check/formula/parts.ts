import type { Monitor } from '../../base/monitor.js';
import type { Player } from '../../game/game.js';
import { shortened } from '../data/syntax/excerpt.js';
import { type Data, freeVariables, type Variable } from '../data/syntax/tree.js';
import { type ActionFormula, variablesIn } from './syntax.js';

/** A fixpoint. Its body is set once it is translated. */
export interface Binder {
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** The variables from outside on which its meaning depends. */
  readonly outer: readonly Variable[];
  readonly at: number;
  /** Odd for a least fixpoint, and no less than that of any inside it. */
  priority: number;
  body: Positive;
  text: string;
}

type Shape =
  /** With no operands, Even's is false and Odd's is true. */
  | { readonly kind: 'junction'; readonly owner: Player; readonly operands: readonly Positive[] }
  | { readonly kind: 'quantifier'; readonly owner: Player; readonly variable: Variable; readonly body: Positive }
  /** The owner picks values for the `chosen` variables together with the transition. */
  | {
      readonly kind: 'modality';
      readonly owner: Player;
      readonly action: ActionFormula;
      readonly chosen: readonly Variable[];
      readonly body: Positive;
    }
  | { readonly kind: 'val'; readonly data: Data; readonly negated: boolean }
  | { readonly kind: 'fixpoint' | 'call'; readonly binder: Binder; readonly operands: readonly Data[] };

/** A formula without negation and regular expressions. Even owns `||`, `exists` and diamonds, Odd their duals. */
export type Positive = Shape & {
  readonly id: number;
  readonly text: string;
  /** The data variables on which its meaning depends. */
  readonly variables: readonly Variable[];
  /** The highest priority in it. */
  readonly top: number;
};

/** Makes and numbers the parts of one formula. */
export class Parts {
  private count = 0;

  constructor(private readonly monitor: Monitor) {}

  make(shape: Shape, text: string): Positive {
    const variables = [...new Set(variablesOf(shape))];
    const inner = shape.kind === 'junction' ? shape.operands : 'body' in shape ? [shape.body] : [];
    const own = shape.kind === 'fixpoint' ? shape.binder.priority : 0;
    const top = inner.reduce((highest, part) => Math.max(highest, part.top), own);
    this.monitor.tick(20 + variables.length);
    return { ...shape, id: this.count++, text: shortened(text), variables, top };
  }
}

function variablesOf(shape: Shape): Variable[] {
  switch (shape.kind) {
    case 'junction':
      return shape.operands.flatMap(({ variables }) => variables);
    case 'quantifier':
      return shape.body.variables.filter((variable) => variable !== shape.variable);
    case 'modality':
      return [...variablesIn(shape.action), ...shape.body.variables].filter((free) => !shape.chosen.includes(free));
    case 'val':
      return freeVariables(shape.data);
    default:
      return [...shape.operands.flatMap(freeVariables), ...shape.binder.outer];
  }
}
