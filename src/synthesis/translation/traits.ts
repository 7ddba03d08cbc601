import { type Formula, type Kind, memoised } from '../spec/formula.js';

/** Least fixpoints: they promise that something happens. */
export const isMu = (kind: Kind): boolean => kind === 'F' || kind === 'U' || kind === 'M';
/** Greatest fixpoints: they may wait for ever. */
export const isNu = (kind: Kind): boolean => kind === 'G' || kind === 'W' || kind === 'R';

/** `GF a` or `FG a`, which holds at every position of a word or at none. */
export function isLimit({ kind, operands }: Formula): boolean {
  return (kind === 'G' && operands[0].kind === 'F') || (kind === 'F' && operands[0].kind === 'G');
}

/** Where a formula in negation normal form stands in the hierarchy of Chang, Manna and Pnueli. */
export interface Traits {
  /** Without one it is a safety formula. */
  readonly mu: boolean;
  /** Without one it is a co-safety formula. */
  readonly nu: boolean;
  /** Without one it is in Σ2, and has a deterministic co-Büchi automaton. */
  readonly muUnderNu: boolean;
  /** Without one it is in Π2, and has a deterministic Büchi automaton. */
  readonly nuUnderMu: boolean;
}

const NONE: Traits = { mu: false, nu: false, muUnderNu: false, nuUnderMu: false };

/** With `skipLimits`, limit formulas count as signals. */
export function traitsFunction(skipLimits: boolean): (formula: Formula) => Traits {
  const traitsOf: (formula: Formula) => Traits = memoised((formula) => {
    if (skipLimits && isLimit(formula)) return NONE;
    const inner = formula.operands.map(traitsOf);
    const some = (trait: keyof Traits): boolean => inner.some((traits) => traits[trait]);
    const [mu, nu] = [isMu(formula.kind), isNu(formula.kind)];
    return {
      mu: mu || some('mu'),
      nu: nu || some('nu'),
      muUnderNu: some('muUnderNu') || (nu && some('mu')),
      nuUnderMu: some('nuUnderMu') || (mu && some('nu')),
    };
  });
  return traitsOf;
}
