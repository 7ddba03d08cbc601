// Sets, bags and functions with updates.
import { type Sort, Term, textOf, type Value } from './core.js';
import { elementsOf, equal, everywhere, isWeightless, weightIn } from './equality.js';
import { all, BOOLEANS, Doubt, type Host, isKind, isLoose, Mapping, type Result, some, type Work } from './values.js';

type Entry = readonly [element: Value, weight: Value];
type Role = 'set' | 'bag';

const byText = ([a]: Entry, [b]: Entry): number => (textOf(a) < textOf(b) ? -1 : 1);

export function roleOf(value: Value): Role | undefined {
  const role = value instanceof Mapping ? value.role : value instanceof Term && value.kind;
  return role === 'set' || role === 'bag' ? role : undefined;
}

/** An element that comes again adds its count to a bag. All counts are whole numbers. */
export function finite(role: Role, entries: readonly Entry[]): Term | Doubt {
  const merged = new Map<string, Entry>();
  const hasLoose = entries.some(([element]) => isLoose(element));
  for (const [element, weight] of entries) {
    if (isWeightless(weight)) continue;
    let key = textOf(element);
    const found = hasLoose && some([...merged], ([text, [other]]) => ((key = text), equal(element, other)));
    if (found instanceof Doubt) return found;
    const before = merged.get(found ? key : (key = textOf(element)));
    merged.set(
      key,
      before && role === 'bag'
        ? [before[0], (before[1] as bigint) + (weight as bigint)]
        : (before ?? [element, weight]),
    );
  }
  const sorted = [...merged.values()].sort(byText);
  return role === 'bag'
    ? new Term(role, '{:}', sorted.flat())
    : new Term(
        role,
        '{}',
        sorted.map(([element]) => element),
      );
}

export const setOf = (elements: readonly Value[]): Term | Doubt =>
  finite(
    'set',
    elements.map((element) => [element, BOOLEANS[1]]),
  );

/** A mapping that differs from its base at some arguments. Equal changes to one base give equal texts. */
class Updated extends Mapping {
  constructor(
    readonly base: Mapping,
    readonly changes: readonly Entry[],
  ) {
    super('update', [base, ...changes.flat()], base.role, base.domain, base.host, function* (values): Work {
      let found: Value | undefined;
      const isChanged = some(changes, ([argument, value]) => ((found = value), equal(values[0], argument)));
      return isChanged instanceof Doubt ? isChanged : isChanged ? found! : yield base.apply(values);
    });
  }

  override written([base, ...changes]: readonly string[]): string {
    return base + changes.map((text, i) => (i % 2 ? `${text}]` : `[${text} -> `)).join('');
  }
}

export function updated(mapping: Mapping, argument: Value, value: Value): Mapping | Doubt {
  const [base, changes] = mapping instanceof Updated ? [mapping.base, mapping.changes] : [mapping, []];
  const hits = changes.map(([other]) => equal(argument, other));
  const doubt = Doubt.of(hits.filter((hit) => hit instanceof Doubt));
  if (doubt) return doubt;
  const kept = changes.filter((_, i) => !hits[i]);
  if (equal(base.at([argument]), value) !== true) kept.push([argument, value]);
  return kept.length > 0 ? new Updated(base, kept.sort(byText)) : base;
}

/** The set or bag that gives each element of the sort the weight that `combine` makes of those in the operands. */
export function pointwise(
  name: string,
  role: Role,
  operands: readonly Term[],
  combine: (...weights: Value[]) => Result,
  { host, sort }: { host: Host; sort: Sort },
): Result {
  const weigh = (element: Value): Result => {
    const weights = operands.map((operand) => weightIn(operand, element));
    return weights.find((weight) => weight instanceof Doubt) ?? combine(...(weights as Value[]));
  };
  const mappings = operands.filter((operand) => operand instanceof Mapping);
  const nothing = (operand: Term): Value => (roleOf(operand) === 'bag' ? 0n : BOOLEANS[0]);
  const elsewhere = (weight?: Value): Result =>
    combine(...operands.map((operand) => (operand instanceof Mapping ? weight! : nothing(operand))));
  const something = mappings.length === 1 && roleOf(mappings[0]) === 'bag' ? 1n : BOOLEANS[1];
  if (mappings.length === 0 ? isWeightless(elsewhere()) : mappings.length < operands.length) {
    // Outside the finite operands, the result is then empty or is the mapping.
    const elements = operands.flatMap((operand) => (operand instanceof Mapping ? [] : elementsOf(operand)));
    const entries = [...new Map(elements.map((element) => [textOf(element), element])).values()].map(
      (element) => [element, weigh(element)] as const,
    );
    const doubt = Doubt.of(
      entries.flatMap(([, weight]) =>
        weight instanceof Doubt ? [weight] : isLoose(weight) ? [Doubt.about(weight)] : [],
      ),
    );
    if (doubt) return doubt;
    if (mappings.length === 0 || isWeightless(elsewhere(something))) {
      const distinct = elements.some(isLoose) ? setOf(elements) : undefined;
      if (distinct instanceof Doubt) return distinct;
      return finite(
        role,
        (entries as Entry[]).filter(
          ([element]) => !distinct || distinct.operands.some((kept) => textOf(kept) === textOf(element)),
        ),
      );
    }
    return (entries as Entry[]).reduce<Mapping | Doubt>(
      (mapping, [element, weight]) => (mapping instanceof Doubt ? mapping : updated(mapping, element, weight)),
      mappings[0],
    );
  }
  const domain = mappings[0]?.domain ?? ['of' in sort ? sort.of : sort];
  // eslint-disable-next-line require-yield
  const apply = function* ([element]: readonly Value[]): Work {
    return weigh(element);
  };
  return host.tabulated(new Mapping(name, operands, role, domain, host, apply));
}

/** Whether each weight in `a` is at most that in `b`. */
export function included(a: Term, b: Term, atMost: (a: Result, b: Result) => boolean | Doubt): boolean | Doubt {
  if (a instanceof Mapping) return everywhere(a, a, b, atMost);
  return all(elementsOf(a), (element) => atMost(weightIn(a, element), weightIn(b, element)));
}

export const isFiniteCollection = (value: Value): boolean => isKind(value, 'set') || isKind(value, 'bag');
