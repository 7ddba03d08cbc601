import type { Monitor } from '../../../base/monitor.js';
import { type Binary, type Formula, Formulas, isPast, type Kind, MAX_DEPTH, type Unary } from '../../spec/formula.js';
import type { SourceText } from '../../../formats/source-text.js';

export type Connective = Binary | 'and' | 'or' | 'implies';
/** The prefixes that may have bounds. */
export type Temporal = Exclude<Unary, 'not'> | 'Z';

/** An infix operator of a higher level binds more tightly. */
export interface Binding {
  readonly level: number;
  readonly groupsLeft: boolean;
}

/** Whether this is the letter of a past operator. */
export const looksBack = (text: string): boolean => text === 'Z' || isPast(text);

/**
 * A formula as it is written, with nothing simplified and at any depth. TLSF's patterns match these, and a chain
 * of `and` or `or` grows by one node a link, however it is bracketed.
 */
export class Syntax {
  /** Set by `FormulaBuilder`. */
  built: Formula | undefined;
  /** Where it stands in a formula's text, without parentheses around it. Set by that parser. */
  at = 0;
  end = 0;
  readonly hasFuture: boolean;
  /** Whether it has a past operator that stands inside no future one. */
  hasBarePast: boolean;

  constructor(
    readonly kind: Kind | 'implies',
    readonly left?: Syntax,
    readonly right?: Syntax,
    /** Of a signal. */
    readonly name = '',
  ) {
    this.hasFuture = (kind.length === 1 && !isPast(kind)) || left?.hasFuture === true || right?.hasFuture === true;
    this.hasBarePast = kind.length === 1 ? isPast(kind) : left?.hasBarePast === true || right?.hasBarePast === true;
  }

  static signal(name: string): Syntax {
    return new Syntax('signal', undefined, undefined, name);
  }

  static join(kind: 'and' | 'or', operands: readonly Syntax[]): Syntax {
    if (operands.length === 0) return new Syntax(kind === 'and' ? 'true' : 'false');
    return operands.reduce((left, right) => new Syntax(kind, left, right));
  }
}

/** Parentheses, and operators that group to the right. */
const MAX_NESTING = 100_000;

export function checkNesting(depth: number, source: SourceText, at: number): void {
  if (depth > MAX_NESTING) throw source.limit(`the text nests deeper than ${MAX_NESTING}`, at);
}

/** A formula that this operator has made. A past one may have no future inside. */
export function checkedPast(operator: string, formula: Syntax, source: SourceText, at: number, hint = ''): Syntax {
  if (!looksBack(operator) || !formula.hasFuture) return formula;
  throw source.error(`the past operator ${operator} cannot have X, F, G, U, W, R or M inside${hint}`, at);
}

export function checkBound(steps: number, source: SourceText, at: number): void {
  if (steps >= MAX_DEPTH)
    throw source.limit(
      `a counter of Spectra can count further, but here a bound makes the formula nest deeper than ${MAX_DEPTH}`,
      at,
    );
}

/** `Z a`, the weak yesterday, is `!Y !a`. */
export function prefixed(operator: Temporal | 'not', operand: Syntax): Syntax {
  if (operator !== 'Z') return new Syntax(operator, operand);
  return new Syntax('not', new Syntax('Y', new Syntax('not', operand)));
}

/** Whether the operator's bound is one step, as in `X[2]`, and no range, as in `F[1:2]`. */
export const takesOneStep = (operator: string): operator is 'X' | 'Y' | 'Z' => /^[XYZ]$/.test(operator);

/** The operator over the steps from `first` to `last`. As in syfco, `O` and `H` go back with `Y`. */
export function bounded(operator: Temporal, first: number, last: number, operand: Syntax): Syntax {
  const step = takesOneStep(operator) ? operator : looksBack(operator) ? 'Y' : 'X';
  const steps = [operand];
  while (steps.length <= last) steps.push(prefixed(step, steps.at(-1)!));
  const whole = Syntax.join(operator === 'F' || operator === 'O' ? 'or' : 'and', steps.slice(first));
  // Step 0 of `G[0:3]` has no X before it, but is inside a future operator all the same.
  if (step === 'X' && last > 0) whole.hasBarePast = false;
  return whole;
}

/** Turns syntax into formulas, without recursion. */
export class FormulaBuilder {
  constructor(
    private readonly monitor: Monitor,
    readonly formulas = new Formulas(),
  ) {}

  build(root: Syntax): Formula {
    const pending: { node: Syntax; operands?: Syntax[] }[] = [{ node: root }];
    while (pending.length > 0) {
      const top = pending[pending.length - 1];
      if (top.node.built) pending.pop();
      else if (top.operands) top.node.built = this.make(top.node, top.operands);
      else {
        const operands = (top.operands = this.operandsOf(top.node));
        for (let i = operands.length - 1; i >= 0; i--) if (!operands[i].built) pending.push({ node: operands[i] });
      }
    }
    return root.built!;
  }

  /** For `and`, `or` and `implies`, those of the whole chain. */
  private operandsOf(node: Syntax): Syntax[] {
    const chain = chainOf(node);
    if (!chain) return node.right ? [node.left!, node.right] : node.left ? [node.left] : [];
    const operands: Syntax[] = [];
    const seen = new Set<Syntax>();
    for (const pending = [node]; pending.length > 0;) {
      const next = pending.pop()!;
      this.monitor.tick(2);
      if (seen.has(next)) continue;
      seen.add(next);
      if (next.built || chainOf(next) !== chain) operands.push(next);
      else pending.push(next.right!, next.kind === 'implies' ? new Syntax('not', next.left) : next.left!);
    }
    return operands;
  }

  private make(node: Syntax, parts: readonly Syntax[]): Formula {
    const { formulas } = this;
    const { kind } = node;
    const operands = parts.map(({ built }) => built!);
    this.monitor.tick(operands.reduce((work, operand) => work + 1 + operand.operands.length, 10));
    if (kind === 'signal') return formulas.signal(node.name);
    if (kind === 'true' || kind === 'false') return formulas[kind];
    const chain = chainOf(node);
    if (chain) return formulas.join(chain, operands);
    return node.right
      ? formulas.binary(kind as Binary, operands[0], operands[1])
      : formulas.unary(kind as Unary, operands[0]);
  }
}

function chainOf({ kind }: Syntax): 'and' | 'or' | undefined {
  return kind === 'and' ? 'and' : kind === 'or' || kind === 'implies' ? 'or' : undefined;
}
