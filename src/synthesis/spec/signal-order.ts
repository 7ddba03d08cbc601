import type { Formula } from './formula.js';

/**
 * An order of the `wanted` signals for decision diagrams. A signal that is new to the text goes right behind the
 * one that came before it there, so two buses that are compared bit by bit are interleaved (Fujii, Ootomo and Hori 1993).
 */
export function signalOrder(whole: Formula, wanted: (name: string) => boolean): string[] {
  /** A linked list, whose head has no name. */
  const next = new Map<string | undefined, string | undefined>();
  const seen = new Set<Formula>();
  let last: string | undefined;
  for (const pending = [whole]; pending.length > 0;) {
    const formula = pending.pop()!;
    const { kind, name, operands } = formula;
    if (kind === 'signal' && wanted(name)) {
      if (!next.has(name)) next.set(name, next.get(last)).set(last, name);
      last = name;
    } else if (!seen.has(formula) || operands.length === 1) {
      seen.add(formula);
      for (let i = operands.length - 1; i >= 0; i--) pending.push(operands[i]);
    }
  }
  const order: string[] = [];
  for (let name = next.get(undefined); name !== undefined; name = next.get(name)) order.push(name);
  return order;
}
