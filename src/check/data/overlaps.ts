// Equations that contradict one another, or what is built in. mCRL2 may apply either.
import type { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import { type Diagnostic, diagnosticOf } from '../../formats/diagnostic.js';
import { quoted } from '../../formats/printable.js';
import { type Expression, hasUnknown, type Rule, type Sort, Term, type Value } from './core.js';
import { equal, hasSameHead } from './equality.js';
import { EndlessRewriting, Evaluator } from './evaluator.js';
import { type Argument, Delayed } from './environment.js';
import { operationOf } from './operations.js';
import { byConstructors } from './order.js';
import { headOf } from './rules.js';
import { all, Declared, Doubt, type Result, resultOf, shown } from './values.js';

/** Argument lists that the search tries for each function. It bounds what a warning of an overlap may cost. */
const MAX_TRIES = 200;
/** Rewrites for each of those, so that an equation that never ends is given up soon. */
const MAX_REWRITES = 5000;

/** What one equation gives, or what is built in. Undefined if that does not end. */
interface Outcome {
  readonly rule: Rule | undefined;
  readonly result: Result | undefined;
}

interface Overlap {
  /** Whether an equation changes an operation on built-in sorts, where Leeway does not follow it. */
  readonly isIgnored: boolean;
  readonly error: InputError;
}

/** Looks at each function's equations once. */
export class EquationChecks {
  private readonly overlaps = new Map<readonly Rule[], Overlap | undefined>();

  /** Warns of each new overlap among the equations that were `used`, which come with some of their arguments. */
  run(
    {
      laws,
      declaredSorts,
    }: { laws: ReadonlyMap<string, Rule[]>; declaredSorts: readonly (Sort & { kind: 'declared' })[] },
    used: ReadonlyMap<readonly Rule[], readonly (readonly Argument[])[]>,
    monitor: Monitor,
    warn: (warning: Diagnostic) => void,
  ): void {
    const { overlaps } = this;
    const builtIn = new Set<readonly Rule[]>([
      ...laws.values(),
      ...declaredSorts.flatMap(({ rules }) => [...rules.values()]),
    ]);
    for (const rules of new Set([...laws.values(), ...used.keys()])) {
      const isNew = !overlaps.has(rules) && (builtIn.has(rules) ? rules.length > 0 : mayOverlap(rules));
      if (isNew) overlaps.set(rules, findOverlap(rules, used.get(rules) ?? [], builtIn.has(rules), monitor));
      const overlap = overlaps.get(rules);
      if (overlap?.isIgnored) throw overlap.error;
      if (overlap && isNew) warn(diagnosticOf(overlap.error));
    }
  }
}

/** False if any two have different constructors or numbers in one place. */
function mayOverlap(rules: readonly Rule[]): boolean {
  const clash = (a: Expression, b: Expression | undefined): boolean => {
    const [first, second] = [headOf(a), b && headOf(b)];
    if (first === undefined || second === undefined) return false;
    return first !== second || a.operands.some((operand, i) => clash(operand, b!.operands[i]));
  };
  return rules.some((rule, i) =>
    rules.some((other, k) => k < i && !rule.patterns.some((pattern, place) => clash(pattern, other.patterns[place]))),
  );
}

/** Among the equations of one function. It looks at the `samples` of its arguments, and then searches all of them. */
function findOverlap(
  rules: readonly Rule[],
  samples: readonly (readonly Argument[])[],
  isBuiltIn: boolean,
  monitor: Monitor,
): Overlap | undefined {
  const evaluator = new Evaluator(monitor, MAX_REWRITES);
  let overlap: Overlap | undefined;
  let tries = 0;
  const agree = (values: readonly Value[]): boolean | Doubt => {
    if (overlap || ++tries > MAX_TRIES + samples.length) return false;
    const fit = rules.filter(({ sorts }) => sorts.length === values.length);
    const attempts = fit.map((rule) => ({ rule, attempt: ending(() => evaluator.attempt(rule, values)) }));
    const candidates = attempts.filter(({ attempt }) => attempt);
    const given = isBuiltIn && candidates.length > 0 ? builtInResult(candidates[0].rule, values, evaluator) : undefined;
    if (candidates.length + +(given !== undefined) < 2) return true;
    const outcomes: Outcome[] = candidates.flatMap(({ rule, attempt }) =>
      typeof attempt === 'function' ? [{ rule, result: ending(attempt) }] : [],
    );
    if (given !== undefined) outcomes.push({ rule: undefined, result: given });
    const doubts = candidates.flatMap(({ attempt }) => (attempt instanceof Doubt ? [attempt] : []));
    const same = all(outcomes.slice(1), (other) => {
      const truth = haveSameResult(outcomes[0], other, values);
      if (truth === false) overlap = described(values, outcomes[0], other);
      return truth;
    });
    return all([same, ...doubts], (truth) => truth);
  };
  for (const sample of samples) {
    const values = sample.map((value) => (value instanceof Delayed ? value.result : value));
    if (values.every((value) => value !== undefined && !(value instanceof Doubt) && !hasUnknown(value)))
      ending(() => agree(values as Value[]));
  }
  for (const { sorts } of new Map(rules.map((rule) => [rule.sorts.map(({ text }) => text).join(), rule])).values())
    ending(() => (sorts.length > 0 ? evaluator.always(sorts, agree) : agree([])));
  return overlap;
}

function ending<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof EndlessRewriting) return undefined;
    throw error;
  }
}

