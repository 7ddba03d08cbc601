import { LimitError } from '../../base/errors.js';

export type Unary = 'not' | 'X' | 'F' | 'G' | 'Y' | 'O' | 'H';
export type Binary = 'iff' | 'U' | 'W' | 'R' | 'M' | 'S' | 'T';
export type Kind = 'true' | 'false' | 'signal' | 'and' | 'or' | Unary | Binary;

/** A formula of LTL. Formulas are immutable and shared, so within one `Formulas` equality is identity. */
export interface Formula {
  /** Counts up from 0 as formulas are made, so operands have lower ones. */
  readonly id: number;
  readonly kind: Kind;
  /** Two or more for `and` and `or`, in the order given. */
  readonly operands: readonly Formula[];
  /** Of a signal; else empty. */
  readonly name: string;
  readonly depth: number;
}

/** Every pass over a formula recurses, a few frames a level. A chain of `and` or of `or` is one level. */
export const MAX_DEPTH = 1000;
/** Formulas and their operands, in one specification or in one translation. */
export const MAX_ITEMS = 8_000_000;

/** Makes formulas. It removes constants, double negations and repeated operands, and changes nothing else. */
export class Formulas {
  private readonly known = new Map<string, Formula>();
  private items = 0;
  readonly true = this.make('true', []);
  readonly false = this.make('false', []);

  constant(value: boolean): Formula {
    return value ? this.true : this.false;
  }

  signal(name: string): Formula {
    return this.make('signal', [], name);
  }

  not(operand: Formula): Formula {
    if (isConstant(operand)) return this.constant(operand.kind === 'false');
    return operand.kind === 'not' ? operand.operands[0] : this.make('not', [operand]);
  }

  and(operands: readonly Formula[]): Formula {
    return this.join('and', operands);
  }

  or(operands: readonly Formula[]): Formula {
    return this.join('or', operands);
  }

  join(kind: 'and' | 'or', operands: readonly Formula[]): Formula {
    const [neutral, decisive] = [this.constant(kind === 'and'), this.constant(kind === 'or')];
    const flat = new Set(operands.flatMap((operand) => (operand.kind === kind ? operand.operands : [operand])));
    if (flat.has(decisive)) return decisive;
    flat.delete(neutral);
    return flat.size > 1 ? this.make(kind, [...flat]) : ([...flat][0] ?? neutral);
  }

  implies(premise: Formula, conclusion: Formula): Formula {
    return this.or([this.not(premise), conclusion]);
  }

  /** "If `test` then `yes` else `no`". */
  choose(test: Formula, yes: Formula, no: Formula): Formula {
    if (yes === no) return yes;
    if (yes === this.true || no === this.true) return yes === this.true ? this.or([test, no]) : this.implies(test, yes);
    return this.or([this.and([test, yes]), this.and([this.not(test), no])]);
  }

  unary(kind: Unary, operand: Formula): Formula {
    if (kind === 'not') return this.not(operand);
    // The first step has no yesterday, so `Y true` is no constant.
    return isConstant(operand) && !(kind === 'Y' && operand === this.true) ? operand : this.make(kind, [operand]);
  }

  binary(kind: Binary, left: Formula, right: Formula): Formula {
    if (left === right) return kind === 'iff' ? this.true : left;
    if (!isConstant(left) && !isConstant(right)) return this.make(kind, [left, right]);
    if (kind === 'iff') {
      const [constant, other] = isConstant(left) ? [left, right] : [right, left];
      return constant.kind === 'true' ? other : this.not(other);
    }
    if (kind === 'S' || kind === 'T') {
      const lasts = left === this.constant(kind === 'S');
      return lasts ? this.unary(kind === 'S' ? 'O' : 'H', right) : right;
    }
    // R and M are U and W with all values turned round.
    const dual = kind === 'R' || kind === 'M';
    const [yes, no] = [this.constant(!dual), this.constant(dual)];
    const strong = kind === 'U' || kind === 'R';
    if (right === yes || left === no) return right;
    if (left === yes) return strong ? this.unary(dual ? 'G' : 'F', right) : yes;
    return strong ? no : this.unary(dual ? 'F' : 'G', left);
  }

  /** A formula of the same kind as `like`, which may come from other `Formulas`. */
  withOperands(like: Pick<Formula, 'kind' | 'name'>, operands: readonly Formula[]): Formula {
    const { kind } = like;
    if (kind === 'true' || kind === 'false') return this.constant(kind === 'true');
    if (kind === 'signal') return this.signal(like.name);
    if (kind === 'and' || kind === 'or') return this.join(kind, operands);
    return operands.length === 1
      ? this.unary(kind as Unary, operands[0])
      : this.binary(kind as Binary, operands[0], operands[1]);
  }

  private make(kind: Kind, operands: readonly Formula[], name = ''): Formula {
    const key = `${kind} ${name}${operands.map(({ id }) => id).join()}`;
    let formula = this.known.get(key);
    if (formula) return formula;
    const depth = 1 + operands.reduce((deepest, operand) => Math.max(deepest, operand.depth), 0);
    if (depth > MAX_DEPTH)
      throw new LimitError(
        `the formula nests deeper than ${MAX_DEPTH}, the limit${kind === 'X' || operands.some((operand) => operand.kind === 'X') ? '; for a long timer, use a counter of Spectra' : ''}`,
      );
    this.items += 4 + operands.length;
    if (this.items > MAX_ITEMS) throw new LimitError(`the formula has more than ${MAX_ITEMS} items, the limit`);
    formula = { id: this.known.size, kind, operands, name, depth };
    this.known.set(key, formula);
    return formula;
  }
}

export function isConstant({ kind }: Formula): boolean {
  return kind === 'true' || kind === 'false';
}

/** Yesterday, once, historically, since and triggered. Their operands speak of no future. */
export const isPast = (kind: string): boolean => kind.length === 1 && 'YOHST'.includes(kind);

/** A function of formulas that is computed once for each. */
export function memoised<T>(compute: (formula: Formula) => T): (formula: Formula) => T {
  const known = new Map<Formula, T>();
  return (formula) => {
    if (!known.has(formula)) known.set(formula, compute(formula));
    return known.get(formula) as T;
  };
}

/** Each subformula once, in the order in which the text first has it. */
export function subformulasOf(formula: Formula): Formula[] {
  const seen = new Set<Formula>();
  for (const pending = [formula]; pending.length > 0;) {
    const next = pending.pop()!;
    if (seen.has(next)) continue;
    seen.add(next);
    for (let i = next.operands.length - 1; i >= 0; i--) pending.push(next.operands[i]);
  }
  return [...seen];
}

/** Those that stand right under an X. */
export function nextSignalsOf(formula: Formula): string[] {
  return subformulasOf(formula).flatMap(({ kind, operands }) => (kind === 'X' ? [operands[0].name] : []));
}

/** The names of its signals, in the order of first use. */
export function signalsOf(formula: Formula): string[] {
  return subformulasOf(formula).flatMap(({ kind, name }) => (kind === 'signal' ? [name] : []));
}
