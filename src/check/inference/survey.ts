import { closest } from '../../base/nearest.js';
import type { Diagnostic } from '../../formats/diagnostic.js';
import { quoted } from '../../formats/printable.js';
import type { SourceText } from '../../formats/source-text.js';
import { counted } from '../../formats/wording.js';
import { type ActionPattern, type Expression, Term, textOf, type Value } from '../data/core.js';
import { isClosed } from '../data/environment.js';
import { belongs, equal } from '../data/equality.js';
import { EndlessRewriting, type Evaluator } from '../data/evaluator.js';
import { isNumberSort } from '../data/sorts.js';
import { excerpt } from '../data/syntax/excerpt.js';
import { LIST, type Variable } from '../data/syntax/tree.js';
import { Declared, Doubt, isBoolean, isKind, shown } from '../data/values.js';
import { type Alphabet, symbolOf } from '../labels/alphabet.js';
import type { TypedFormula } from '../typing/typed-formula.js';

type Pattern = Pick<ActionPattern, 'name' | 'operands'>;

/** Holds a formula against a model's labels: it refuses what they cannot tell, and finds what its variables can be. */
export class Survey {
  readonly warnings: Diagnostic[] = [];
  /** The variables that stand in each argument of an action or a constructor. */
  readonly places = new Map<string, Variable[]>();
  private readonly seen = new Map<Variable, Map<string, Value>>();
  private readonly constants = new Map<Expression, Value | undefined>();
  private readonly source: SourceText;
  private readonly warned = new Set<string>();
  private misses = 0;

  /** `constructors` are the symbols that the labels and the given sorts have. */
  constructor(
    { parts, typer }: TypedFormula,
    private readonly alphabet: Alphabet,
    private readonly constructors: ReadonlySet<string>,
    private readonly evaluator: Evaluator,
    private readonly whyAbsent: (action: string) => string | undefined = () => undefined,
  ) {
    this.source = typer.source;
    for (const { expression, parameter } of parts.values()) this.inspect(expression, undefined, parameter);
  }

  /** By text: what the labels have where it stands, and what it is compared with. */
  seenAt(variable: Variable): Map<string, Value> {
    return this.seen.get(variable) ?? this.seen.set(variable, new Map()).get(variable)!;
  }

  private inspectActions(part: Expression & { kind: 'actions' }): void {
    const { alphabet } = this;
    for (const action of part.actions) this.warnOfUnread(action);
    const before = this.misses;
    for (const action of part.actions) {
      const written = alphabet.actionsWith(symbolOf(action));
      // The data of an action that no transition has can change nothing.
      if (written.length > 0) this.inspectOperands(action, written);
      else this.warnOfAction(action);
    }
    if (this.misses > before) return;
    const fits = (label: number): boolean =>
      part.actions.every((action) => alphabet.actions[label]!.some((other) => this.mayMatch(action, other)));
    const shaped = alphabet.labelsShaped(part.actions.map(symbolOf));
    if (shaped.some(fits)) return;
    const alike = shaped.length > 0 ? shaped.map((label) => alphabet.labels[label]) : alphabet.labels;
    if (part.actions.length > 0) return this.warn('the label', excerpt(this.source, part), alike, part.at);
    // Other tools call the hidden action `i`.
    const hidden = alphabet.labels.find((label) => /^(i|tau.?)$/i.test(label));
    this.warn(
      'the label',
      'tau',
      hidden ? [hidden] : [],
      part.at,
      hidden && `. If that is the hidden action, add --tau ${hidden}`,
    );
  }

  /** A label such as `a 2` looks like the action, yet is not it. */
  private warnOfUnread({ name, at }: ActionPattern): void {
    const label = this.alphabet.unread.get(name);
    if (label === undefined || this.warned.has(label)) return;
    this.warned.add(label);
    const reason = `the label ${quoted(label)} is no action with data, so ${quoted(name)} does not match it; write it in double quotes`;
    this.warnings.push(this.source.diagnostic(reason, at));
  }

  private warnOfAction({ name, operands, at }: ActionPattern): void {
    const { alphabet } = this;
    const symbols = [...alphabet.actionSymbols];
    const namesake = symbols.find((symbol) => symbol.startsWith(`${name}/`));
    const reason = this.whyAbsent(name);
    if (reason) this.warn('the action', name, [], at, `, since ${reason}`, true);
    else if (alphabet.hidden.has(name)) this.warn('the action', name, [], at, ', since --tau hides it');
    else if (!namesake) this.warn('the action', name, symbols.map(nameOf), at);
    else
      this.warn(
        `${counted(operands.length, 'argument')} for the action`,
        name,
        [shown(alphabet.actionsWith(namesake)[0])],
        at,
      );
  }

  private inspectOperands(parent: Pattern, there: readonly Value[]): void {
    const symbol = symbolOf(parent);
    const alike = there.filter((value): value is Term => value instanceof Term && symbolOf(value) === symbol);
    this.evaluator.monitor.tick(there.length);
    parent.operands.forEach((operand, i) => {
      const place = `argument ${i + 1} of ${quoted(parent.name)}`;
      if (operand.kind === 'variable' && operand.variable.sort && parent.name !== LIST)
        this.places.set(place, [...(this.places.get(place) ?? []), operand.variable]);
      this.inspect(
        operand,
        alike.map(({ operands }) => operands[i]),
      );
    });
  }

