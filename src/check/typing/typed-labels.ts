import { InputError, LimitError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import { SourceText } from '../../formats/source-text.js';
import { belongs } from '../data/equality.js';
import type { Evaluator } from '../data/evaluator.js';
import { all, built, Doubt, type Term } from '../data/values.js';
import { DataParser } from '../formula/data-parser.js';
import { Scanner } from '../formula/scanner.js';
import type { Signature } from './signature.js';
import { NO_INFERENCE, Typer } from './typer.js';

/** A label that the declarations do not account for. */
export class Misfit extends Error {
  constructor(label: string, reason: string) {
    super(`the label ${quoted(label)} does not fit: ${reason}`);
  }
}

/** An action of a label, with the values that the declarations give its arguments. Throws a Misfit if they give none. */
export function declaredAction(action: Term, signature: Signature, evaluator: Evaluator): Term {
  const { name, operands, text } = action;
  const isPlain = signature.actions
    .get(name)
    ?.some((sorts) => sorts.length === operands.length && all(sorts, (sort, i) => belongs(operands[i], sort)) === true);
  if (isPlain) return action;
  // Functions, infinite sets and stuck terms are written as expressions.
  try {
    const source = new SourceText(text, undefined, evaluator.monitor);
    const scanner = new Scanner(source);
    scanner.expectName('an action');
    const written = { name, operands: new DataParser(scanner).operands(), ...scanner.span(0) };
    const values = evaluator.values(new Typer(signature, source, NO_INFERENCE).action(written).operands, undefined);
    if (values instanceof Doubt) throw new Misfit(text, values.cause?.() ?? 'it cannot be evaluated');
    return built(name, values);
  } catch (error) {
    if (error instanceof InputError) throw new Misfit(text, error.reason.replace(/^column \d+: /, ''));
    throw error instanceof LimitError && !/memory/.test(error.message) ? new Misfit(text, error.message) : error;
  }
}
