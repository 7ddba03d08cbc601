// A function's equations as closures. Where one cannot tell whether it applies, the evaluator takes the call.
import { type Expression, type Operator, type Rule, Term, type Value } from '../core.js';
import { isClosed } from '../environment.js';
import { belongs } from '../equality.js';
import { KEPT_CALLS } from '../evaluator.js';
import { headOf } from '../rules.js';
import { isNumberSort } from '../sorts.js';
import { LIST } from '../syntax/tree.js';
import { BOOLEANS, Declared, isLoose } from '../values.js';
import type { Pool } from './pool.js';
import { areKnown, type Code, type Compile, type Frame, Scope } from './scope.js';

/** With more equations, a table picks those that fit one argument. */
const FEW_RULES = 4;

/** Undefined if it cannot tell. */
type Test = (frame: Frame) => boolean | undefined;

export interface Equation {
  /** In order. Each may rely on those before it. */
  readonly tests: readonly Test[];
  readonly right: Code;
}

/** What stands for the head of a value in the table: its constructor, or the number itself. */
type Head = Operator | bigint | undefined;

/** The frame of an equation starts with the arguments. Each is compiled when a call first gets to it. */
export class Equations {
  private readonly compiled = new Map<Rule, Equation>();
  private readonly byHead = new Map<Head, Equation[]>();
  private all: Equation[] | undefined;
  /** The arguments of the first calls. */
  readonly samples: Value[][] = [];
  /** The argument by which the table goes, or -1. */
  private readonly place: number;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly compile: Compile,
    private readonly pool: Pool,
  ) {
    const counts = rules[0].patterns.map(
      (_, place) => new Set(rules.map(({ patterns }) => headOf(patterns[place]))).size,
    );
    this.place = rules.length > FEW_RULES && Math.max(...counts) > 2 ? counts.indexOf(Math.max(...counts)) : -1;
  }

  /** The first that applies to the arguments; false if none does. */
  find(frame: Frame): Equation | false | undefined {
    if (this.samples.length < KEPT_CALLS && areKnown(frame)) this.samples.push([...frame]);
    const candidates = this.candidates(frame);
    next: for (let i = 0; i < candidates.length; i++) {
      const { tests } = candidates[i];
      for (let k = 0; k < tests.length; k++) {
        const holds = tests[k](frame);
        if (holds === undefined) return undefined;
        if (!holds) continue next;
      }
      return candidates[i];
    }
    return false;
  }

  private candidates(frame: Frame): readonly Equation[] {
    const { rules, place, byHead } = this;
    const value = place < 0 ? undefined : frame[place];
    const head = value instanceof Declared ? value.operator : typeof value === 'bigint' ? value : undefined;
    if (head === undefined) return (this.all ??= rules.map((rule) => this.equationOf(rule)));
    let fitting = byHead.get(head);
    if (!fitting) {
      const fits = ({ patterns }: Rule): boolean => (headOf(patterns[place]) ?? head) === head;
      byHead.set(head, (fitting = rules.filter(fits).map((rule) => this.equationOf(rule))));
    }
    return fitting;
  }

  private equationOf(rule: Rule): Equation {
    if (this.compiled.has(rule)) return this.compiled.get(rule)!;
    const { patterns, sorts, condition, right } = rule;
    const scope = new Scope([], patterns.length);
    const tests = patterns.flatMap((pattern, i) => {
      const isNarrow = pattern.kind === 'variable' && pattern.sort.text !== sorts[i].text;
      return this.testsOf(pattern, (frame) => frame[i], scope, isNarrow);
    });
    if (condition) {
      const code = this.compile(condition, scope);
      tests.push((frame) => {
        const value = code(frame);
        return value === BOOLEANS[1] || (value === BOOLEANS[0] ? false : undefined);
      });
    }
    return this.compiled.set(rule, { tests, right: this.compile(right, scope) }).get(rule)!;
  }

  /** Gives the pattern's variables their places too. One that `mayBeNarrow` takes only some of the numbers there. */
  private testsOf(pattern: Expression, read: Code, scope: Scope, mayBeNarrow = true): Test[] {
    const { operands } = pattern;
    const isSameAs = (code: Code): Test[] => [
      (frame) => {
        const [a, b] = [read(frame), code(frame)];
        return a === undefined || b === undefined
          ? undefined
          : a === b || (isLoose(a) || isLoose(b) ? undefined : false);
      },
    ];
    if (pattern.kind === 'variable') {
      const { variable, sort } = pattern;
      if (scope.hasAlias(variable)) return isSameAs(scope.reader(variable));
      scope.alias(variable, read);
      if (!mayBeNarrow || !isNumberSort(sort)) return [];
      const least = { Pos: 1n, Nat: 0n }[sort.text];
      return [
        (frame) => {
          const value = read(frame);
          if (typeof value === 'bigint') return least === undefined || value >= least;
          return value === undefined ? undefined : belongs(value, sort) === true;
        },
      ];
    }
    const isBuilt = pattern.kind === 'call' && pattern.operator.role !== 'mapping' && operands.length > 0;
    if (!isBuilt && isClosed(pattern)) return isSameAs(this.compile(pattern, scope));
    const having = (fits: (term: Term) => boolean, parts: readonly ((term: Term) => Value)[]): Test[] => [
      (frame) => {
        const value = read(frame);
        return value === undefined
          ? undefined
          : value instanceof Term && fits(value)
            ? true
            : isLoose(value)
              ? undefined
              : false;
      },
      ...operands.flatMap((operand, i) => this.testsOf(operand, (frame) => parts[i](read(frame) as Term), scope)),
    ];
    const fields = operands.map((_, i) => (term: Term) => term.operands[i]);
    const name = pattern.kind === 'builtin' ? pattern.name : '';
    const hasItems = ({ kind, operands: items }: Term): boolean => kind === 'list' && items.length > 0;
    if (isBuilt) return having((term) => term instanceof Declared && term.operator === pattern.operator, fields);
    if (name === LIST) return having((term) => term.kind === 'list' && term.operands.length === fields.length, fields);
    if (name === '|>') return having(hasItems, [fields[0], (term) => this.pool.tail(term)]);
    if (name === '<|')
      return having(hasItems, [(term) => this.pool.list(term.operands.slice(0, -1)), (term) => term.operands.at(-1)!]);
    return [() => undefined];
  }
}
