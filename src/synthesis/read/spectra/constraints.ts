// The variables and constraints of a specification in bits, as they are gathered.
import type { Derived } from '../../spec/derived.js';
import { type Formula, Formulas, memoised } from '../../spec/formula.js';
import type { Section } from '../../spec/requirements.js';
import { boundsOf, type ScalarType, type Variable, variableOf } from '../../spec/signals.js';
import { Arithmetic } from './numbers.js';
import type { Span } from './syntax.js';

/** Of all variables together. */
const MAX_BITS = 100_000;

export interface Item {
  readonly section: Section;
  formula: Formula;
  readonly place: Span;
  readonly name?: string;
  /** What it says, where that is not what the user wrote there. Nobody can drop such an item. */
  readonly implied?: string;
  /** What holds from the first step on, if `formula` says that of the later of two steps. */
  readonly invariant?: Formula;
  /** The left sides of its implications. */
  readonly premises?: readonly Formula[];
  /** The variables of the monitor, counter or pattern that it is a rule of. */
  readonly defines?: readonly Variable[];
}

export class Constraints {
  readonly formulas = new Formulas();
  readonly variables: Variable[] = [];
  readonly items: Item[] = [];
  /** By their operator and operands. */
  readonly memories = new Map<string, Formula>();
  /** The bits that `define` has given their values. */
  readonly functions = new Map<string, Derived>();
  private bitCount = 0;

  /** Whoever sets it must keep to its type. */
  declare(name: string, side: Variable['side'], type: ScalarType, dimensions: number[], place: Span): Variable {
    const { formulas } = this;
    // No name in a specification has a '#'.
    const variable = variableOf(side === 'hidden' ? `${name}#${this.variables.length}` : name, side, type, dimensions);
    this.variables.push(variable);
    this.bitCount += variable.elements.length * variable.elements[0].bits.length;
    if (this.bitCount > MAX_BITS) throw place.source.limit(`the variables have more than ${MAX_BITS} bits`, place.at);
    const implied = `${name} keeps to its type`;
    this.invariant(side === 'env', formulas.and(this.domainsOf(variable)), { place, implied });
    return variable;
  }

  /** For each element, that it is of its type. */
  domainsOf({ type, elements }: Variable): Formula[] {
    const arithmetic = new Arithmetic(this.formulas);
    return elements.map(({ bits }) =>
      arithmetic.fits(
        bits.map((bit) => this.formulas.signal(bit)),
        ...boundsOf(type),
      ),
    );
  }

  add(section: Section, formula: Formula, about: Omit<Item, 'section' | 'formula'>): void {
    if (formula.kind !== 'true' || !about.implied) this.items.push({ section, formula, ...about });
  }

  define(bit: Formula, { first, next }: Derived, about: Pick<Item, 'place' | 'implied'>): void {
    this.functions.set(bit.name, { first, next });
    this.add('PRESET', this.formulas.binary('iff', bit, first), about);
    this.add('ASSERT', this.formulas.binary('iff', this.later(bit), next), about);
  }

  /** It holds from the first step on. */
  invariant(isAssumption: boolean, formula: Formula, about: Omit<Item, 'section' | 'formula'>): void {
    this.add(isAssumption ? 'INITIALLY' : 'PRESET', formula, { ...about, premises: [] });
    this.add(isAssumption ? 'REQUIRE' : 'ASSERT', this.later(formula), { ...about, invariant: formula });
  }

  /** The same formula of the next step, with X only on signals. */
  readonly later: (formula: Formula) => Formula = memoised((formula) =>
    formula.kind === 'signal'
      ? this.formulas.unary('X', formula)
      : this.formulas.withOperands(formula, formula.operands.map(this.later)),
  );

  readonly looksAhead: (formula: Formula) => boolean = memoised(
    ({ kind, operands }) => kind === 'X' || operands.some(this.looksAhead),
  );
}
