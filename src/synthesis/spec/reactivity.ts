// Formulas of generalised reactivity, GR(1), with strict semantics.
import { type Formula, memoised } from './formula.js';
import type { Problem } from './ltl.js';

/** What one side owes. Each formula is Boolean, and those of the last two lists may look one step ahead. */
export interface Duties {
  readonly initial: Formula[];
  readonly safety: Formula[];
  /** Each must hold again and again. */
  readonly justice: Formula[];
}

/**
 * The first side to break an initial or a safety duty loses, and in one step the environment moves first. If neither
 * does, the controller owes its justice where the environment keeps its own. No assumption reads an output too early.
 */
export interface Reactivity {
  readonly assumed: Duties;
  readonly promised: Duties;
}

const operandsOf = (formula: Formula, kind: 'and' | 'or'): readonly Formula[] =>
  formula.kind === kind ? formula.operands : [formula];

const loose = (kind: Formula['kind'], ...operands: Formula[]): Formula => ({
  id: -1,
  kind,
  operands,
  name: '',
  depth: 0,
});
const negated = (formula: Formula): Formula => (formula.kind === 'not' ? formula.operands[0] : loose('not', formula));

/** Undefined unless it is strict, and its formula has that shape, as `combined` gives it. */
export function reactivityOf({ formula, outputs, moore, isStrict }: Problem): Reactivity | undefined {
  if (!isStrict || moore) return undefined;
  const lookahead: (part: Formula) => number = memoised(({ kind, operands }) =>
    /^[A-WY]$/.test(kind)
      ? Infinity
      : operands.reduce((most, operand) => Math.max(most, lookahead(operand)), 0) + +(kind === 'X'),
  );
  /** False if a conjunct fits no list. */
  const sortInto = ({ initial, safety, justice }: Duties, conjunct: Formula): boolean => {
    const [body] = conjunct.kind === 'G' ? conjunct.operands : [];
    if (lookahead(conjunct) === 0) initial.push(conjunct);
    else if (body && lookahead(body) <= 1) safety.push(body);
    else if (body?.kind === 'F' && lookahead(body.operands[0]) <= 1) justice.push(body.operands[0]);
    else return false;
    return true;
  };
  const [assumed, promised, conditional] = [0, 1, 2].map((): Duties => ({ initial: [], safety: [], justice: [] }));
  const disjuncts = operandsOf(formula, 'or');
  const temporal = disjuncts.filter((part) => lookahead(part) > 0);
  if (temporal.length === 0) return undefined;
  const conjuncts = temporal.length > 1 ? [loose('or', ...temporal)] : operandsOf(temporal[0], 'and');
  const others = conjuncts.filter((part) => !sortInto(promised, part));
  const wait = others.find(({ kind, operands }) => kind === 'W' && operands.every((part) => lookahead(part) <= 1));
  const [implication, second] = others.filter((part) => part !== wait);
  if (second) return undefined;
  if (implication) {
    const parts = operandsOf(implication, 'or');
    const premises = parts.flatMap((part) => (part.kind === 'not' ? operandsOf(part.operands[0], 'and') : []));
    const [conclusion, more] = parts.filter(({ kind }) => kind !== 'not');
    const fits =
      premises.every((part) => sortInto(assumed, part)) &&
      (!conclusion || operandsOf(conclusion, 'and').every((part) => sortInto(conditional, part)));
    if (!fits || more || conditional.initial.length + conditional.safety.length > 0) return undefined;
    if (!conclusion) conditional.justice.push(loose('false'));
    if (promised.justice.length > 0 || (assumed.initial.length > 0 && conjuncts.length > 1)) return undefined;
  }
  // What is promised outright must not rest on an assumption.
  if ((wait || assumed.safety.length > 0) && promised.safety.length + promised.justice.length > 0) return undefined;
  if (wait) {
    const [kept, broken] = wait.operands;
    const [required, another] = assumed.safety;
    const isSame = required && !another && (negated(broken) === required || negated(required) === broken);
    if (implication && !isSame) return undefined;
    if (!implication) assumed.safety.push(negated(broken));
    promised.safety.push(kept);
  }
  assumed.initial.push(...disjuncts.filter((part) => lookahead(part) === 0).map(negated));

  const controlled = new Set(outputs);
  const readsNow: (part: Formula) => boolean = memoised(
    ({ name, operands }) => controlled.has(name) || operands.some(readsNow),
  );
  const readsNext: (part: Formula) => boolean = memoised(({ kind, operands }) =>
    operands.some(kind === 'X' ? readsNow : readsNext),
  );
  if (assumed.initial.some(readsNow) || assumed.safety.some(readsNext)) return undefined;
  const flat = ({ initial, safety }: Duties, justice: Formula[]): Duties => ({
    initial: initial.flatMap((part) => operandsOf(part, 'and')),
    safety: safety.flatMap((part) => operandsOf(part, 'and')),
    justice,
  });
  return {
    assumed: flat(assumed, assumed.justice),
    promised: flat(promised, [...promised.justice, ...conditional.justice]),
  };
}
