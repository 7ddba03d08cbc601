import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Cover, irredundantCover } from '../../bdd/cover.js';
import type { GateBuilder } from '../circuit/gate-builder.js';

/** A literal of the circuit, with the function that it computes. */
export interface Signal {
  readonly literal: number;
  readonly function: Bdd;
}

export const negated = (signal: Signal): Signal => ({ literal: signal.literal ^ 1, function: not(signal.function) });

/** Amounts of the monitor's work, past which cheaper methods take over. */
export interface Effort {
  readonly thorough: number;
  readonly careful: number;
}

const ZERO: Signal = { literal: 0, function: FALSE };
const MAX_CUBES = 60;
/** How many of the latest signals are tried for each function needed. */
const REUSE_WINDOW = 120;
/** Up to this many nodes, it is affordable to try every variable of a function. */
const SMALL_FUNCTION = 150;
/** The careful methods take several large frames of the stack for each variable. */
const MOST_LEVELS = 500;

/** Turns incompletely specified functions into few gates. Each is given by where it must be true and where false. */
export class Logic {
  private readonly signals: Signal[] = [];
  private readonly byFunction = new Map<Bdd, Signal>();
  /** What has been built in haste, by its two conditions. */
  private readonly hasty = new Map<number, Signal>();

  /**
   * `variables` maps levels to literals. Until the monitor's work reaches `effort.thorough`, each function is built
   * in several ways and the best kept. From `effort.careful` on, gates just follow the diagrams.
   */
  constructor(
    private readonly bdd: BddManager,
    private readonly gates: GateBuilder,
    private readonly variables: ReadonlyMap<number, number>,
    private readonly effort: Effort,
  ) {}

  implement(on: Bdd, off: Bdd): Signal {
    const isDeep = this.variables.size > MOST_LEVELS && this.bdd.support(on, off).length > MOST_LEVELS;
    if (isDeep || this.isHasty()) return this.inHaste(on, off);
    const ready = this.reuse(on, off);
    if (ready) return ready;
    if (this.bdd.monitor.work >= this.effort.thorough)
      return this.decompose(...this.withoutSpareVariables(on, off), false);
    const ways = [
      () => this.decompose(on, off, false),
      () => this.decompose(on, off, true),
      () => this.fromCover(this.coverOf(on, off), false),
      () => this.fromCover(this.coverOf(off, on), true),
    ];
    const [gateCount, signalCount] = [this.gates.size, this.signals.length];
    const costs = ways.map((way) => {
      const cost = way() ? this.gates.size : Infinity;
      this.gates.rollBack(gateCount);
      while (this.signals.length > signalCount) this.byFunction.delete(this.signals.pop()!.function & ~1);
      this.hasty.clear();
      return cost;
    });
    return ways[costs.indexOf(Math.min(...costs))]()!;
  }

  private isHasty(): boolean {
    return this.bdd.monitor.work >= this.effort.careful;
  }

