// A trigger as a deterministic automaton in a variable of its own.
import { quoted } from '../../../formats/printable.js';
import type { Formula } from '../../spec/formula.js';
import type { Constraints } from './constraints.js';
import { type Evaluator, NO_SCOPE, type Scope } from './evaluator.js';
import { type Language, Languages } from './languages.js';
import { errorAt, type Regular, textOf, type Trigger } from './syntax.js';

const MAX_STATES = 20_000;

interface State {
  /** What is left of the cause, or of the effect. */
  readonly language: Language;
  readonly awaitsCause: boolean;
  /** Whether an effect is open. */
  readonly owes: boolean;
}

/**
 * Adds the automaton, and returns the formula that no effect is open, which must hold again and again. The automaton
 * reads a shortest word of the cause, then a shortest one of the effect, and starts over.
 */
export function triggerAtRest(trigger: Trigger, scope: Scope, evaluator: Evaluator, constraints: Constraints): Formula {
  const { formulas } = constraints;
  const languages = new Languages(trigger.source.monitor);
  const [cause, effect] = [trigger.cause, trigger.effect].map((regular) =>
    languageOf(regular, scope, evaluator, languages, constraints),
  );
  if (effect.hasEmptyWord) return formulas.true;
  const start: State = { language: cause.hasEmptyWord ? effect : cause, awaitsCause: !cause.hasEmptyWord, owes: false };
  const states: State[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (state: State): number => {
    const key = `${state.language.id} ${state.awaitsCause} ${state.owes}`;
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    if (states.length > MAX_STATES)
      throw trigger.source.limit(`the trigger has more than ${MAX_STATES} states`, trigger.at);
    return numbers.get(key)!;
  };
  /** Each next state with its condition. A case is split at the first condition that it has left open. */
  const arrowsOf = (state: State, decided: ReadonlyMap<Formula, boolean>): [target: number, when: Formula][] => {
    let open: Formula | undefined;
    const language = languages.after(state.language, (condition) => {
      const [plain, isNegated] = condition.kind === 'not' ? [condition.operands[0], true] : [condition, false];
      if (!decided.has(plain)) open ??= plain;
      return decided.get(plain) !== isNegated;
    });
    if (open) return [false, true].flatMap((value) => arrowsOf(state, new Map(decided).set(open!, value)));
    const { awaitsCause } = state;
    const target = !language.hasEmptyWord
      ? { language, awaitsCause, owes: !awaitsCause }
      : awaitsCause
        ? { language: effect, awaitsCause: false, owes: true }
        : start;
    return [
      [
        numberOf(target),
        formulas.and([...decided].map(([condition, value]) => (value ? condition : formulas.not(condition)))),
      ],
    ];
  };
  const arrows: ReturnType<typeof arrowsOf>[] = [];
  for (numberOf(start); arrows.length < states.length;) arrows.push(arrowsOf(states[arrows.length], new Map()));

  const variable = constraints.declare(
    'trigger',
    'hidden',
    { kind: 'range', low: 0, high: states.length - 1 },
    [],
    trigger,
  );
  const bits = variable.elements[0].bits.map((bit) => formulas.signal(bit));
  const byState = (valueIn: (state: number) => Formula, first = 0, bit = bits.length - 1): Formula => {
    if (bit < 0) return valueIn(first);
    const lower = byState(valueIn, first, bit - 1);
    return first + 2 ** bit < states.length
      ? formulas.choose(bits[bit], byState(valueIn, first + 2 ** bit, bit - 1), lower)
      : lower;
  };
  const about = { place: trigger, implied: 'the trigger follows the steps' };
  bits.forEach((bit, i) => {
    const next = byState((state) =>
      formulas.or(arrows[state].flatMap(([target, when]) => ((target >> i) & 1 ? [when] : []))),
    );
    constraints.define(bit, { first: formulas.false, next }, about);
  });
  return byState((state) => formulas.constant(!states[state].owes));
}

function languageOf(
  whole: Regular,
  scope: Scope,
  evaluator: Evaluator,
  languages: Languages,
  constraints: Constraints,
): Language {
  const of = (regular: Regular): Language => {
    if (regular.kind === 'step') {
      const condition = evaluator.truth(regular.condition, scope);
      if (constraints.looksAhead(condition))
        throw errorAt(regular, `a step of a regular expression cannot have next(…), as ${quoted(textOf(regular))} has`);
      return languages.step(condition);
    }
    if (regular.kind === 'name') {
      const declaration = evaluator.declared(regular.name, 'regexp', regular);
      return evaluator.unfolding(declaration, () =>
        languageOf(declaration.regular, NO_SCOPE, evaluator, languages, constraints),
      );
    }
    if (regular.kind === 'repeat') {
      const [least, most] = [regular.least, regular.most].map((bound) =>
        bound ? evaluator.constant(bound, scope) : Infinity,
      );
      if (least < 0 || least > most) throw errorAt(regular, `nothing can be repeated from ${least} to ${most} times`);
      return languages.repeated(of(regular.body), least, most);
    }
    const operands = regular.operands.map(of);
    if (regular.kind === '.')
      return operands.reduceRight((rest, first) => languages.sequence(first, rest), languages.emptyWord);
    return regular.kind === '~' ? languages.complement(operands[0]) : languages.joined(regular.kind, operands);
  };
  return of(whole);
}
