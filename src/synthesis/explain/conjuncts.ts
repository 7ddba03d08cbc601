// Large specifications are examined in groups of conjuncts, so that no question is larger than it has to be.
import { type Formula, type Formulas, signalsOf } from '../spec/formula.js';
import type { Requirement } from '../spec/requirements.js';
import { groupsOf } from '../translation/groups.js';

/** A conjunct of a requirement, with its section, line and text. */
export interface Conjunct extends Requirement {
  readonly whole: Requirement;
  readonly signals: readonly string[];
}

export function conjunctsOf(requirements: readonly Requirement[], formulas: Formulas): Conjunct[] {
  const split = (formula: Formula): readonly Formula[] => {
    if (formula.kind === 'and') return formula.operands.flatMap(split);
    const isSplit = formula.kind === 'G' && formula.operands[0].kind === 'and';
    return isSplit ? formula.operands[0].operands.map((part) => formulas.unary('G', part)) : [formula];
  };
  return requirements.flatMap((whole) =>
    split(whole.formula).map((formula) => ({ ...whole, formula, whole, signals: signalsOf(formula) })),
  );
}

/** The requirements that they are, or are conjuncts of. */
export function wholesOf(items: readonly (Requirement | Conjunct)[]): Requirement[] {
  return [...new Set(items.map((item) => ('whole' in item ? item.whole : item)))];
}

/** One for each requirement, which says only what these conjuncts of it say. */
export function rejoined(conjuncts: readonly Conjunct[], formulas: Formulas): Conjunct[] {
  return groupsOf(conjuncts, ({ whole }) => [whole]).map((parts) => ({
    ...parts[0],
    formula: formulas.and(parts.map(({ formula }) => formula)),
    signals: [...new Set(parts.flatMap(({ signals }) => signals))],
  }));
}

/** Conjuncts in groups, of which no two share a signal that `links`. */
export class Groups {
  readonly all: readonly (readonly Conjunct[])[];
  private readonly places = new Map<string, number>();

  constructor(conjuncts: readonly Conjunct[], links: (signal: string) => boolean = () => true) {
    this.all = groupsOf(conjuncts, ({ signals }) => signals.filter(links));
    this.all.forEach((group, place) => {
      for (const signal of signalsIn(group).filter(links)) this.places.set(signal, place);
    });
  }

  /** The places in `all` of the groups that one of the signals links. */
  placesOf(signals: readonly string[]): number[] {
    return [...new Set(signals.flatMap((signal) => this.places.get(signal) ?? []))].sort((a, b) => a - b);
  }

  /** The members of those groups. */
  around(signals: readonly string[]): Conjunct[] {
    return this.placesOf(signals).flatMap((place) => this.all[place]);
  }
}

export const signalsIn = (conjuncts: readonly Conjunct[]): string[] => [
  ...new Set(conjuncts.flatMap(({ signals }) => signals)),
];
