/** `Inf(set)` or `Fin(set)`; with `negated`, of the edges outside the set. */
export interface Atom {
  readonly kind: 'Inf' | 'Fin';
  readonly set: number;
  readonly negated: boolean;
}

export type Formula = boolean | Atom | { readonly kind: '&' | '|'; readonly operands: Formula[] };

/**
 * Parity: the first of the atoms whose edges a run takes for ever decides, Inf for it and Fin against; `otherwise`
 * decides if there is none. This covers Büchi, co-Büchi, one Rabin pair, `t` and `f`.
 * Generalised Büchi: a run must take the edges of every atom for ever.
 */
export type Acceptance =
  | { readonly kind: 'parity'; readonly atoms: readonly Atom[]; readonly otherwise: boolean }
  | { readonly kind: 'generalised-buchi'; readonly atoms: readonly Atom[] };

export function holds(atom: Atom, marks: readonly number[]): boolean {
  return marks.includes(atom.set) !== atom.negated;
}

/** Joins formulas, and removes constants and nested uses of the same operator. */
export function join(kind: '&' | '|', parts: Formula[]): Formula {
  if (parts.length === 1) return parts[0];
  if (parts.includes(kind === '|')) return kind === '|';
  const operands = parts.flatMap((part) =>
    typeof part === 'boolean' ? [] : part.kind === kind ? part.operands : [part],
  );
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? kind === '&');
}

function isAtom(formula: Formula, kind: Atom['kind']): formula is Atom {
  return typeof formula !== 'boolean' && formula.kind === kind;
}

/** Undefined for a condition that is not supported. */
export function classify(formula: Formula): Acceptance | undefined {
  if (typeof formula === 'boolean') return { kind: 'parity', atoms: [], otherwise: formula };
  if (formula.kind === '&' && formula.operands.every((operand) => isAtom(operand, 'Inf'))) {
    return { kind: 'generalised-buchi', atoms: formula.operands.toSorted((a, b) => a.set - b.set) };
  }
  const atoms: Atom[] = [];
  let rest: Formula = formula;
  while (typeof rest !== 'boolean' && 'operands' in rest) {
    const kind: Atom['kind'] = rest.kind === '|' ? 'Inf' : 'Fin';
    const operands: Formula[] = rest.operands;
    const first: Atom[] = operands.filter((operand) => isAtom(operand, kind));
    if (operands.length !== 2 || first.length !== 1) return undefined;
    atoms.push(first[0]);
    rest = operands[operands[0] === first[0] ? 1 : 0];
  }
  return { kind: 'parity', atoms: [...atoms, rest as Atom], otherwise: isAtom(rest, 'Fin') };
}

/** The max-parity priority of an edge under a parity condition. */
export function priorityFunction({
  atoms,
  otherwise,
}: Acceptance & { kind: 'parity' }): (marks: readonly number[]) => number {
  const lowest = otherwise ? 0 : 1;
  const priorityAt = (i: number): number => lowest + atoms.length - i;
  const bySet = new Map<number, number>();
  const negated: [Atom, number][] = [];
  atoms.forEach((atom, i) => {
    if (atom.negated) negated.push([atom, priorityAt(i)]);
    else if (!bySet.has(atom.set)) bySet.set(atom.set, priorityAt(i));
  });
  return (marks) =>
    marks.reduce(
      (highest, set) => Math.max(highest, bySet.get(set) ?? 0),
      negated.find(([atom]) => holds(atom, marks))?.[1] ?? lowest,
    );
}
