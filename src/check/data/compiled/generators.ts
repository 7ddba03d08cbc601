// Ways to list values for a variable, among which are all that meet some conditions.
import { type Expression, Term, type Value } from '../core.js';
import { bound } from '../environment.js';
import { belongs } from '../equality.js';
import type { Evaluator } from '../evaluator.js';
import { ceiling, floor } from '../exact.js';
import { comparison, freeIn, freshVariable, type Typed } from '../expressions.js';
import { narrowed } from '../narrowing.js';
import { isNumberSort, parametersOf, REAL, sizeOf } from '../sorts.js';
import type { Variable } from '../syntax/tree.js';
import { all, Declared, isExact, isLoose, listOf, truthOf } from '../values.js';
import type { Pool } from './pool.js';
import { type Compile, type Frame, gatherer, type Scope } from './scope.js';

/** Guesses at the number of values: where conditions bound them, and what it is worth not to run the evaluator in each state. */
const [BOUNDED, NARROWED] = [8, 3000];
/** A longer stretch of numbers counts as having no bound. */
const MOST_NUMBERS = 10_000_000n;

export interface Generator {
  /** About how many choices it gives. */
  readonly cost: number;
  readonly variables: readonly Variable[];
  /** Conditions that it makes true, and those that take their place. */
  readonly meets?: readonly Expression[];
  readonly adds?: readonly Expression[];
  /** Its function gives the variables' values, one choice after another; undefined where it cannot. */
  compile(): (frame: Frame) => readonly Value[] | undefined;
}

export interface Tools {
  readonly compile: Compile;
  readonly pool: Pool;
  readonly evaluator: Evaluator;
}

const NONE: readonly Value[] = [];

export class Generators {
  private readonly isOpen: (variable: Variable) => boolean;

  constructor(
    private readonly open: readonly Typed[],
    private readonly conditions: readonly Expression[],
    private readonly scope: Scope,
    private readonly tools: Tools,
  ) {
    this.isOpen = (variable) => open.some((each) => each.variable === variable);
  }

  /** The cheapest first. */
  all(): Generator[] {
    const { open, conditions } = this;
    return [
      ...conditions.flatMap((condition) => this.fromCondition(condition)),
      ...open.flatMap((typed) => [...this.fromBounds(typed), ...this.byNarrowing(typed)]),
      ...(open.length > 1 && conditions.length > 0 ? [this.narrowing(open, conditions, NARROWED ** 2)] : []),
    ].sort((a, b) => a.cost - b.cost);
  }

  private isKnown(expression: Expression): boolean {
    return !freeIn([expression]).some(this.isOpen);
  }

  /** `x == e`, `c(x, y) == e` and `x in e`. */
  private fromCondition(condition: Expression): Generator[] {
    if (condition.kind !== 'builtin' || (condition.name !== '==' && condition.name !== 'in')) return [];
    const { operands, sort } = condition;
    const [pattern, known] = condition.name === '==' && this.isKnown(operands[0]) ? operands.toReversed() : operands;
    const isFree = (part: Expression & { kind: 'call' }): boolean =>
      part.operator.role === 'constructor' && part.operator.rules.length === 0;
    if (!this.isKnown(known) || !(pattern.kind === 'variable' || (pattern.kind === 'call' && isFree(pattern))))
      return [];
    const making = (
      variables: Typed[],
      adds: Expression[],
      list: (value: Value) => readonly Value[] | undefined,
    ): Generator[] => [
      {
        cost: condition.name === 'in' ? BOUNDED : 1,
        variables: variables.map(({ variable }) => variable),
        meets: [condition],
        adds,
        compile: () => {
          const code = this.tools.compile(known, this.scope);
          return (frame) => {
            const value = code(frame);
            return value === undefined ? undefined : list(value);
          };
        },
      },
    ];
    if (condition.name === 'in') {
      const element = freshVariable(sort, pattern);
      const isFinite = (value: Value): value is Term => value instanceof Term && /^(list|set)$/.test(value.kind);
      return making([element], [comparison('==', pattern, element, sort)], (value) =>
        isFinite(value) ? value.operands : undefined,
      );
    }
    if (pattern.kind === 'variable') {
      const mayMiss = /Pos|Nat|Int/.test(pattern.sort.text) && pattern.sort.kind !== 'declared';
      return making([pattern], [], (value) => (mayMiss && belongs(value, pattern.sort) === false ? NONE : [value]));
    }
    const { operator } = pattern;
    if (sort.kind === 'declared' && sort.rules.has('==')) return [];
    const fields = parametersOf(operator).map((field) => freshVariable(field, pattern));
    const adds = fields.map((field, i) => comparison('==', pattern.operands[i], field, field.sort));
    return making(fields, adds, (value) =>
      value instanceof Declared && value.operator === operator ? value.operands : isLoose(value) ? undefined : NONE,
    );
  }

