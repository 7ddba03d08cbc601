import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { GateBuilder } from '../circuit/gate-builder.js';

/** A literal of the circuit, with the function that it computes. */
export interface Signal {
  readonly literal: number;
  readonly function: Bdd;
}

const negated = (signal: Signal): Signal => ({ literal: signal.literal ^ 1, function: not(signal.function) });

const ZERO: Signal = { literal: 0, function: FALSE };

/** Turns incompletely specified functions into gates. Each is given by where it must be true and where false. */
export class Logic {
  private readonly byFunction = new Map<Bdd, Signal>();
  /** What has been built, by its two conditions. */
  private readonly built = new Map<number, Signal>();

  /** `variables` maps levels to literals. */
  constructor(
    private readonly bdd: BddManager,
    private readonly gates: GateBuilder,
    private readonly variables: ReadonlyMap<number, number>,
  ) {}

  /** A multiplexer for each pair of nodes, unless one function serves both sides. */
  implement(on: Bdd, off: Bdd): Signal {
    if (on === FALSE || off === FALSE) return on === FALSE ? ZERO : negated(ZERO);
    if (on > off) return negated(this.implement(off, on));
    const { bdd } = this;
    const key = on * 2 ** 26 + off;
    let signal = this.built.get(key);
    if (signal) return signal;
    const level = Math.min(bdd.level(on), bdd.level(off));
    const [on1, on0, off1, off0] = [bdd.high(on, level), bdd.low(on, level), bdd.high(off, level), bdd.low(off, level)];
    const [rising, falling] = [bdd.disjoint(on0, off1), bdd.disjoint(on1, off0)];
    if (rising && falling) signal = this.implement(bdd.or(on0, on1), bdd.or(off0, off1));
    else {
      const [x, high, low] = [this.variable(2 * level), this.implement(on1, off1), this.implement(on0, off0)];
      const [withHigh, withLow] = [bdd.disjoint(high.function, off0), bdd.disjoint(low.function, off1)];
      signal = this.or(withHigh ? high : this.and(x, high), withLow ? low : this.and(negated(x), low));
    }
    bdd.monitor.tick(16);
    this.built.set(key, signal);
    return signal;
  }

  private variable(literal: number): Signal {
    return {
      literal: this.variables.get(literal >> 1)! ^ (literal & 1),
      function: this.bdd.variable(literal >> 1) ^ (literal & 1),
    };
  }

  private and(a: Signal, b: Signal): Signal {
    const product = this.bdd.and(a.function, b.function);
    if (product === a.function || product === b.function) return product === a.function ? a : b;
    const known = this.exactly(product);
    if (known) return known;
    const signal = { literal: this.gates.and(a.literal, b.literal), function: product };
    this.bdd.monitor.tick(1);
    this.byFunction.set(product & ~1, signal);
    return signal;
  }

  private or(a: Signal, b: Signal): Signal {
    return negated(this.and(negated(a), negated(b)));
  }

  private exactly(f: Bdd): Signal | undefined {
    const signal = f <= TRUE ? ZERO : this.byFunction.get(f & ~1);
    return signal && (signal.function === f ? signal : negated(signal));
  }
}