/** Undefined where nothing is built in, as for `head([])`, or for the order of constructors outside a `struct`. */
function builtInResult({ name, sorts: [sort] }: Rule, values: readonly Value[], host: Evaluator): Result | undefined {
  const [a, b] = values;
  if (sort.kind !== 'declared') return operationOf(name, values.length)!(values, { host, sort });
  if (!sort.isStruct) return undefined;
  if (!(a instanceof Declared && b instanceof Declared)) return Doubt.about(a, b);
  const areEqual = (): boolean | Doubt =>
    hasSameHead(a, b) && all(a.operands, (field, i) => equal(field, b.operands[i]));
  return resultOf(name === '==' ? areEqual() : (byConstructors(a, b, name === '<=') ?? Doubt.about(a, b)));
}

function haveSameResult(
  { result: a }: Outcome,
  { result: b, rule }: Outcome,
  values: readonly Value[],
): boolean | Doubt {
  const isExact = !values.some(hasUnknown) && !(a instanceof Doubt || b instanceof Doubt);
  const truth = a === undefined || b === undefined ? a === b || Doubt.about(...values) : equal(a, b);
  // Where one gives a value, and the other is stuck or does not end, their order matters too.
  const isValue = (result?: Result): boolean => result !== undefined && !(result instanceof Term && result.isLoose);
  return truth instanceof Doubt && isExact && rule && isValue(a) !== isValue(b) ? false : truth;
}

function described(values: readonly Value[], first: Outcome, second: Outcome): Overlap {
  const { name, source, at, sorts } = first.rule!;
  const gives = ({ result }: Outcome): string =>
    result === undefined ? 'may never end' : `gives ${shown(result as Value)}`;
  const place = (rule: Rule): string => {
    const [file, { line }] = [rule.source.file, rule.source.lineOf(rule.at)];
    const text = rule.source.text.slice(rule.at, rule.right.end).replace(/(\s|%[^\r\n]*)+/g, ' ');
    return `${quoted(text)} on line ${line}${rule.source === source ? '' : ` of ${file ?? 'the formula'}`}`;
  };
  const term = shown(new Term('stuck', name, values));
  const isIgnored = !second.rule && sorts[0].kind !== 'declared';
  const other = second.rule ? place(second.rule) : `the built-in ${quoted(name)} of ${sorts[0].text}`;
  const outcome = isIgnored
    ? 'Leeway cannot follow an equation that changes a built-in sort; give the function a name of its own'
    : 'Leeway applies the former, but mCRL2 may apply either; add conditions that keep them apart';
  const reason = `two equations apply to ${term}: ${place(first.rule!)} ${gives(first)}, and ${other} ${gives(second)}`;
  return { isIgnored, error: source.error(`${reason}. ${outcome}`, at) };
}
