import { type Formula, signalsOf } from '../spec/formula.js';
import { isAssumption, type Requirement } from '../spec/requirements.js';
import { conjunctsOf, Groups } from './conjuncts.js';
import { lateBreak } from './late-break.js';
import { type Assumption, type Literal, notationOf } from './notations.js';
import type { Oracle } from './oracle.js';
import { SUGGESTIONS } from './tuning.js';
import { breakable } from './vacuity.js';

/**
 * Reports simple assumptions on the inputs, the weakest first. Each makes the specification realizable, and no
 * controller can break it. `core` is a conflict with the assumptions: what does not mend that mends nothing.
 * `requirements` are all but the harmless ones.
 */
export function suggest(
  oracle: Oracle,
  core: readonly Requirement[],
  requirements: readonly Requirement[],
  report: (text: string) => void,
): void {
  const { outline, data } = oracle;
  const { formulas } = outline;
  const notation = notationOf(data, outline);
  const { joined, atFirst, always, recurring, thenNext, thenOnce, inTheEnd } = notation;
  const assumed = ({ claims, text }: Assumption): Requirement[] =>
    claims.map((claim) => ({ ...claim, text, line: 0, isImplied: false, triggers: () => [] }));
  const mends = (candidate: Assumption, claims: readonly Requirement[]): boolean =>
    oracle.realizable([...claims, ...assumed(candidate)]) === true;
  const mayMend = ([candidate]: Assumption[]): boolean =>
    mends(candidate, core) && oracle.realizable([...requirements, ...assumed(candidate)]) !== false;

  const guarantees = core.filter((requirement) => !isAssumption(requirement));
  const names = [...new Set([guarantees, core, requirements].flatMap((claims) => signalsOf(oracle.all(claims))))];
  const literals = notation.literalsOn(names).slice(0, 2 * SUGGESTIONS.mostInputs);
  const pairsOf = (all: readonly Literal[]): [Literal, Literal][] =>
    all
      .slice(0, SUGGESTIONS.mostPaired)
      .flatMap((a, i) =>
        all
          .slice(i + 1, SUGGESTIONS.mostPaired)
          .flatMap((b): [Literal, Literal][] => (a.opposite.formula === b.formula ? [] : [[a, b]])),
      );

  /** If holding a literal for ever does not help, nothing weaker does. */
  function* candidates(): Generator<Assumption> {
    const helps = (literal: Literal): boolean => mayMend(always(literal));
    const loosest = literals.filter(helps).map((literal) => literal.loosened?.(helps) ?? literal);
    const helpful = [...new Map(loosest.map((literal) => [literal.text, literal])).values()];
    const pairs = pairsOf(helpful);
    yield* helpful.flatMap((a) => recurring(a));
    yield* helpful.flatMap((a) => atFirst(a));
    yield* pairs.flatMap(([a, b]) => always(joined('or', a, b)));
    yield* helpful.flatMap((a) => thenNext(a.opposite, a));
    for (const then of [thenOnce, thenNext])
      yield* pairs.flatMap(([a, b]) => [...then(a.opposite, b), ...then(b.opposite, a)]);
    yield* helpful.flatMap((a) => [...thenNext(a.opposite, a.opposite), ...thenNext(a, a)]);
    yield* helpful.flatMap((a) => inTheEnd(a));
    const joint = found.length > 0 ? [] : pairsOf(literals).filter(([a, b]) => mayMend(always(joined('and', a, b))));
    yield* joint.flatMap(([a, b]) => recurring(a, b));
    yield* joint.flatMap(([a, b]) => recurring(joined('and', a, b)));
    yield* helpful.flatMap((a) => always(a));
    yield* joint.flatMap(([a, b]) => [...atFirst(joined('and', a, b)), ...always(joined('and', a, b))]);
  }

  const types = oracle.all(oracle.assumptions.filter(({ isImplied }) => isImplied));
  const found: Formula[] = [];
  for (const candidate of candidates()) {
    const formula = oracle.all(candidate.claims);
    const isStronger = (weaker: Formula): boolean =>
      oracle.satisfiable(formulas.and([types, formula, formulas.not(weaker)])) === false;
    if (found.some(isStronger) || !mends(candidate, requirements)) continue;
    if (!isSound(oracle, assumed(candidate))) continue;
    report(candidate.text);
    if (found.push(formula) === SUGGESTIONS.most) return;
  }
}

/** Whether it is certain that no controller can break the assumptions with this one, at once or after some steps. */
function isSound(oracle: Oracle, assumption: readonly Requirement[]): boolean {
  const {
    misses,
    outline: { formulas },
  } = oracle;
  const added = conjunctsOf(assumption, formulas);
  const groups = new Groups([...oracle.conjuncts.filter(isAssumption), ...added]).all;
  const isWeak = (group: (typeof groups)[number]): boolean =>
    (oracle.enforceable(formulas.not(oracle.all(group))) &&
      (!oracle.data.isTyped || breakable(oracle, [...oracle.assumptions, ...assumption]))) ||
    (added.some((conjunct) => group.includes(conjunct)) && lateBreak(oracle, group, 0, added) !== undefined);
  return !groups.some(isWeak) && oracle.misses === misses;
}
