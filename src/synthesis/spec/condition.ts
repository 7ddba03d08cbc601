import type { Monitor } from '../../base/monitor.js';

/** `Inf`: a run takes edges with this mark for ever. `Fin`: it does not. */
export interface Atom {
  readonly kind: 'Inf' | 'Fin';
  readonly mark: number;
}

export type Operator = '&' | '|';

/** It has two operands or more, and no constant among them. */
export interface Compound {
  readonly kind: Operator;
  readonly operands: readonly Term[];
  readonly holdsWithAll: boolean;
  readonly hasInf: boolean;
}

export type Term = Atom | Compound;

/** An acceptance condition. It may nest as deeply as its file is long, so nothing here recurses. */
export type Condition = boolean | Term;

export const inf = (mark: number): Atom => ({ kind: 'Inf', mark });
export const fin = (mark: number): Atom => ({ kind: 'Fin', mark });

export function isAtom(term: Term): term is Atom {
  return term.kind === 'Inf' || term.kind === 'Fin';
}

/** Whether it accepts a run that sees every one of its marks for ever. */
export function holdsWithAll(condition: Condition): boolean {
  if (typeof condition === 'boolean') return condition;
  return isAtom(condition) ? condition.kind === 'Inf' : condition.holdsWithAll;
}

export function hasInf(condition: Condition): boolean {
  return typeof condition !== 'boolean' && (isAtom(condition) ? condition.kind === 'Inf' : condition.hasInf);
}

export function join(kind: Operator, parts: readonly Condition[]): Condition {
  if (parts.includes(kind === '|')) return kind === '|';
  const operands = parts.filter((part) => typeof part !== 'boolean');
  if (operands.length < 2) return operands[0] ?? kind === '&';
  const holds = kind === '&' ? operands.every(holdsWithAll) : operands.some(holdsWithAll);
  return { kind, operands, holdsWithAll: holds, hasInf: operands.some(hasInf) };
}

/** The terms that `kind` joins at the top, however they are bracketed. */
export function operandsOf(term: Term, kind: Operator): Term[] {
  const found: Term[] = [];
  for (const pending = [term]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next.kind !== kind) found.push(next);
    else for (let i = next.operands.length - 1; i >= 0; i--) pending.push(next.operands[i]);
  }
  return found;
}

/** Computes a value from the atoms up. */
export function fold<T>(
  term: Term,
  ofAtom: (atom: Atom) => T,
  combine: (kind: Operator, values: T[]) => T,
  monitor: Monitor,
): T {
  if (isAtom(term)) return ofAtom(term);
  const open = [{ kind: term.kind, operands: operandsOf(term, term.kind), values: [] as T[] }];
  for (;;) {
    monitor.tick(2);
    const { kind, operands, values } = open[open.length - 1];
    const next: Term | undefined = operands[values.length];
    if (next && isAtom(next)) values.push(ofAtom(next));
    else if (next) open.push({ kind: next.kind, operands: operandsOf(next, next.kind), values: [] });
    else {
      open.pop();
      const value = combine(kind, values);
      if (open.length === 0) return value;
      open[open.length - 1].values.push(value);
    }
  }
}

/** Fixes the marks for which `seen` tells whether a run sees them for ever. */
export function assume(condition: Condition, seen: (mark: number) => boolean | undefined, monitor: Monitor): Condition {
  if (typeof condition === 'boolean') return condition;
  const ofAtom = (atom: Atom): Condition => {
    const known = seen(atom.mark);
    return known === undefined ? atom : known === (atom.kind === 'Inf');
  };
  return fold(condition, ofAtom, join, monitor);
}

export function negate(condition: Condition, monitor: Monitor): Condition {
  if (typeof condition === 'boolean') return !condition;
  const ofAtom = ({ kind, mark }: Atom): Condition => (kind === 'Inf' ? fin(mark) : inf(mark));
  return fold(condition, ofAtom, (kind, values) => join(kind === '&' ? '|' : '&', values), monitor);
}

export function marksOf(condition: Condition, monitor: Monitor): Set<number> {
  const marks = new Set<number>();
  if (typeof condition !== 'boolean')
    fold(
      condition,
      ({ mark }) => void marks.add(mark),
      () => undefined,
      monitor,
    );
  return marks;
}

/** The mark of some `Fin` that keeps a term from holding with all its marks. */
export function obstacleIn(term: Term): number {
  while (!isAtom(term)) term = term.operands.find((operand) => !holdsWithAll(operand))!;
  return term.mark;
}

/**
 * For a condition like `Inf(3) | Fin(2) & (Inf(1) | …)`, in which the first mark that a run sees for ever decides:
 * the max-parity priority of an edge with the given marks. Undefined for any other.
 */
export function priorityFunction(condition: Condition): ((marks: readonly number[]) => number) | undefined {
  if (typeof condition === 'boolean') return () => (condition ? 0 : 1);
  const levels: Atom[][] = [];
  for (let rest: Term | undefined = condition; rest;) {
    const kind: Atom['kind'] = rest.kind === '|' || rest.kind === 'Inf' ? 'Inf' : 'Fin';
    const operands = operandsOf(rest, kind === 'Inf' ? '|' : '&');
    const others: Term[] = operands.filter((operand) => operand.kind !== kind);
    if (others.length > 1 || others.length === operands.length) return undefined;
    levels.push(operands.filter((operand): operand is Atom => operand.kind === kind));
    rest = others[0];
  }
  const lowest = levels[levels.length - 1][0].kind === 'Fin' ? 0 : 1;
  const priorities = new Map<number, number>();
  levels.reverse().forEach((atoms, i) => atoms.forEach(({ mark }) => priorities.set(mark, lowest + 1 + i)));
  return (marks) => marks.reduce((highest, mark) => Math.max(highest, priorities.get(mark) ?? 0), lowest);
}
