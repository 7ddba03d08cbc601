import type { InputError } from '../../base/errors.js';
import type { Diagnostic } from '../../formats/diagnostic.js';
import { quoted } from '../../formats/printable.js';
import { type Sort, type Term, textOf, type Value } from '../data/core.js';
import { belongs } from '../data/equality.js';
import { compare } from '../data/exact.js';
import { isNumberSort, REAL } from '../data/sorts.js';
import type { Variable } from '../data/syntax/tree.js';
import { isBoolean, isExact, shown, Unseen } from '../data/values.js';
import type { Reading } from '../formula/readings.js';
import type { Typer } from '../typing/typer.js';
import type { GivenSorts } from './given-sorts.js';
import type { Survey } from './survey.js';

/** A sort that may have further values. As many as it has variables are enough to stand for any number. */
export interface OpenSort {
  readonly name: string;
  readonly variables: readonly Variable[];
  readonly values: ReadonlyMap<string, Value>;
}

const isInferred = (sort: Sort): boolean =>
  sort.text.includes('?') || (sort.kind === 'declared' && sort.constructors.length === 0);

function shapeOf(value: Value): string {
  if (isExact(value) || isBoolean(value)) return isExact(value) ? 'number' : 'Boolean';
  return (value as Term).kind === 'stuck' ? 'built' : (value as Term).kind;
}

/** What the variables of one formula range over, where no declaration tells. */
export class Domains {
  readonly open: OpenSort[] = [];
  readonly warnings: Diagnostic[] = [];
  private readonly given = new Map<Variable, Sort>();

  constructor(
    private readonly formula: Reading,
    typer: Typer,
    survey: Survey,
    given: GivenSorts,
  ) {
    const bySort = new Map<string, Variable[]>();
    for (const variable of formula.variables) {
      const [name, sort] = [variable.sort!.text, typer.sortOf(variable)];
      if (given.has(name) || isInferred(sort)) bySort.set(name, [...(bySort.get(name) ?? []), variable]);
      else if (!typer.signature.isComplete) this.warnOfStrangers(variable, sort, survey);
    }
    for (const [name, variables] of bySort) {
      const values = new Map(variables.flatMap((variable) => [...survey.seenAt(variable)]));
      if (!given.has(name)) {
        this.open.push({ name, variables, values });
        this.warnOfGuess(this.open.at(-1)!);
        continue;
      }
      const sort: Sort = { kind: 'listed', text: name, values: given.get(name)!, unseen: [] };
      for (const variable of variables) this.given.set(variable, sort);
      const missing = [...values.keys()].find((text) => !sort.values.has(text));
      if (missing) this.warn(`the values given for the sort ${name} leave out ${quoted(missing)}`, variables[0]);
    }
    if (!typer.signature.isComplete) this.warnOfSharedPlaces(survey);
  }

  /** `counts` tells how many unseen values each open sort has. */
  with(counts: readonly number[]): Map<Variable, Sort> {
    const domains = new Map(this.given);
    this.open.forEach(({ name, variables, values }, i) => {
      const unseen = Array.from({ length: counts[i] }, (_, index) => new Unseen(name, values, index));
      const sort: Sort = { kind: 'listed', text: name, values, unseen };
      for (const variable of variables) domains.set(variable, sort);
    });
    return domains;
  }

  undecided({ name, values, variables }: OpenSort): InputError {
    const some = [...values.keys()]
      .sort()
      .slice(0, 8)
      .concat(values.size > 8 || values.size === 0 ? ['…'] : []);
    const reason = `the verdict depends on whether the sort ${name} has values that no label shows`;
    const mend = `give all its values, as in --sort '${name}=${some.join()}', or the model's .mcrl2 file`;
    return this.formula.source.error(`${reason}; ${mend}`, variables[0].at);
  }

  private warnOfGuess({ name, variables, values }: OpenSort): void {
    const mend = `give the model's .mcrl2 file, or its values with --sort ${name}=…`;
    const shapes = new Map([...values.values()].map((value) => [shapeOf(value), quoted(shown(value))]));
    const low = [...values.values()].find(
      (value) => isExact(value) && (typeof value !== 'bigint' || compare(value, 0n) <= 0),
    );
    if (shapes.size > 1)
      this.warn(
        `the sort ${name} is guessed to have both ${[...shapes.values()].slice(0, 2).join(' and ')}, which look like values of several sorts; ${mend}`,
        variables[0],
      );
    else if (low !== undefined)
      this.warn(
        `the sort ${name} is guessed to have ${textOf(low)}, which is wrong if it names a narrower sort of numbers than the action's; ${mend}`,
        variables[0],
      );
  }

  private warnOfStrangers(variable: Variable, sort: Sort, survey: Survey): void {
    const values = [...survey.seenAt(variable).values()];
    const strangers = values.filter((value) => belongs(value, isNumberSort(sort) ? REAL : sort) === false);
    // If no value fits, the survey has said that no transition has such a label.
    if (strangers.length === 0 || strangers.length === values.length) return;
    const reason = `${quoted(variable.name)} is taken not to range over ${quoted(shown(strangers[0]))}, which a label has in its place`;
    this.warn(`${reason}; the model's .mcrl2 file would settle that`, variable);
  }

  private warnOfSharedPlaces({ places }: Survey): void {
    const isOpen = (variable: Variable): boolean => this.open.some(({ variables }) => variables.includes(variable));
    for (const [place, variables] of places) {
      const guessed = variables.find(isOpen);
      const other = guessed && variables.find(({ sort }) => sort!.text !== guessed.sort!.text);
      if (!other) continue;
      const reason = `variables of the sorts ${guessed.sort!.text} and ${other.sort!.text} both stand for ${place}`;
      this.warn(
        `${reason}, and the labels do not tell their values apart; give the model's .mcrl2 file, or --sort`,
        other,
      );
    }
  }

  private warn(reason: string, { at }: Variable): void {
    this.warnings.push(this.formula.source.diagnostic(reason, at));
  }
}
