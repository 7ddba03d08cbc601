// Assumptions that the environment can keep only by shunning moves that they allow.
import { type Formula, type Formulas, memoised, signalsOf } from '../spec/formula.js';
import { isAssumption, type Requirement } from '../spec/requirements.js';
import type { Step } from '../symbolic/trap.js';
import { type Conjunct, Groups, signalsIn } from './conjuncts.js';
import { Core } from './minimal.js';
import type { Claim, Oracle } from './oracle.js';

export interface LateBreak {
  readonly core: Core<Requirement>;
  /** The assumptions can still hold after them, but a controller can force one of the core to fail. */
  readonly steps: readonly Step[];
}

/**
 * `group` is assumptions that share no signal with any other, of the specification or `added` to it. Once there is a
 * suspicion, questions get at least `budget`.
 *
 * The assumptions of a handshake often hold together only while the controller keeps to its side of it. So where it
 * takes several, the controller has to keep its safety guarantees, unless no controller can.
 */
export function lateBreak(
  oracle: Oracle,
  group: readonly Conjunct[],
  budget: number,
  added: readonly Conjunct[] = [],
): LateBreak | undefined {
  const { formulas, formulaOf } = oracle.outline;
  const signals = signalsIn(group);
  if (!signals.some(oracle.isOutput) || !oracle.trap(formulas.not(oracle.all(group)), oracle.all(group)))
    return undefined;
  oracle.budget = Math.max(oracle.budget, budget);
  const linked = new Groups([...oracle.conjuncts, ...added]).around(signals);
  const [assumed, promised] = [linked.filter(isAssumption), linked.filter((conjunct) => !isAssumption(conjunct))];
  const never: Claim = { section: 'GUARANTEE', formula: formulas.false };
  const failing = (some: readonly Claim[]): Formula => formulaOf([...some, ...promised, never]);
  const search = (suspects: readonly Conjunct[], duty: Formula): LateBreak | undefined => {
    const kept = formulas.and([oracle.all(suspects), ...definitionsOf(signalsIn(suspects), oracle)]);
    const stepsFor = (some: readonly Requirement[]): ReturnType<Oracle['trap']> =>
      oracle.trap(formulas.and([duty, failing(some)]), kept);
    const steps = stepsFor(suspects);
    if (!steps) return undefined;
    const core = new Core<Requirement>(suspects, (some) => stepsFor(some) && true).shrink(oracle, oracle.budget);
    return { core, steps: stepsFor(core.items) || steps };
  };
  // What a controller owes in any case may rest on further assumptions.
  const owesNothing = failing(group) === formulaOf([...group, never]);
  const found = search(owesNothing ? group : assumed, formulas.true);
  if (!found || found.core.items.length === 1) return found;

  const duty = formulas.implies(safetyOf(oracle.all(assumed), formulas), safetyOf(oracle.all(promised), formulas));
  const whole = formulaOf(linked);
  if (oracle.enforceable(formulas.and([duty, whole])) === false && oracle.enforceable(whole)) return found;
  return search(assumed, duty);
}

/** Of the monitors and the like that these signals rest on. A controller cannot save an assumption by getting them wrong. */
function definitionsOf(signals: readonly string[], { data, outline: { formulas } }: Oracle): Formula[] {
  const [needed, definitions] = [new Set(signals), [] as Formula[]];
  for (const name of needed) {
    const [derived, signal] = [data.derived?.get(name), formulas.signal(name)];
    if (!derived) continue;
    const step = formulas.binary('iff', formulas.unary('X', signal), derived.next);
    definitions.push(formulas.binary('iff', signal, derived.first), formulas.unary('G', step));
    for (const other of [derived.first, derived.next].flatMap(signalsOf)) needed.add(other);
  }
  return definitions;
}

/** What is left of a formula if nothing has to happen in the end: `a U b` becomes `a W b`, and `F a` true. */
function safetyOf(whole: Formula, formulas: Formulas): Formula {
  const relaxed = (isPlain: boolean): ((formula: Formula) => Formula) =>
    memoised((formula) => {
      const { kind, operands } = formula;
      const [same, other] = isPlain ? [plain, negated] : [negated, plain];
      const [a, b] = operands;
      if (kind === 'not') return formulas.not(other(a));
      if (kind === 'iff') return same(formulas.and([formulas.implies(a, b), formulas.implies(b, a)]));
      if (kind === (isPlain ? 'F' : 'G')) return isPlain ? formulas.true : formulas.false;
      if (kind === (isPlain ? 'U' : 'W')) return formulas.binary(isPlain ? 'W' : 'U', same(a), same(b));
      if (kind === (isPlain ? 'M' : 'R')) return formulas.binary(isPlain ? 'R' : 'M', same(a), same(b));
      return formulas.withOperands(formula, operands.map(same));
    });
  const [plain, negated] = [relaxed(true), relaxed(false)];
  return plain(whole);
}
