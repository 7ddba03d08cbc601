import type { Monitor } from '../../base/monitor.js';
import { type Binary, type Formula, Formulas, isConstant, type Kind, memoised } from '../spec/formula.js';
import { isLimit, traitsFunction } from './traits.js';

const DUALS: Partial<Record<Kind, Kind>> = { and: 'or', or: 'and', F: 'G', G: 'F', U: 'R', R: 'U', W: 'M', M: 'W' };

/** Each rule is written for G. With every operator exchanged for its dual, it holds for F. */
const SIDES = {
  G: { G: 'G', F: 'F', and: 'and', or: 'or', U: 'U', W: 'W', R: 'R', M: 'M' },
  F: { G: 'F', F: 'G', and: 'or', or: 'and', U: 'R', W: 'M', R: 'U', M: 'W' },
} as const;

/**
 * Makes formulas in negation normal form, and simplifies them as it goes. An `iff` stays only between finite
 * formulas, which have no temporal operator but X, and outside all other temporal operators.
 */
export class Rewriter {
  readonly formulas = new Formulas();
  readonly traitsOf = traitsFunction(false);

  constructor(readonly monitor: Monitor) {}

  isFinite(formula: Formula): boolean {
    const { mu, nu } = this.traitsOf(formula);
    return !mu && !nu;
  }

  /** Of any formula, with the signals in `fixed` replaced by their values. */
  normalForm(whole: Formula, fixed: ReadonlyMap<string, boolean> = new Map()): Formula {
    const { formulas } = this;
    const known = new Map<number, Formula>();
    const convert = (formula: Formula, positive: boolean, top: boolean): Formula => {
      const key = 4 * formula.id + (positive ? 2 : 0) + (top ? 1 : 0);
      if (!known.has(key)) known.set(key, convertAnew(formula, positive, top));
      return known.get(key)!;
    };
    const convertAnew = (formula: Formula, positive: boolean, top: boolean): Formula => {
      const { kind, name, operands } = formula;
      this.monitor.tick(4 + operands.length);
      if (isConstant(formula)) return formulas.constant((kind === 'true') === positive);
      if (kind === 'not') return convert(operands[0], !positive, top);
      if (kind === 'signal') {
        const signal = fixed.has(name) ? formulas.constant(fixed.get(name)!) : formulas.signal(name);
        return positive ? signal : formulas.not(signal);
      }
      if (kind === 'iff') {
        const [a, b] = [convert(operands[0], true, top), convert(operands[1], positive, top)];
        if (top || (this.isFinite(a) && this.isFinite(b))) return this.make('iff', [a, b]);
        const neither = [convert(operands[0], false, top), convert(operands[1], !positive, top)];
        return formulas.or([formulas.and([a, b]), formulas.and(neither)]);
      }
      const stillTop = top && (kind === 'and' || kind === 'or' || kind === 'X');
      const converted = operands.map((operand) => convert(operand, positive, stillTop));
      return this.fused(this.make(positive ? kind : (DUALS[kind] ?? kind), converted));
    };
    return convert(whole, true, true);
  }

  /** The dual formula, operator by operator. */
  readonly negate: (formula: Formula) => Formula = memoised((formula) => {
    const { formulas } = this;
    const { kind, operands } = formula;
    this.monitor.tick(4 + operands.length);
    if (operands.length === 0 || kind === 'not') return formulas.not(formula);
    if (kind === 'iff') return formulas.binary('iff', operands[0], this.negate(operands[1]));
    return formulas.withOperands({ ...formula, kind: DUALS[kind] ?? kind }, operands.map(this.negate));
  });

  make(kind: Kind, operands: readonly Formula[]): Formula {
    const [a, b] = operands;
    if (kind === 'and' || kind === 'or') return this.absorbed(this.formulas.join(kind, operands));
    if (kind === 'not') return this.negate(a);
    if (kind === 'X') return this.next(a);
    if (kind === 'G' || kind === 'F') return this.modal(kind, a);
    if (kind === 'iff' && (a.kind === 'false' || b.kind === 'false')) return this.negate(a.kind === 'false' ? b : a);
    const made = this.formulas.binary(kind as Binary, a, b);
    return made.kind === 'G' || made.kind === 'F' ? this.modal(made.kind, made.operands[0]) : made;
  }

  /** Puts `by` for `part`, wherever it occurs outside the formulas that are `closed`. */
  replace(whole: Formula, part: Formula, by: Formula, closed: (formula: Formula) => boolean = () => false): Formula {
    const replaced: (formula: Formula) => Formula = memoised((formula) => {
      if (formula === part) return by;
      if (formula.id < part.id || closed(formula)) return formula;
      this.monitor.tick(4 + formula.operands.length);
      const operands = formula.operands.map(replaced);
      return operands.every((operand, i) => operand === formula.operands[i])
        ? formula
        : this.make(formula.kind, operands);
    });
    return replaced(whole);
  }

  private readonly next: (formula: Formula) => Formula = memoised((formula) => {
    const { kind, operands } = formula;
    if (isLimit(formula)) return formula;
    const boolean = kind === 'and' || kind === 'or' || kind === 'iff';
    if (boolean && !this.isFinite(formula)) return this.make(kind, operands.map(this.next));
    return this.formulas.unary('X', formula);
  });

