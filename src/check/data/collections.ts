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

/** The set or the bag that gives all elements of a sort one weight. As in mCRL2, a complement is this with updates. */
class Everything extends Mapping {
  constructor(
    role: Role,
    readonly weight: Value,
    domain: readonly Sort[],
    host: Host,
  ) {
    super(
      role === 'set' ? '!{}' : `{ x: ${domain[0].text} | ${textOf(weight)} }`,
      [],
      role,
      domain,
      host,
      // eslint-disable-next-line require-yield
      function* (): Work {
        return weight;
      },
    );
  }
}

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
    if (this.role === 'function')
      return base + changes.map((text, i) => (i % 2 ? `${text}]` : `[${text} -> `)).join('');
    const [elements, weights] = [0, 1].map((side) => changes.filter((_, i) => i % 2 === side));
    if (this.role === 'bag') {
      const weight = this.base instanceof Everything ? textOf(this.base.weight) : `count(x, ${base})`;
      const cases = elements.reduceRight((rest, element, i) => `if(x == ${element}, ${weights[i]}, ${rest})`, weight);
      return `{ x: ${this.domain[0].text} | ${cases} }`;
    }
    const [without, added] = ['false', 'true'].map(
      (weight) => `{${elements.filter((_, i) => weights[i] === weight).join(', ')}}`,
    );
    return this.base instanceof Everything ? `!${without}` : `(${base} - ${without} + ${added})`;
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
  const domain = mappings[0]?.domain ?? ['of' in sort ? sort.of : sort];
  const base = baseFor(role, operands, combine, domain, host);
  if (base !== undefined) {
    const listed = (operand: Term): readonly Value[] =>
      operand instanceof Updated
        ? operand.changes.map(([element]) => element)
        : operand instanceof Mapping
          ? []
          : elementsOf(operand);
    const elements = [...new Map(operands.flatMap(listed).map((element) => [textOf(element), element])).values()];
    const entries = elements.map((element) => [element, weigh(element)] as const);
    const doubt = Doubt.of(
      entries.flatMap(([, weight]) =>
        weight instanceof Doubt ? [weight] : isLoose(weight) ? [Doubt.about(weight)] : [],
      ),
    );
    if (doubt) return doubt;
    if (base)
      return (entries as Entry[]).reduce<Mapping | Doubt>(
        (mapping, [element, weight]) => (mapping instanceof Doubt ? mapping : updated(mapping, element, weight)),
        base,
      );
    const distinct = elements.some(isLoose) ? setOf(elements) : undefined;
    if (distinct instanceof Doubt) return distinct;
    return finite(
      role,
      (entries as Entry[]).filter(
        ([element]) => !distinct || distinct.operands.some((kept) => textOf(kept) === textOf(element)),
      ),
    );
  }
  // eslint-disable-next-line require-yield
  const apply = function* ([element]: readonly Value[]): Work {
    return weigh(element);
  };
  return host.tabulated(new Mapping(name, operands, role, domain, host, apply));
}

/** What the result is outside the elements that the operands list: false if it is empty there, undefined if that varies. */
function baseFor(
  role: Role,
  operands: readonly Term[],
  combine: (...weights: Value[]) => Result,
  domain: readonly Sort[],
  host: Host,
): Mapping | false | undefined {
  const bases = operands.map((operand) => (operand instanceof Updated ? operand.base : operand));
  const weights = bases.map((base) =>
    base instanceof Everything
      ? base.weight
      : base instanceof Mapping
        ? undefined
        : roleOf(base) === 'bag'
          ? 0n
          : BOOLEANS[0],
  );
  if (weights.every((weight) => weight !== undefined)) {
    const weight = combine(...weights);
    return weight instanceof Doubt ? undefined : !isWeightless(weight) && new Everything(role, weight, domain, host);
  }
  if (operands.every((operand) => operand instanceof Mapping)) return undefined;
  // Beside a finite operand, a union, an intersection or a difference is empty or is the other operand.
  const something = roleOf(operands[0]) === 'bag' ? 1n : BOOLEANS[1];
  return (
    !isWeightless(combine(...weights.map((weight) => weight ?? something))) &&
    (bases[weights.indexOf(undefined)] as Mapping)
  );
}

/** Whether each weight in `a` is at most that in `b`. */
export function included(a: Term, b: Term, atMost: (a: Result, b: Result) => boolean | Doubt): boolean | Doubt {
  if (a instanceof Mapping) return everywhere(a, a, b, atMost);
  return all(elementsOf(a), (element) => atMost(weightIn(a, element), weightIn(b, element)));
}

export const isFiniteCollection = (value: Value): boolean => isKind(value, 'set') || isKind(value, 'bag');
