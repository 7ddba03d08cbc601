import type { Expression } from '../../data/core.js';
import { type Bindings, substituted } from '../../data/expressions.js';
import { ANY } from '../../data/sorts.js';
import type { Process } from '../process.js';

/** A process within others that call it, whose arguments stand for its parameters. */
export interface Bound {
  readonly process: Process;
  readonly bindings: Bindings;
}

export const unbound = (process: Process): Bound => ({ process, bindings: new Map() });

export function partsIn({ process, bindings }: Bound): Bound[] {
  if (process.kind === 'actions') return [];
  if (process.kind !== 'call') return process.parts.map((part) => ({ process: part, bindings }));
  const { parameters, body } = process.definition;
  const values = parameters.map(({ variable }, i) => [variable, substituted(process.operands[i], bindings)] as const);
  return [{ process: body, bindings: new Map(values) }];
}

/** Itself, or the body of the definition that it calls in the end. */
export function unfolded(bound: Bound): Bound {
  return bound.process.kind === 'call' ? unfolded(partsIn(bound)[0]) : bound;
}

/** What stands for each of its free variables. */
export function argumentsOf({ process: { free, at, end }, bindings }: Bound): Expression[] {
  return free.map(
    (variable) => bindings.get(variable) ?? { kind: 'variable', variable, sort: ANY, operands: [], at, end },
  );
}
