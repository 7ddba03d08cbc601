import type { Expression, Value } from '../core.js';
import type { Variable } from '../syntax/tree.js';

/** The values of variables, by their slots. All are from the pool. */
export type Frame = (Value | undefined)[];

/** Undefined stands for a doubt. The evaluator can tell which. */
export type Code = (frame: Frame) => Value | undefined;

export type Compile = (expression: Expression, scope: Scope) => Code;

/** Where the variables of some code lie in its frame. */
export class Scope {
  private readonly slots = new Map<Variable, number>();
  private readonly aliases = new Map<Variable, Code>();

  /** These get the first slots, after so many `reserved` ones. */
  constructor(
    variables: readonly Variable[],
    private readonly reserved = 0,
  ) {
    for (const variable of variables) this.slotOf(variable);
  }

  slotOf(variable: Variable): number {
    const { slots } = this;
    return slots.get(variable) ?? slots.set(variable, this.reserved + slots.size).get(variable)!;
  }

  /** For a variable that needs no slot, since it is a part of a value that has one. */
  alias(variable: Variable, code: Code): void {
    this.aliases.set(variable, code);
  }

  hasAlias(variable: Variable): boolean {
    return this.aliases.has(variable);
  }

  reader(variable: Variable): Code {
    const alias = this.aliases.get(variable);
    if (alias) return alias;
    const slot = this.slotOf(variable);
    return (frame) => frame[slot];
  }
}

/** Computes them all into a new list. Short ones are written out, since V8 then allocates exactly. */
export function gatherer(codes: readonly Code[]): (frame: Frame) => Frame {
  const [a, b, c, d] = codes;
  if (codes.length === 1) return (frame) => [a(frame)];
  if (codes.length === 2) return (frame) => [a(frame), b(frame)];
  if (codes.length === 3) return (frame) => [a(frame), b(frame), c(frame)];
  if (codes.length === 4) return (frame) => [a(frame), b(frame), c(frame), d(frame)];
  return (frame) => {
    const values: Frame = new Array(codes.length);
    for (let i = 0; i < codes.length; i++) values[i] = codes[i](frame);
    return values;
  };
}

export function areKnown(values: Frame): values is Value[] {
  for (let i = 0; i < values.length; i++) if (values[i] === undefined) return false;
  return true;
}
