// Processes with their names resolved and their data typed.
import type { Expression, Sort } from '../data/core.js';
import type { Typed } from '../data/expressions.js';
import type { Span, Variable } from '../data/syntax/tree.js';
import type { Merge, OperatorKind } from './text/syntax.js';

export interface Action {
  readonly name: string;
  /** Those of its declaration. */
  readonly sorts: readonly Sort[];
  readonly operands: readonly Expression[];
}

export interface Rule {
  /** Sorted. */
  readonly from: readonly string[];
  /** Empty but in `rename` and `comm`. */
  readonly to: string;
  readonly at: number;
}

/** `allow`, `block`, `hide`, `rename` or `comm`, with what stands in its braces. */
export interface Operator {
  readonly kind: OperatorKind;
  readonly rules: readonly Rule[];
  /** A rule that has this name before its arrow. */
  readonly ruleFor: ReadonlyMap<string, Rule>;
  readonly at: number;
}

/** `tau` has no actions, and `delta` is the choice among none. A condition, a sequence and a left merge have two parts. */
export type Shape =
  | { readonly kind: 'actions'; readonly actions: readonly Action[] }
  | { readonly kind: 'call'; readonly definition: Definition; readonly operands: readonly Expression[] }
  | { readonly kind: 'choice' | 'sequence' | Merge; readonly parts: readonly Process[] }
  | { readonly kind: 'sum'; readonly variables: readonly Typed[]; readonly parts: readonly Process[] }
  | { readonly kind: 'if'; readonly condition: Expression; readonly parts: readonly Process[] }
  | { readonly kind: 'operator'; readonly operator: Operator; readonly parts: readonly Process[] };

export type Process = Shape &
  Span & {
    /** In the order of their declarations. */
    readonly free: readonly Variable[];
    /** Undefined in `init`. */
    readonly owner: Definition | undefined;
  };

export interface Definition {
  readonly name: string;
  readonly at: number;
  readonly parameters: readonly Typed[];
  body: Process;
}

/** All parts of it and of the definitions that it calls. Each comes before its own parts. */
export function reachedFrom(initial: Process): Process[] {
  const reached = new Set([initial]);
  for (const process of reached) for (const part of partsOf(process)) reached.add(part);
  return [...reached];
}

export function partsOf(process: Process): readonly Process[] {
  return process.kind === 'call' ? [process.definition.body] : process.kind === 'actions' ? [] : process.parts;
}

/** The least solution of one equation for each process, in which `valueOf` gives those of its parts. */
export function solved<T>(
  processes: readonly Process[],
  least: T,
  equation: (process: Process, parts: T[]) => T,
  areSame: (a: T, b: T) => boolean,
): Map<Process, T> {
  const values = new Map(processes.map((process) => [process, least]));
  const users = new Map(processes.map((process) => [process, [] as Process[]]));
  for (const process of processes) for (const part of partsOf(process)) users.get(part)!.push(process);
  const pending = new Set(processes.toReversed());
  for (const process of pending) {
    pending.delete(process);
    const value = equation(
      process,
      partsOf(process).map((part) => values.get(part)!),
    );
    if (areSame(value, values.get(process)!)) continue;
    values.set(process, value);
    for (const user of users.get(process)!) pending.add(user);
  }
  return values;
}