  /** Drops `a` beside `F a` in an `or`, and beside `G a` in an `and`. */
  private absorbed(formula: Formula): Formula {
    const { kind, operands } = formula;
    if (kind !== 'and' && kind !== 'or') return formula;
    const bodies = operands
      .filter((operand) => operand.kind === (kind === 'or' ? 'F' : 'G'))
      .map((operand) => operand.operands[0]);
    const covered = new Set(bodies.flatMap((body) => (body.kind === kind ? body.operands : [body])));
    return this.formulas.join(
      kind,
      operands.filter((operand) => !covered.has(operand)),
    );
  }

  /**
   * `G a | (a U b)` is `a W b`, and `G a | (b M a)` is `b R a`; so with the duals. Tools and people spell a weak until
   * in that way, and each nesting of it would double the normal form, though the whole is a safety formula. Normalising
   * splits in just this way, so `make` must not undo it.
   */
  private fused(formula: Formula): Formula {
    const { kind, operands } = formula;
    if (kind !== 'and' && kind !== 'or') return formula;
    const { G, U, W, R, M } = SIDES[kind === 'or' ? 'G' : 'F'];
    const lasting = new Map(
      operands.flatMap((operand) => (operand.kind === G ? [[operand.operands[0], operand]] : [])),
    );
    if (lasting.size === 0) return formula;
    const used = new Set<Formula>();
    const weakened = operands.map((operand) => {
      const partner =
        (operand.kind === U || operand.kind === M) && lasting.get(operand.operands[operand.kind === U ? 0 : 1]);
      return partner && used.add(partner) ? this.make(operand.kind === U ? W : R, operand.operands) : operand;
    });
    return this.formulas.join(
      kind,
      weakened.filter((operand) => !used.has(operand)),
    );
  }

  /** `G body`, or `F body`. */
  private modal(side: 'G' | 'F', body: Formula): Formula {
    const { formulas } = this;
    const { G, F, and, or, U, W, R, M } = SIDES[side];
    const { kind, operands } = body;
    const [a, b] = operands;
    const again = (formula: Formula): Formula => this.modal(side, formula);
    this.monitor.tick(4 + operands.length);
    if (this.isFinite(body)) return formulas.unary(G, body);
    if (kind === G || isLimit(body)) return body;
    if (kind === F) return this.limit(side, a);
    if (kind === 'X') return this.next(again(a));
    if (kind === and) return formulas.join(and, this.withFiniteJoined(body).map(again));
    if (kind === R) return again(b);
    if (kind === M) return formulas.join(and, [again(b), this.limit(side, a)]);
    if (kind === W) return again(formulas.join(or, operands));
    if (kind === U) return formulas.join(and, [again(formulas.join(or, operands)), this.limit(side, b)]);

    const others = (test: (operand: Formula) => boolean): Formula[] => operands.filter((operand) => !test(operand));
    if (operands.some(isLimit))
      return formulas.join(or, [...operands.filter(isLimit), again(formulas.join(or, others(isLimit)))]);
    if (operands.every((operand) => operand.kind === F)) return this.limit(side, body);
    const [lasting, second] = others((operand) => this.isFinite(operand) || operand.kind !== and);
    if (second || !lasting) return formulas.unary(G, body);
    const guard = others((operand) => operand === lasting);
    return formulas.join(
      and,
      this.withFiniteJoined(lasting).map((part) => again(formulas.join(or, [...guard, part]))),
    );
  }

  /** `GF body`, or `FG body`. */
  private limit(side: 'G' | 'F', body: Formula): Formula {
    const { formulas } = this;
    const { G, F, and, or, U, M } = SIDES[side];
    const { kind, operands } = body;
    const again = (formula: Formula): Formula => this.limit(side, formula);
    this.monitor.tick(4 + operands.length);
    if (isLimit(body)) return body;
    if (kind === 'X' || kind === F) return again(operands[0]);
    if (kind === G) return this.limit(F, operands[0]);
    if (kind === U) return again(operands[1]);
    if (kind === M) return again(formulas.join(and, operands));
    if (kind === or && !this.isFinite(body)) return formulas.join(or, this.withFiniteJoined(body).map(again));
    // Far enough into a word, F a and G a keep their value.
    if (kind === and && operands.some(settles)) {
      const rest = formulas.join(
        and,
        operands.filter((operand) => !settles(operand)),
      );
      return formulas.join(and, [...operands.filter(settles), rest].map(again));
    }
    return formulas.unary(G, formulas.unary(F, body));
  }

  /** The operands of an `and` or an `or`, with the finite ones as one. */
  private withFiniteJoined({ kind, operands }: Formula): Formula[] {
    const finite = operands.filter((operand) => this.isFinite(operand));
    const others = operands.filter((operand) => !this.isFinite(operand));
    return finite.length === 0 ? others : [this.formulas.join(kind as 'and' | 'or', finite), ...others];
  }
}

function settles({ kind, operands }: Formula): boolean {
  return kind === 'X' ? settles(operands[0]) : kind === 'F' || kind === 'G';
}
