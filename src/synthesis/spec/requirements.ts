import type { Formula, Formulas } from './formula.js';

/** As in TLSF. The conjuncts of a formula are under ASSUME or GUARANTEE. */
export type Section = 'INITIALLY' | 'PRESET' | 'REQUIRE' | 'ASSERT' | 'ASSUME' | 'GUARANTEE';

export interface Requirement {
  readonly section: Section;
  /** Under REQUIRE and ASSERT, what must hold in each step. */
  readonly formula: Formula;
  /** In Spectra, where constraints have names and may come from several files. */
  readonly file?: string;
  readonly name?: string;
  readonly line: number;
  /** As it is written, on one line. */
  readonly text: string;
  /** Whether it is an invariant that is written for the next step, and so fails a step later than its formula. */
  readonly isLate?: boolean;
  /** Such as that a variable keeps to its type. Nobody can drop it. */
  readonly isImplied: boolean;
  /** For each implication in it, the formula that its left side holds at some step where it counts. */
  triggers(): Formula[];
}

/** One for each piece of the text, which may stand for several. */
export const asWritten = (requirements: readonly Requirement[]): Requirement[] => [
  ...new Map(requirements.map((one) => [`${one.file} ${one.line} ${one.text}`, one])).values(),
];

export const isAssumption = ({ section }: Pick<Requirement, 'section'>): boolean =>
  section === 'INITIALLY' || section === 'REQUIRE' || section === 'ASSUME';

export const isInvariant = ({ section }: Pick<Requirement, 'section'>): boolean =>
  section === 'REQUIRE' || section === 'ASSERT';

/** A specification as its requirements. */
export interface Outline {
  readonly formulas: Formulas;
  readonly requirements: readonly Requirement[];
  /** The specification with these alone. */
  formulaOf(requirements: readonly Pick<Requirement, 'section' | 'formula'>[]): Formula;
  /** A signal's name as the specification's own reader takes it. */
  spell(signal: string): string;
}

export function formulaOf(
  claims: readonly Pick<Requirement, 'section' | 'formula'>[],
  strict: boolean,
  formulas: Formulas,
): Formula {
  const part = (name: Section): Formula =>
    formulas.and(claims.flatMap(({ section, formula }) => (section === name ? [formula] : [])));
  return combined(part, strict, formulas);
}

/** One formula for all sections, as TLSF defines it. */
export function combined(part: (section: Section) => Formula, strict: boolean, formulas: Formulas): Formula {
  const [required, asserted] = [part('REQUIRE'), part('ASSERT')];
  const assumed = formulas.and([formulas.unary('G', required), part('ASSUME')]);
  const promised = formulas.and([strict ? formulas.true : formulas.unary('G', asserted), part('GUARANTEE')]);
  const safety = strict ? formulas.binary('W', asserted, formulas.not(required)) : formulas.true;
  const kept = formulas.and([safety, part('PRESET'), formulas.implies(assumed, promised)]);
  return formulas.implies(part('INITIALLY'), kept);
}
