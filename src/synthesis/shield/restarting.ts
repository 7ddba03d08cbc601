import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { type Goal, goalOf } from '../symbolic/goal.js';
import type { Layout, Signed, Watcher } from '../symbolic/layout.js';
import { type Watch, Wiring } from '../symbolic/wiring.js';

/** A formula whose conjuncts each start afresh when they fail. */
export interface Restarted {
  /** For each conjunct, the steps in which it fails. */
  readonly failures: readonly Bdd[];
  /** What a run without such steps must do. */
  readonly goals: readonly Goal[];
}

export class RestartingWiring extends Wiring {
  private readonly present: Bdd;

  constructor(layout: Layout, monitor: Monitor) {
    super(layout, monitor);
    this.bdd.defineNext(new Map(this.next));
    this.present = this.bdd.cubeOf(this.signals.values());
  }

  restarted(root: Signed): Restarted {
    const { watchers, others } = root.isNegated ? { watchers: [], others: [root] } : root.conjunction;
    const watches = watchers.map((watcher): Watch =>
      watcher.kind === 'automaton' ? this.watch(watcher, true) : { dies: this.failing(watcher) },
    );
    const goals = others.map((other) => this.goalFor(other));
    const failures = others.map((other) => this.isSettled(other, false, (bit) => this.next.get(bit)!));
    others.forEach((other, i) => this.reset(other, failures[i]));
    return {
      failures: [...watches.map(({ dies }) => dies), ...failures].filter((steps) => steps !== FALSE),
      goals: [
        ...watches.flatMap(({ accepts }) => (accepts === undefined ? [] : [goalOf('recurs', accepts)])),
        ...goals,
      ],
    };
  }

  /** That the bits show the formula to have this value, whatever follows. */
  isSettled({ conjunction, isNegated }: Signed, value: boolean, valueOf: (bit: number) => Bdd): Bdd {
    const { bdd, layout } = this;
    const { watchers, dead, others } = conjunction;
    const isDead = dead && this.next.has(dead.variable) ? valueOf(dead.variable) : FALSE;
    const inner = others.map((other) => this.isSettled(other, value !== isNegated, valueOf));
    if (value === isNegated) return bdd.orAll([isDead, ...inner]);
    const isMet = (watcher: Watcher): Bdd => {
      if (watcher.kind !== 'automaton')
        return watcher.kind === 'always' ? FALSE : valueOf(layout.ages[watcher.delay].variable);
      const { sink } = watcher.automaton;
      if (sink === undefined) return FALSE;
      return bdd.andAll(watcher.bits.map(({ variable }, bit) => valueOf(variable) ^ (~(sink >> bit) & 1)));
    };
    return bdd.andAll([not(isDead), ...watchers.map(isMet), ...inner]);
  }

  private reset({ conjunction: { watchers, dead, others } }: Signed, steps: Bdd): void {
    if (steps === FALSE) return;
    const bits = watchers.flatMap((watcher) => (watcher.kind === 'automaton' ? watcher.bits : []));
    for (const { variable } of dead ? [dead, ...bits] : bits)
      this.next.set(variable, this.bdd.and(this.next.get(variable)!, not(steps)));
    for (const other of others) this.reset(other, steps);
  }

  /** For each step that the formula speaks of, it fails once: as soon as no steps to come can make it true. */
  private failing({ kind, formula, delay }: Watcher & { kind: 'always' | 'initially' }): Bdd {
    const { bdd } = this;
    return bdd.scoped(() => {
      let dies = FALSE;
      for (let [ago, possible] = [delay, this.valueOf(formula, delay)]; possible !== TRUE; ago--) {
        const before = ago > 0 ? bdd.exists(possible, this.present) : TRUE;
        const counts = kind === 'always' ? this.hasAge(ago) : bdd.and(this.hasAge(ago), not(this.hasAge(ago + 1)));
        dies = bdd.or(dies, bdd.andAll([counts, before, not(possible)]));
        possible = bdd.next(before);
      }
      return dies;
    });
  }
}
