import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { Diagrams } from '../../bdd/diagrams.js';
import { type Formula, memoised } from '../spec/formula.js';
import type { Rewriter } from '../translation/rewriter.js';
import { Arena, byCode, SPARE_BITS } from './arena.js';
import { type Goal, goalOf, joinedGoals, negatedGoal, predicatesOf } from './goal.js';
import { type Conjunction, Layout, type Signed, type Watcher } from './layout.js';
import type { Arrow } from './leaf-automaton.js';
import { firstOrder } from './order.js';

/** What a watcher sees in a step. */
interface Watch {
  readonly dies: Bdd;
  /** For one that must accept again and again. */
  readonly accepts?: Bdd;
}

/** The game of a formula from the rewriter, with bits of its own for each watcher. */
export function formulaArena(formula: Formula, rewriter: Rewriter): Arena {
  return formulaArenas([formula], rewriter)[0];
}

/** Games that differ only in their goals. */
export function formulaArenas(formulas: readonly Formula[], rewriter: Rewriter): Arena[] {
  const { bdd, signals, next, roots } = new Wiring(formulas, rewriter);
  bdd.keep(0, [...next.values(), ...roots.flatMap(predicatesOf)]);
  return roots.map((goal) => new Arena(bdd, signals, next, goal));
}

class Wiring {
  readonly bdd: Diagrams;
  readonly signals = new Map<string, number>();
  readonly next = new Map<number, Bdd>();
  readonly roots: readonly Goal[];
  private readonly layout: Layout;
  private readonly watches = new Map<Watcher, Watch>();
  private readonly goals = new Map<Conjunction, Goal>();

  constructor(formulas: readonly Formula[], rewriter: Rewriter) {
    const layout = (this.layout = new Layout(formulas, rewriter));
    const order = firstOrder(layout);
    const bdd = (this.bdd = new Diagrams(SPARE_BITS + order.length, rewriter.monitor));
    order.forEach((bit, i) => (bit.variable = 2 * (SPARE_BITS + i)));
    for (const [name, history] of layout.histories) {
      this.signals.set(name, history[0].variable);
      history.slice(1).forEach(({ variable }, i) => this.next.set(variable, bdd.variable(history[i].variable)));
    }
    layout.ages.forEach(({ variable }, i) => this.next.set(variable, this.hasAge(i)));
    this.roots = layout.roots.map((root) => this.goalFor(root));
  }

  private goalFor({ conjunction, isNegated }: Signed): Goal {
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

  private watch(watcher: Watcher): Watch {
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
    const where = (test: (arrow: Arrow) => boolean): Bdd =>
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
          byCode(bdd, variables, automaton.states.length, (state) => copy(automaton.states[state])),
        );
      });
    const next = bits.map((_, bit) => where(({ target }) => target >= 0 && ((target >> bit) & 1) === 1));
    const dies = where(({ target }) => target < 0);
    const accepts = automaton.isSafety ? undefined : where((arrow) => arrow.accepts);
    bits.forEach(({ variable }, bit) => this.next.set(variable, next[bit]));
    bdd.release(scope, ...next, dies, accepts ?? FALSE);
    return { dies, accepts };
  }

  /** That at least this many steps have gone before. */
  private hasAge(steps: number): Bdd {
    return steps === 0 ? TRUE : this.bdd.variable(this.layout.ages[steps - 1].variable);
  }

  /** The value that a formula without fixpoints had `delay` steps ago. */
  private valueOf(whole: Formula, delay: number): Bdd {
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