  /** `a < x` and `x <= b`, for whole numbers. */
  private fromBounds({ variable, sort }: Typed): Generator[] {
    if (!isNumberSort(sort) || sort === REAL) return [];
    const [below, above] = [1, 0].map((side) =>
      this.conditions.filter((condition) => {
        const [own, other] = [condition.operands[side], condition.operands[1 - side]];
        const isBound = condition.kind === 'builtin' && /^<=?$/.test(condition.name);
        return isBound && own.kind === 'variable' && own.variable === variable && this.isKnown(other);
      }),
    );
    const least = { Pos: 1n, Nat: 0n }[sort.text];
    if (above.length === 0 || (below.length === 0 && least === undefined)) return [];
    const meets = [...below, ...above];
    const compile: Generator['compile'] = () => {
      const codes = meets.map(({ operands }, i) => this.tools.compile(operands[+(i >= below.length)], this.scope));
      const strict = meets.map((condition) => condition.kind === 'builtin' && condition.name === '<');
      let last: { from: bigint; to: bigint; values: Value[] } | undefined;
      return (frame) => {
        let [from, to]: (bigint | undefined)[] = [least, undefined];
        for (let i = 0; i < codes.length; i++) {
          const limit = codes[i](frame);
          if (!isExact(limit)) return undefined;
          if (i < below.length) {
            const first = strict[i] ? floor(limit) + 1n : ceiling(limit);
            if (from === undefined || first > from) from = first;
          } else {
            const end = strict[i] ? ceiling(limit) - 1n : floor(limit);
            if (to === undefined || end < to) to = end;
          }
        }
        if (last && last.from === from && last.to === to) return last.values;
        if (to! - from! > MOST_NUMBERS) return undefined;
        last = { from: from!, to: to!, values: [] };
        for (let value = last.from; value <= last.to; value++) last.values.push(value);
        return last.values;
      };
    };
    return [{ cost: BOUNDED, variables: [variable], meets, compile }];
  }

  /** By its sort alone; by the conditions that have no other variable; and by those whose others have values. */
  private byNarrowing(typed: Typed): Generator[] {
    const having = (isOther: (variable: Variable) => boolean): Expression[] =>
      this.conditions.filter(
        (condition) => !freeIn([condition]).some((each) => each !== typed.variable && isOther(each)),
      );
    const [fixed, own, size] = [having(() => true), having(this.isOpen), sizeOf(typed.sort)];
    return [
      ...(size < Infinity ? [this.narrowing([typed], [], size)] : []),
      ...(fixed.length > 0 ? [this.narrowing([typed], fixed, Math.min(size - 1, 2 * BOUNDED))] : []),
      ...(own.length > fixed.length ? [this.narrowing([typed], own, NARROWED)] : []),
    ];
  }

  private narrowing(open: readonly Typed[], conditions: readonly Expression[], cost: number): Generator {
    const { evaluator, pool } = this.tools;
    const variables = open.map(({ variable }) => variable);
    const others = freeIn(conditions).filter((variable) => !variables.includes(variable));
    const compile: Generator['compile'] = () => {
      const gather = gatherer(others.map((variable) => this.scope.reader(variable)));
      const choices = pool.memoised((known) => {
        const outer = bound(undefined, others, known);
        const found = narrowed(
          evaluator,
          open.map(({ sort }) => sort),
          (values) =>
            all(conditions, (condition) => truthOf(evaluator.value(condition, bound(outer, variables, values)))),
        );
        const distinct = found && new Set(found.map((values) => pool.shared(listOf(values)) as Term));
        return distinct ? listOf([...distinct].flatMap(({ operands }) => operands)) : 0n;
      });
      return (frame) => (choices(gather(frame)) as Term | undefined)?.operands;
    };
    return { cost, variables, compile };
  }
}

/** Whether a way that costs so much runs the evaluator in each state. */
export const isSlow = (cost: number): boolean => cost >= NARROWED;
