import { type Formula, signalsOf } from '../spec/formula.js';
import { isAssumption, type Requirement } from '../spec/requirements.js';
import { conjunctsOf, Groups } from './conjuncts.js';
import { lateBreak } from './late-break.js';
import type { Oracle } from './oracle.js';
import { SUGGESTIONS } from './tuning.js';

interface Candidate {
  readonly text: string;
  readonly formula: Formula;
}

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
  const assumed = ({ formula, text }: Candidate): Requirement => ({
    section: 'ASSUME',
    formula,
    text,
    line: 0,
    isImplied: false,
    triggers: () => [],
  });
  const mends = (candidate: Candidate, claims: readonly Requirement[]): boolean =>
    oracle.realizable([...claims, assumed(candidate)]) === true;
  const mayMend = (candidate: Candidate): boolean =>
    mends(candidate, core) && oracle.realizable([...requirements, assumed(candidate)]) !== false;

  const unary = (kind: 'G' | 'F' | 'X', { text, formula }: Candidate): Candidate => ({
    text: `${kind} ${text}`,
    formula: formulas.unary(kind, formula),
  });
  const [G, F, X] = (['G', 'F', 'X'] as const).map((kind) => (operand: Candidate) => unary(kind, operand));
  const not = ({ text, formula }: Candidate): Candidate => ({
    text: text[0] === '!' ? text.slice(1) : `!${text}`,
    formula: formulas.not(formula),
  });
  const and = (a: Candidate, b: Candidate): Candidate => ({
    text: `(${a.text} && ${b.text})`,
    formula: formulas.and([a.formula, b.formula]),
  });
  const or = (a: Candidate, b: Candidate): Candidate => ({
    text: `(${a.text} || ${b.text})`,
    formula: formulas.or([a.formula, b.formula]),
  });
  const implies = (a: Candidate, b: Candidate): Candidate => ({
    text: `(${a.text} -> ${b.text})`,
    formula: formulas.implies(a.formula, b.formula),
  });

  const inputs = new Set(data.inputs);
  const guarantees = core.filter((requirement) => !isAssumption(requirement));
  const names = [...new Set([guarantees, core, requirements].flatMap((claims) => signalsOf(oracle.all(claims))))];
  const literals = names
    .filter((name) => inputs.has(name))
    .slice(0, SUGGESTIONS.mostInputs)
    .map((name) => ({ text: outline.spell(name), formula: formulas.signal(name) }))
    .flatMap((signal) => [not(signal), signal]);
  const pairsOf = (all: readonly Candidate[]): [Candidate, Candidate][] =>
    all
      .slice(0, SUGGESTIONS.mostPaired)
      .flatMap((a, i) =>
        all
          .slice(i + 1, SUGGESTIONS.mostPaired)
          .flatMap((b): [Candidate, Candidate][] => (formulas.not(a.formula) === b.formula ? [] : [[a, b]])),
      );

  /** If holding a literal for ever does not help, nothing weaker does. */
  function* candidates(): Generator<Candidate> {
    const helpful = literals.filter((literal) => mayMend(G(literal)));
    const pairs = pairsOf(helpful);
    yield* helpful.map((a) => G(F(a)));
    yield* helpful;
    yield* pairs.map(([a, b]) => G(or(a, b)));
    yield* helpful.map((a) => G(implies(not(a), X(a))));
    yield* pairs.flatMap(([a, b]) => [G(implies(not(a), F(b))), G(implies(not(b), F(a)))]);
    yield* pairs.flatMap(([a, b]) => [G(implies(not(a), X(b))), G(implies(not(b), X(a)))]);
    yield* helpful.flatMap((a) => [G(implies(not(a), X(not(a)))), G(implies(a, X(a)))]);
    yield* helpful.map((a) => F(G(a)));
    const joint = found.length > 0 ? [] : pairsOf(literals).filter(([a, b]) => mayMend(G(and(a, b))));
    yield* joint.map(([a, b]) => ({ ...and(G(F(a)), G(F(b))), text: `G F ${a.text} && G F ${b.text}` }));
    yield* joint.map(([a, b]) => G(F(and(a, b))));
    yield* helpful.map(G);
    yield* joint.flatMap(([a, b]) => [and(a, b), G(and(a, b))]);
  }

  const found: Formula[] = [];
  for (const candidate of candidates()) {
    const isStronger = (weaker: Formula): boolean =>
      oracle.satisfiable(formulas.and([candidate.formula, formulas.not(weaker)])) === false;
    if (found.some(isStronger) || !mends(candidate, requirements)) continue;
    if (!isSound(oracle, assumed(candidate))) continue;
    report(candidate.text);
    if (found.push(candidate.formula) === SUGGESTIONS.most) return;
  }
}

/** Whether it is certain that no controller can break the assumptions with this one, at once or after some steps. */
function isSound(oracle: Oracle, assumption: Requirement): boolean {
  const {
    misses,
    outline: { formulas },
  } = oracle;
  const added = conjunctsOf([assumption], formulas);
  const groups = new Groups([...oracle.conjuncts.filter(isAssumption), ...added]).all;
  const isWeak = (group: (typeof groups)[number]): boolean =>
    oracle.enforceable(formulas.not(oracle.all(group))) ||
    (added.some((conjunct) => group.includes(conjunct)) && lateBreak(oracle, group, 0, added) !== undefined);
  return !groups.some(isWeak) && oracle.misses === misses;
}
