// What ranges over all values of a sort, case by case: quantifiers, and sets and bags that are given by a condition.
import { type CaseHost, Cases } from './cases.js';
import { finite } from './collections.js';
import { hasUnknown, type Sort, Term, textOf, type Value } from './core.js';
import { isWeightless } from './equality.js';
import { BOOLEANS, Doubt, isLoose, Mapping, resultOf, truthOf, type Work } from './values.js';

/** Cases that a quantifier in data takes from an infinite sort. It finds witnesses that no condition points to. */
const SEARCHED_CASES = 5000;

export interface QuantifierHost extends CaseHost {
  /** Hears that a case has had an effect on its quantifier's result. */
  noteEffect(value: Value): void;
}

/** `decisive` is the truth of one case that settles the whole: true for `exists`, false for `forall`. */
export function* quantified(host: QuantifierHost, decisive: boolean, sort: Sort, body: (value: Value) => Work): Work {
  const cases = new Cases(host, sort, '', SEARCHED_CASES);
  const doubts: Doubt[] = [];
  for (let value; (value = cases.next()) !== undefined;) {
    let truth = truthOf(yield* body(value));
    if (truth === decisive && cases.mayBeEmpty) truth = Doubt.about(value);
    if (truth === !decisive || (truth instanceof Doubt && cases.refine(truth))) continue;
    host.noteEffect(value);
    if (!(truth instanceof Doubt)) return BOOLEANS[+decisive];
    doubts.push(cases.outside(truth));
  }
  return Doubt.of(doubts) ?? BOOLEANS[+!decisive];
}

export function holdsForAll(
  host: QuantifierHost,
  sorts: readonly Sort[],
  test: (values: Value[]) => boolean | Doubt,
): boolean | Doubt {
  const over = (values: Value[]): Work =>
    quantified(host, false, sorts[values.length], function* (value): Work {
      const more = [...values, value];
      return more.length < sorts.length ? yield over(more) : resultOf(test(more));
    });
  return truthOf(host.run(over([])));
}

/** Only as far as conditions bound the elements: no infinite sort is searched. */
export function tabulate(host: CaseHost, mapping: Mapping): Term {
  const cases = new Cases(host, mapping.domain[0], '', 0);
  const entries: [Value, Value][] = [];
  for (let element; (element = cases.next()) !== undefined;) {
    const weight = mapping.at([element]);
    if (isWeightless(weight)) continue;
    if (weight instanceof Doubt || hasUnknown(element) || isLoose(weight)) {
      if (!cases.refine(weight instanceof Doubt ? weight : Doubt.about(element))) return mapping;
    } else entries.push([element, weight]);
  }
  // Cases may overlap, and must then count once.
  const distinct = new Map(entries.map((entry) => [textOf(entry[0]), entry]));
  const table = entries.some(([element]) => isLoose(element))
    ? undefined
    : finite(mapping.role as 'set', [...distinct.values()]);
  return table instanceof Term ? table : mapping;
}
