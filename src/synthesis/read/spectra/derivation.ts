// Monitors, counters and the like whose rules leave the controller no choice.
import type { Monitor } from '../../../base/monitor.js';
import { type Bdd, FALSE, not } from '../../../bdd/bdd.js';
import type { Derived } from '../../spec/derived.js';
import { type Formula, memoised, nextSignalsOf, signalsOf } from '../../spec/formula.js';
import { bitsOf, type Variable, valuesIn, valueText } from '../../spec/signals.js';
import type { Constraints, Item } from './constraints.js';
import { RuleDiagrams } from './rule-diagrams.js';

/** For the rules of one variable. Past it, the variable counts as a choice, which changes no verdict. */
const WORK = 400_000;
/** Operations on diagrams recurse once for each. */
const MOST_SIGNALS = 400;

const SHOWN_VALUES = 12;

/** A step in which the rules give a variable no value, or several. */
export interface Gap {
  readonly variable: Variable;
  readonly kind: 'no next value' | 'several next values' | 'several first values';
  /** Values with which that happens. */
  readonly example: string;
}

/** Each derived bit reads only earlier ones in its own step. */
export function derivationOf(
  constraints: Constraints,
  monitor: Monitor,
): { derived: Map<string, Derived>; gaps: Gap[] } {
  const rules = new Map<Variable, Item[]>();
  for (const item of constraints.items)
    if (item.defines && !rules.get(item.defines[0])?.push(item)) rules.set(item.defines[0], [item]);
  const owners = new Map(constraints.variables.flatMap((variable) => bitsOf([variable]).map((bit) => [bit, variable])));
  const [found, gaps] = [new Map(constraints.functions), [] as Gap[]];
  for (const items of rules.values()) {
    const functions = monitor.within(WORK, () => solved(items, constraints, owners, gaps, monitor));
    for (const [bit, functionsOfBit] of functions ?? []) found.set(bit, functionsOfBit);
  }
  return { derived: inOrder(found), gaps };
}

function solved(
  items: readonly Item[],
  constraints: Constraints,
  owners: ReadonlyMap<string, Variable>,
  gaps: Gap[],
  monitor: Monitor,
): Map<string, Derived> | undefined {
  const { formulas } = constraints;
  const own = items[0].defines!;
  const bits = bitsOf(own);
  const written = formulas.and(items.map(({ formula }) => formula));
  const read = [...new Set([...own, ...signalsOf(written).map((bit) => owners.get(bit)!)])];
  const diagrams = new RuleDiagrams(written, bitsOf(read), formulas, monitor);
  if (diagrams.signals.length > MOST_SIGNALS) return undefined;
  const { bdd } = diagrams;
  const domainOf = (variables: readonly Variable[]): Formula =>
    formulas.and(variables.flatMap((variable) => constraints.domainsOf(variable)));
  const [ownDomain, otherDomain] = [domainOf(own), domainOf(read.slice(own.length))];
  const partsIn = (section: Item['section']): Formula[] =>
    items.filter((item) => item.section === section).map(({ formula }) => formula);
  const [ahead, present] = [true, false].map((looksAhead) =>
    partsIn('ASSERT').filter((part) => constraints.looksAhead(part) === looksAhead),
  );
  /** What the other constraints say of the variables that these read. */
  const elsewhere = (): Bdd => {
    const known = new Set(bitsOf(read.slice(own.length)));
    const steps = constraints.items.filter(({ section }) => section === 'REQUIRE' || section === 'ASSERT');
    const parts = steps
      .flatMap(({ formula, invariant = formulas.true }) => [formula, invariant])
      .flatMap((part) => (part.kind === 'and' ? part.operands : [part]));
    const isKnown: (part: Formula) => boolean = memoised(({ name, operands }) =>
      name ? known.has(name) : operands.every(isKnown),
    );
    return diagrams.of(formulas.and(parts.filter(isKnown)));
  };
  const report = (kind: Gap['kind'], all: Bdd): void => {
    if (all === FALSE || own[0].side === 'hidden' || gaps.some(({ variable }) => variable === own[0])) return;
    const cases = kind === 'several first values' ? all : bdd.and(all, elsewhere());
    if (cases !== FALSE) gaps.push({ variable: own[0], kind, example: exampleOf(cases, diagrams, read) });
  };
  const functionsFor = (isNext: boolean): Formula[] | undefined => {
    const rules = diagrams.of(
      formulas.and(isNext ? [...ahead, constraints.later(ownDomain)] : [...partsIn('PRESET'), ownDomain]),
    );
    const care = diagrams.of(
      formulas.and(isNext ? [...present, ownDomain, otherDomain, constraints.later(otherDomain)] : [otherDomain]),
    );
    if (isNext) report('no next value', bdd.and(care, not(diagrams.without(rules, bits, true))));
    const can = (bit: string, negated: number): Bdd =>
      diagrams.without(bdd.cofactor(rules, 2 * diagrams.levelOf(bit, isNext) + negated), bits, isNext);
    const open = bdd.and(care, bdd.orAll(bits.map((bit) => bdd.and(can(bit, 0), can(bit, 1)))));
    // A rule without `next` settles a value a step later, and then it is a choice only in name.
    if (present.length === 0) report(isNext ? 'several next values' : 'several first values', open);
    return open === FALSE ? bits.map((bit) => diagrams.formulaOf(can(bit, 0))) : undefined;
  };
  const [next, first] = [functionsFor(true), functionsFor(false)];
  return next && first && new Map(bits.map((bit, i) => [bit, { first: first[i], next: next[i] }]));
}

function exampleOf(cases: Bdd, { bdd, signals }: RuleDiagrams, variables: readonly Variable[]): string {
  const path = bdd.somePath(cases);
  const texts = [0, 1].flatMap((step) => {
    const literals = path.filter((literal) => ((literal >> 1) & 1) === step);
    const [values] = valuesIn(
      [Object.fromEntries(literals.map((literal) => [signals[literal >> 2], (literal & 1) === 0]))],
      variables,
    );
    return Object.entries(values).map(([name, value]) => valueText(step ? `next(${name})` : name, value));
  });
  return texts.slice(0, SHOWN_VALUES).join(' & ') + (texts.length > SHOWN_VALUES ? ' & …' : '');
}

/** Without the bits that need themselves in their own step. */
function inOrder(found: ReadonlyMap<string, Derived>): Map<string, Derived> {
  const ordered = new Map<string, Derived>();
  const needs = new Map(
    [...found].map(([bit, { first, next }]) => [
      bit,
      [...signalsOf(first), ...nextSignalsOf(next)].filter((other) => found.has(other)),
    ]),
  );
  for (let before = -1; ordered.size > before;) {
    before = ordered.size;
    for (const [bit, others] of needs)
      if (others.every((other) => ordered.has(other)) && needs.delete(bit)) ordered.set(bit, found.get(bit)!);
  }
  return ordered;
}
