import { InputError, LimitError } from '../../base/errors.js';
import { diagnosticOf } from '../../formats/diagnostic.js';
import { quoted } from '../../formats/printable.js';
import { SourceText } from '../../formats/source-text.js';
import { finite, setOf } from '../data/collections.js';
import { type Sort, Term, textOf, type Value } from '../data/core.js';
import { belongs } from '../data/equality.js';
import type { Evaluator } from '../data/evaluator.js';
import { ANY, distance, isNumberSort, parametersOf, productText } from '../data/sorts.js';
import { DataParser } from '../data/syntax/data-parser.js';
import { Scanner } from '../data/syntax/scanner.js';
import { built, Doubt, isBoolean, listOf, Opaque, type Result } from '../data/values.js';
import { Overloaded, type Reading } from '../labels/alphabet.js';
import { NO_INFERENCE } from './inference.js';
import { withoutInternalNames } from './internal-names.js';
import { nearestOf, Signature } from './signature.js';
import { Typer } from './typer.js';

/** A label that the declarations do not account for. */
export class Misfit extends Error {
  constructor(label: string, reason: string) {
    super(`the label ${quoted(label)} does not fit: ${reason}`);
  }
}

/** Gives the actions of labels the values that the declarations give their arguments. */
export class LabelTyper {
  /** For the first label that can be read with either of two constructors. */
  warning: string | undefined;
  private readonly builtIn = new Signature([], true);

  constructor(
    private readonly signature: Signature,
    private readonly evaluator: Evaluator,
  ) {}

  /** Throws a Misfit if the declarations are complete, and give it no values. */
  action(action: Term): Term {
    const { actions, hasAllActions } = this.signature;
    const { name, operands, text } = action;
    const declared = actions.get(name) ?? [];
    if (hasAllActions && declared.length === 0)
      throw new Misfit(
        text,
        `the action ${quoted(name)} is not declared${nearestOf(name, [...actions.keys()].slice(1))}`,
      );
    const candidates = declared.filter(({ length }) => length === operands.length);
    const faults: string[] = [];
    const readingOf = (declaration: readonly Sort[]): Reading[] => {
      try {
        return [{ declaration, operands: operands.map((operand, i) => this.value(operand, declaration[i])) }];
      } catch (error) {
        if (!(error instanceof InputError || (error instanceof LimitError && !/memory/.test(error.message))))
          throw error;
        faults.push(diagnosticOf(error).message);
        return [];
      }
    };
    const readings = candidates.flatMap(readingOf);
    if (readings.length === 0 && !hasAllActions) readings.push(...readingOf(operands.map(() => ANY)));
    if (readings.length === 0)
      throw new Misfit(
        text,
        faults[0] ?? `the action takes ${declared.map((sorts) => productText(sorts) || 'no arguments').join(' or ')}`,
      );
    if (candidates.length < 2 || !candidates.includes(readings[0].declaration))
      return built(name, readings[0].operands);
    return new Overloaded(
      name,
      readings.filter((reading) => !readings.some((other) => other !== reading && shadows(other, reading))),
    );
  }

  /** Throws an InputError if the declarations are complete, and it is not of this sort. */
  value(written: Value, sort: Sort): Value {
    const [plain, other] = this.plainly(written, sort);
    if (plain !== undefined && other === undefined) return plain;
    const { signature } = this;
    const text = textOf(written);
    if (other !== undefined && signature.isComplete)
      this.warning ??= `the value ${quoted(text)} in a label fits two constructors of one name. It is read as if a formula had it; give them different names`;
    // Functions, infinite sets and stuck terms are written as expressions. With no declarations, a name in one may be anything.
    try {
      const source = new SourceText(text, undefined, this.evaluator.monitor);
      const scanner = new Scanner(source);
      const data = withoutInternalNames(new DataParser(scanner).expression());
      if (!scanner.done) throw scanner.unexpected('the end');
      const typer = new Typer(signature.isComplete ? signature : this.builtIn, source, NO_INFERENCE);
      const value = this.evaluator.value(typer.expression(data, sort), undefined);
      return value instanceof Doubt
        ? new Opaque(text, value.cause?.() ?? `the value ${quoted(text)} in a label cannot be evaluated`)
        : value;
    } catch (error) {
      if (error instanceof InputError && (!signature.isComplete || text.includes('@'))) return written;
      throw error;
    }
  }

  /** The values of this sort that it can be, as a term of constructors and numbers. At most two. */
  private plainly(written: Value, sort: Sort): Value[] {
    const { signature, evaluator } = this;
    if (!(written instanceof Term) || isBoolean(written)) return belongs(written, sort) === true ? [written] : [];
    const { kind, name, operands } = written;
    const made = (sorts: readonly Sort[], make: (values: Value[]) => Result): Value[] => {
      const choices = operands.map((operand, i) => this.plainly(operand, sorts[i]));
      if (choices.some(({ length }) => length === 0)) return [];
      const picks = choices.some(({ length }) => length > 1) ? [0, -1] : [0];
      return picks
        .map((pick) => make(choices.map((values) => values.at(pick)!)))
        .filter((value) => !(value instanceof Doubt)) as Value[];
    };
    if (kind === 'built') {
      const namesakes =
        sort.kind === 'declared' ? sort.constructors : sort === ANY ? signature.operators.get(name) : [];
      const alike = (namesakes ?? []).filter(
        (each) => each.name === name && each.role === 'constructor' && parametersOf(each).length === operands.length,
      );
      const isGuessed =
        !signature.isComplete &&
        alike.length === 0 &&
        !signature.operators.has(name) &&
        (sort === ANY || sort.kind === 'declared');
      if (isGuessed)
        return made(
          operands.map(() => ANY),
          (values) => built(name, values),
        );
      return alike
        .flatMap((each) => made(parametersOf(each), (values) => evaluator.construct(each, values)))
        .slice(0, 2);
    }
    if (kind === 'stuck' || !(sort === ANY || ('of' in sort && sort.kind.toLowerCase().endsWith(kind)))) return [];
    const sorts = operands.map((_, i) => ('of' in sort && !(kind === 'bag' && i % 2) ? sort.of : ANY));
    if (kind !== 'bag') return made(sorts, kind === 'list' ? listOf : setOf);
    return made(sorts, (values) =>
      finite(
        'bag',
        values.flatMap((value, i) => (i % 2 ? [] : [[value, values[i + 1]] as const])),
      ),
    );
  }
}

/** With `a: Nat` and `a: Int`, mCRL2 takes no `a(1)`, since that fits both. So only the wider one can occur. */
function shadows({ declaration: wide }: Reading, { declaration: narrow }: Reading): boolean {
  const converts = (from: Sort, to: Sort): boolean =>
    isNumberSort(from) ? distance(from, to) < Infinity : from.text === to.text || from.text === `F${to.text}`;
  return productText(wide) !== productText(narrow) && narrow.every((sort, i) => converts(sort, wide[i]));
}
