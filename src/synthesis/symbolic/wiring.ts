import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { Diagrams } from '../../bdd/diagrams.js';
import { type Formula, memoised } from '../spec/formula.js';
import { byCode, SPARE_BITS } from './arena.js';
import { type Goal, goalOf, joinedGoals, negatedGoal } from './goal.js';
import type { Conjunction, Layout, Signed, Watcher } from './layout.js';
import type { Arrow } from './leaf-automaton.js';
import { firstOrder } from './order.js';

/** What a watcher sees in a step. */
export interface Watch {
  readonly dies: Bdd;
  /** For one that must accept again and again. */
  readonly accepts?: Bdd;
}

/** Gives the bits of a layout their variables and their next values. */
export class Wiring {
  readonly bdd: Diagrams;
  readonly signals = new Map<string, number>();
  readonly next = new Map<number, Bdd>();
  private readonly watches = new Map<Watcher, Watch>();
  private readonly goals = new Map<Conjunction, Goal>();

  constructor(
    protected readonly layout: Layout,
    monitor: Monitor,
  ) {
    const order = firstOrder(layout);
    const bdd = (this.bdd = new Diagrams(SPARE_BITS + order.length, monitor));
    order.forEach((bit, i) => (bit.variable = 2 * (SPARE_BITS + i)));
    for (const [name, history] of layout.histories) {
      this.signals.set(name, history[0].variable);
      history.slice(1).forEach(({ variable }, i) => this.next.set(variable, bdd.variable(history[i].variable)));
    }
    layout.ages.forEach(({ variable }, i) => this.next.set(variable, this.hasAge(i)));
  }

  goalFor({ conjunction, isNegated }: Signed): Goal {
    const { bdd, goals } = this;
    if (!goals.has(conjunction)) {
      const { watchers, dead, others } = conjunction;
      const watches = watchers.map(
        (watcher) => this.watches.get(watcher) ?? this.watches.set(watcher, this.watch(watcher)).get(watcher)!,
      );
      const isDead = dead ? bdd.variable(dead.variable) : FALSE;
      if (dead) this.next.set(dead.variable, bdd.orAll([isDead, ...watches.map(({ dies }) => dies)]));
      const recurring = watches.flatMap(({ accepts }) => (accepts === undefined ? [] : [goalOf('recurs', accepts)]));
      goals.set(
        conjunction,
        joinedGoals(bdd, [goalOf('settles', not(isDead)), ...recurring, ...others.map((other) => this.goalFor(other))]),
      );
    }
    return isNegated ? negatedGoal(goals.get(conjunction)!, bdd.monitor) : goals.get(conjunction)!;
  }

  /** An automaton that `restarts` reads the letter that it dies of once more, from its first state. */
  protected watch(watcher: Watcher, restarts = false): Watch {
    const { bdd } = this;
    const { delay } = watcher;
    const isAwake = this.hasAge(delay);
    if (watcher.kind !== 'automaton') {
      const counts = watcher.kind === 'always' ? isAwake : bdd.and(isAwake, not(this.hasAge(delay + 1)));
      return { dies: bdd.scoped(() => bdd.and(counts, not(this.valueOf(watcher.formula, delay)))) };
    }
    const { automaton, bits } = watcher;
    const { scope } = bdd;
    const letters = watcher.letters.map((letter) => this.valueOf(letter, delay));
    const where = (test: (arrow: Arrow) => boolean, states = automaton.states.length): Bdd =>
      bdd.scoped(() => {
        const known = new Map<Bdd, Bdd>();
        const copy = (f: Bdd): Bdd => {
          if (automaton.bdd.isTerm(f)) return +test(automaton.arrowOf(f));
          const level = automaton.bdd.level(f);
          if (!known.has(f))
            known.set(
              f,
              bdd.choose(letters[level], copy(automaton.bdd.high(f, level)), copy(automaton.bdd.low(f, level))),
            );
          return known.get(f)!;
        };
        const variables = bits.map(({ variable }) => variable);
        return bdd.and(
          isAwake,
          byCode(bdd, variables, states, (state) => copy(automaton.states[state])),
        );
      });
    const digits = (states?: number): Bdd[] =>
      bits.map((_, bit) => where(({ target }) => target >= 0 && ((target >> bit) & 1) === 1, states));
    const [onward, dies] = [digits(), where(({ target }) => target < 0)];
    const next = restarts ? digits(1).map((anew, bit) => bdd.choose(dies, anew, onward[bit])) : onward;
    // While it sleeps it asks for nothing, and so a calm controller may rest.
    const accepts = automaton.isSafety
      ? undefined
      : bdd.or(
          not(isAwake),
          where((arrow) => arrow.accepts),
        );
    bits.forEach(({ variable }, bit) => this.next.set(variable, next[bit]));
    bdd.release(scope, ...next, dies, accepts ?? FALSE);
    return { dies, accepts };
  }

  /** That at least this many steps have gone before. */
  protected hasAge(steps: number): Bdd {
    return steps === 0 ? TRUE : this.bdd.variable(this.layout.ages[steps - 1].variable);
  }

  /** The value that a formula without fixpoints had `delay` steps ago. */
  protected valueOf(whole: Formula, delay: number): Bdd {
    const { bdd, layout } = this;
    const byDelay: ((formula: Formula) => Bdd)[] = [];
    const at = (back: number): ((formula: Formula) => Bdd) =>
      (byDelay[back] ??= memoised(({ kind, name, operands }) => {
        if (kind === 'signal') return bdd.variable(layout.histories.get(name)![back].variable);
        const values = operands.map(at(back - +(kind === 'X')));
        if (kind === 'and' || kind === 'or') return kind === 'and' ? bdd.andAll(values) : bdd.orAll(values);
        if (kind === 'iff') return bdd.equivalent(values[0], values[1]);
        return kind === 'X' ? values[0] : kind === 'not' ? not(values[0]) : +(kind === 'true');
      }));
    return bdd.scoped(() => at(delay)(whole));
  }
}
