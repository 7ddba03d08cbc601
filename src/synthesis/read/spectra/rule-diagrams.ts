import type { Monitor } from '../../../base/monitor.js';
import { type Bdd, BddManager, not, TRUE } from '../../../bdd/bdd.js';
import type { Formula, Formulas } from '../../spec/formula.js';
import { stepFunctions } from '../../spec/step-functions.js';
import { signalOrder } from '../../spec/signal-order.js';

/** Decision diagrams for a few formulas over two steps, and the way back to formulas. */
export class RuleDiagrams {
  readonly bdd: BddManager;
  readonly of: (formula: Formula) => Bdd;
  /** Each has two levels: for this step, and for the next. */
  readonly signals: readonly string[];
  private readonly places: ReadonlyMap<string, number>;
  private readonly known = new Map<Bdd, Formula>();

  /** `others` are further signals that the formulas may have. */
  constructor(
    whole: Formula,
    others: readonly string[],
    private readonly formulas: Formulas,
    monitor: Monitor,
  ) {
    const bdd = (this.bdd = new BddManager(monitor));
    this.signals = [...new Set([...signalOrder(whole, () => true), ...others])];
    this.places = new Map(this.signals.map((name, place) => [name, place]));
    this.of = stepFunctions<Bdd>(
      { constant: Number, not, and: (parts) => not(bdd.orAll(parts.map(not))), iff: (a, b) => bdd.equivalent(a, b) },
      (name, isNext) => bdd.variable(this.levelOf(name, isNext)),
    );
  }

  levelOf(signal: string, isNext: boolean): number {
    return 2 * this.places.get(signal)! + +isNext;
  }

  without(f: Bdd, signals: readonly string[], isNext: boolean): Bdd {
    return this.bdd.exists(f, this.bdd.cube(signals.map((signal) => 2 * this.levelOf(signal, isNext))));
  }

  formulaOf(f: Bdd): Formula {
    const { bdd, formulas, known } = this;
    if (f <= TRUE) return formulas.constant(f === TRUE);
    if (!known.has(f)) {
      const level = bdd.level(f);
      const signal = formulas.signal(this.signals[level >> 1]);
      bdd.monitor.tick(20);
      known.set(
        f,
        formulas.choose(
          level & 1 ? formulas.unary('X', signal) : signal,
          this.formulaOf(bdd.high(f, level)),
          this.formulaOf(bdd.low(f, level)),
        ),
      );
    }
    return known.get(f)!;
  }
}