  /** A multiplexer for each pair of nodes, unless one function serves both sides. */
  private inHaste(on: Bdd, off: Bdd): Signal {
    if (on === FALSE || off === FALSE) return on === FALSE ? ZERO : negated(ZERO);
    if (on > off) return negated(this.inHaste(off, on));
    const { bdd } = this;
    const key = on * 2 ** 26 + off;
    let signal = this.hasty.get(key);
    if (signal) return signal;
    const level = Math.min(bdd.level(on), bdd.level(off));
    const [on1, on0, off1, off0] = [bdd.high(on, level), bdd.low(on, level), bdd.high(off, level), bdd.low(off, level)];
    const [rising, falling] = [bdd.disjoint(on0, off1), bdd.disjoint(on1, off0)];
    if (rising && falling) signal = this.inHaste(bdd.or(on0, on1), bdd.or(off0, off1));
    else {
      const [x, high, low] = [this.variable(2 * level), this.inHaste(on1, off1), this.inHaste(on0, off0)];
      const [withHigh, withLow] = [bdd.disjoint(high.function, off0), bdd.disjoint(low.function, off1)];
      signal = this.or(withHigh ? high : this.and(x, high), withLow ? low : this.and(negated(x), low));
    }
    bdd.monitor.tick(16);
    this.hasty.set(key, signal);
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
    this.signals.push(signal);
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

  /** A constant or a signal at hand that will do. */
  private reuse(on: Bdd, off: Bdd): Signal | undefined {
    const { bdd, signals } = this;
    if (on === FALSE || off === FALSE) return on === FALSE ? ZERO : negated(ZERO);
    const exact = this.exactly(on) ?? this.exactly(not(off));
    if (exact || on === not(off)) return exact;
    const fits = (f: Bdd): boolean => bdd.disjoint(off, f) && bdd.disjoint(on, not(f));
    bdd.monitor.tick(Math.min(signals.length, REUSE_WINDOW) >> 1);
    for (let i = signals.length - 1; i >= Math.max(0, signals.length - REUSE_WINDOW); i--) {
      if (fits(signals[i].function)) return signals[i];
      if (fits(not(signals[i].function))) return negated(signals[i]);
    }
    return undefined;
  }

  /** Drops each variable, from the bottom up, that the function can do without. */
  private withoutSpareVariables(on: Bdd, off: Bdd): [Bdd, Bdd] {
    const { bdd } = this;
    for (const level of on === not(off) ? [] : bdd.support(on, off).reverse()) {
      if (this.isHasty()) break;
      const [wideOn, wideOff] = [on, off].map((f) => bdd.exists(f, bdd.variable(level)));
      if (bdd.disjoint(wideOn, wideOff)) [on, off] = [wideOn, wideOff];
    }
    return [on, off];
  }

  /** Splits on a variable: the top one, or with `greedy` the one that leaves the smallest diagrams. */
  private decompose(givenOn: Bdd, givenOff: Bdd, greedy: boolean): Signal {
    if (this.isHasty()) return this.inHaste(givenOn, givenOff);
    const { bdd } = this;
    const ready = this.reuse(givenOn, givenOff);
    if (ready) return ready;
    const choose = greedy && bdd.nodesOf(givenOn, givenOff).size <= SMALL_FUNCTION;
    const [on, off] = choose ? this.withoutSpareVariables(givenOn, givenOff) : [givenOn, givenOff];
    const level = choose ? this.bestSplit(on, off) : Math.min(bdd.level(on), bdd.level(off));
    const [on1, on0, off1, off0] = this.cofactors(on, off, level);
    const rising = bdd.disjoint(on0, off1);
    const falling = bdd.disjoint(on1, off0);
    if (rising && falling) return this.decompose(bdd.or(on0, on1), bdd.or(off0, off1), greedy);
    const x = this.variable(2 * level);
    if (rising) return this.monotone(x, [on0, off0], [on1, off1], greedy);
    if (falling) return this.monotone(negated(x), [on1, off1], [on0, off0], greedy);
    return this.or(
      this.and(x, this.decompose(on1, off1, greedy)),
      this.and(negated(x), this.decompose(on0, off0, greedy)),
    );
  }

  /** For a function that `x` can only raise: two gates instead of a multiplexer's three, and more freedom for one side. */
  private monotone(x: Signal, [on0, off0]: Bdd[], [on1, off1]: Bdd[], greedy: boolean): Signal {
    const { bdd } = this;
    if (off1 === FALSE) return this.or(x, this.decompose(on0, off0, greedy));
    const always = this.decompose(on0, on0 === FALSE ? TRUE : bdd.or(off0, off1), greedy);
    const raised =
      this.reuse(on1, off1) ?? this.decompose(greedy ? bdd.and(on1, not(always.function)) : on1, off1, greedy);
    return this.or(always, this.and(x, raised));
  }

  private cofactors(on: Bdd, off: Bdd, level: number): Bdd[] {
    return [on, off].flatMap((f) => [this.bdd.cofactor(f, 2 * level), this.bdd.cofactor(f, 2 * level + 1)]);
  }

  private bestSplit(on: Bdd, off: Bdd): number {
    const levels = this.bdd.support(on, off);
    const costs = levels.map((level) => {
      const parts = this.cofactors(on, off, level);
      return parts.includes(FALSE) ? 0 : this.bdd.nodesOf(...parts).size;
    });
    return levels[costs.indexOf(Math.min(...costs))];
  }

  private coverOf(on: Bdd, off: Bdd): Cover | undefined {
    return irredundantCover(this.bdd, ...this.withoutSpareVariables(on, off), MAX_CUBES);
  }

  private fromCover(cover: Cover | undefined, negate: boolean): Signal | undefined {
    return cover && (negate ? negated(this.factor(cover)) : this.factor(cover));
  }

  /** Takes the most frequent literal out of the cubes that have it, again and again. */
  private factor(cubes: Cover): Signal {
    if (cubes.length === 0) return ZERO;
    if (cubes.some((cube) => cube.length === 0)) return negated(ZERO);
    const counts = new Map<number, number>();
    for (const cube of cubes) for (const literal of cube) counts.set(literal, (counts.get(literal) ?? 0) + 1);
    const [[best]] = [...counts].sort((a, b) => b[1] - a[1]);
    const quotient = cubes
      .filter((cube) => cube.includes(best))
      .map((cube) => cube.filter((literal) => literal !== best));
    const [inside, rest] = [this.factor(quotient), this.factor(cubes.filter((cube) => !cube.includes(best)))];
    return this.or(this.and(this.variable(best), inside), rest);
  }
}