  /** `there` has what labels hold in its place, if it stands in an action. It may be the value of `variable`. */
  private inspect(part: Expression, there?: readonly Value[], variable?: Variable): void {
    this.evaluator.monitor.tick(4);
    if (part.kind === 'variable')
      return there?.forEach((value) => this.seenAt(part.variable).set(textOf(value), value));
    if (part.kind === 'actions') return this.inspectActions(part);
    if (part.kind === 'label' && this.alphabet.labelsWritten(part.text).length === 0)
      this.warn('the label', part.text, this.alphabet.labels, part.at);
    if (part.kind === 'call' && part.operator.role === 'guess') this.inspectGuess(part, there);
    const pattern = patternOf(part);
    if (pattern && there) this.inspectOperands(pattern, there);
    else {
      part.operands.forEach((operand, i) => {
        const other = part.kind === 'builtin' && part.name === '==' ? part.operands[1 - i] : undefined;
        this.inspect(operand, undefined, other?.kind === 'variable' ? other.variable : undefined);
      });
    }
    const value = variable && this.constantValue(part);
    // A sort with no constructors has no other values than terms that are stuck.
    if (value !== undefined && (!isKind(value, 'stuck') || value instanceof Declared))
      this.seenAt(variable!).set(textOf(value), value);
  }

  private inspectGuess(part: Expression & { kind: 'call' }, there?: readonly Value[]): void {
    const { source } = this;
    const { operator, operands, at } = part;
    const { name } = operator;
    if (this.constructors.has(symbolOf({ name, operands }))) return;
    const mend = "Give the model's .mcrl2 file with --data";
    if (operands.length > 0)
      throw source.error(
        `'${excerpt(source, part)}' needs the mapping ${quoted(name)}, which an .aut file does not define. ${mend}`,
        at,
      );
    if (!there || (there.length > 0 && there.every(isBuiltIn))) {
      const reason = `${quoted(name)} is no variable, and no label has it; an .aut file does not define mappings or constants`;
      throw source.error(`${reason}. ${mend}, or if it is a constructor, list it with --sort`, at);
    }
    const near = there.flatMap((value) => (value instanceof Term ? [value.name] : []));
    this.warn('the constant', name, near.length > 0 ? near : [...this.constructors].map(nameOf), at);
  }

  private constantValue(part: Expression): Value | undefined {
    if (!this.constants.has(part)) {
      this.constants.set(part, undefined);
      try {
        const value = isClosed(part) ? this.evaluator.value(part, undefined) : undefined;
        if (!(value instanceof Doubt)) this.constants.set(part, value);
      } catch (error) {
        // It is reported if the game needs it.
        if (!(error instanceof EndlessRewriting)) throw error;
      }
    }
    return this.constants.get(part);
  }

  /** False only if no values of its variables make it so. */
  private mayMatch(pattern: Pattern, value: Value): boolean {
    this.evaluator.monitor.tick(2);
    if (!(value instanceof Term) || symbolOf(value) !== symbolOf(pattern)) return false;
    return pattern.operands.every((part, i) => {
      const operand = value.operands[i];
      if (part.kind === 'variable')
        return (!isNumberSort(part.sort) && part.sort.kind !== 'Bool') || belongs(operand, part.sort) !== false;
      const constant = this.constantValue(part);
      if (constant !== undefined) return equal(constant, operand) !== false;
      const inner = part.kind === 'builtin' && part.orBuilds ? undefined : patternOf(part);
      return !inner || this.mayMatch(inner, operand);
    });
  }

  /** A slip in a name makes a safety property true, so each is reported. What a part of a model lacks may yet come. */
  private warn(what: string, name: string, known: readonly string[], at: number, more = '', isCertain = false): void {
    this.misses++;
    if (this.warned.has(what + name) || !(isCertain || this.alphabet.extent === 'whole')) return;
    this.warned.add(what + name);
    this.evaluator.monitor.tick(400 * Math.min(known.length, 5000));
    const guess = closest(name, known);
    const reason = `no transition has ${what} ${quoted(name)}${guess === undefined ? '' : `; the nearest is ${quoted(guess)}`}`;
    this.warnings.push(this.source.diagnostic(reason + more, at));
  }
}

/** If it builds a term of its operands. */
function patternOf(part: Expression): Pattern | undefined {
  const { operands } = part;
  if (part.kind === 'call')
    return part.operator.role !== 'mapping' && part.operator.rules.length === 0
      ? { name: part.operator.name, operands }
      : undefined;
  return part.kind === 'builtin' && (part.name === LIST || part.orBuilds) ? { name: part.name, operands } : undefined;
}

/** Numbers, Booleans, lists and sets have no constructors of the user's. */
function isBuiltIn(value: Value): boolean {
  return !(value instanceof Term) || isBoolean(value) || !/^[A-Za-z_]/.test(value.name);
}

function nameOf(symbol: string): string {
  return symbol.slice(0, symbol.lastIndexOf('/'));
}
