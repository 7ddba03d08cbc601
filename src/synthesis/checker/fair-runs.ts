import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { NetworkDiagrams } from './diagrams.js';
import { fairHull, type Image, withoutDeadEnds } from './fair-hull.js';
import type { Literal, System } from './network.js';
import { type Direction, Relation, type Step } from './relation.js';
import type { Lasso } from './run.js';

/** Single states, and the steps between them. */
interface Path {
  readonly states: Bdd[];
  readonly steps: Step[];
}

/** Looks for a run that meets a system's demands. After `Exhausted`, a second call goes on from its last fixpoint. */
export class FairRunSearch {
  readonly relation: Relation;
  private readonly initial: Bdd;
  private readonly recurring: Bdd[];
  /** By their distance from the initial states. The last is empty once all are found. */
  private readonly rings: Bdd[];
  private reached: Bdd;
  /** What is held from here on is `rings`, `reached` and `hull`, and what is being worked on. */
  private readonly scope: number;
  /** Includes every reachable cycle that meets all recurring demands. */
  private hull: Bdd | undefined;
  private hasRun = false;

  constructor(
    private readonly bdd: NetworkDiagrams,
    private readonly system: System,
    base?: Relation,
  ) {
    this.relation = new Relation(bdd, system, base);
    this.initial = this.reached = bdd.andAll(bdd.functionsOf(system.initial));
    this.rings = [this.initial];
    this.recurring = [...new Set(bdd.functionsOf(system.recurring))];
    if (this.recurring.length === 0) this.recurring.push(TRUE);
    this.scope = bdd.scope;
  }

  reach(): Bdd {
    const { bdd, relation, rings } = this;
    while (rings.at(-1) !== FALSE) {
      const ring = bdd.and(relation.image('forward', rings.at(-1)!), not(this.reached));
      this.reached = bdd.or(this.reached, ring);
      rings.push(ring);
      if (bdd.scope > this.scope + 1.25 * rings.length) this.tidy();
    }
    return this.reached;
  }

  /**
   * Each step of the run is the set of the variables' literals that are true in it. Given a set that has all reachable
   * states, it first looks backwards within that, which mostly shows that there is no run.
   */
  find(bound?: Bdd): Lasso<Set<Literal>> | undefined {
    const { bdd, rings } = this;
    if (bound !== undefined && !this.hasRun) {
      this.hull ??= withoutDeadEnds(bdd, this.imageIn('backward'), bound);
      if (bdd.disjoint(this.shrinkHull('backward', this.initial), this.initial)) return undefined;
      [this.hasRun, this.hull] = [true, undefined];
    }
    this.reach();
    if (this.shrinkHull('forward') === FALSE) return undefined;
    const loop = this.loopIn(this.shrinkHull('backward'));
    const onLoop = bdd.orAll(loop.states);
    const distance = rings.findIndex((ring) => !bdd.disjoint(ring, onLoop));
    const stem = this.pathThrough(rings.slice(0, distance), bdd.and(rings[distance], onLoop));
    const entry = loop.states.indexOf(stem.states.at(-1)!);
    const literalsOf = (step: Step): Set<Literal> =>
      new Set(
        this.system.variables.flatMap((variable) =>
          [variable.now, variable.next].filter((_, i) => step.has(bdd.numberOf(variable) + i)),
        ),
      );
    return {
      stem: stem.steps.map(literalsOf),
      loop: [...loop.steps.slice(entry), ...loop.steps.slice(0, entry)].map(literalsOf),
    };
  }

  private tidy(): void {
    this.bdd.keep(this.scope, [...this.rings, this.reached, this.hull ?? FALSE]);
  }

  /** Forward it keeps the states after a fair cycle, and backward those before one. */
  private shrinkHull(direction: Direction, wanted = TRUE): Bdd {
    return fairHull(this.bdd, this.imageIn(direction), (this.hull ??= this.reached), this.recurring, wanted, (hull) => {
      this.hull = hull;
      this.tidy();
    });
  }

  private imageIn(direction: Direction): Image {
    return (states, condition) => this.relation.image(direction, states, condition);
  }

  /** A fair cycle. From each state of `hull`, each recurring demand can be met within it. */
  private loopIn(hull: Bdd): Path {
    const { bdd, relation } = this;
    const first = this.rings.find((ring) => !bdd.disjoint(ring, hull))!;
    for (let start = relation.someState(bdd.and(first, hull)); ;) {
      const loop: Path = { states: [start], steps: [] };
      const follow = (rings: Bdd[], target: Bdd): void => {
        const { states, steps } = this.pathThrough(rings.slice(0, -1), bdd.and(rings.at(-1)!, target));
        steps.forEach((step, i) => (loop.steps.push(step), loop.states.push(states[i + 1])));
      };
      for (const demand of this.recurring) {
        if (loop.steps.some((step) => this.holdsIn(demand, step))) continue;
        const sources = bdd.and(hull, relation.image('backward', hull, demand));
        follow(this.ringsUntil(loop.states.at(-1)!, sources, hull), sources);
        const from = loop.states.at(-1)!;
        const targets = bdd.and(hull, relation.image('forward', from, demand));
        const to = bdd.disjoint(targets, start) ? relation.someState(targets) : start;
        loop.steps.push(relation.someStep(from, to, demand));
        loop.states.push(to);
      }
      const back = this.ringsUntil(loop.states.at(-1)!, start, hull);
      if (!bdd.disjoint(back.at(-1)!, start)) {
        follow(back, start);
        return loop;
      }
      // There is no way back, so this is a later component, and there are only so many.
      start = relation.someState(back.at(-1)!);
    }
  }

  /** Breadth first, up to the ring that meets `target`, or else the last one. */
  private ringsUntil(from: Bdd, target: Bdd, within: Bdd): Bdd[] {
    const { bdd } = this;
    const rings = [from];
    for (let ring = from, left = within; bdd.disjoint(ring, target); rings.push(ring)) {
      left = bdd.and(left, not(ring));
      ring = bdd.and(this.relation.image('forward', ring), left);
      if (ring === FALSE) break;
    }
    return rings;
  }

  /** A path through one state of each ring, and then one of `ends`. */
  private pathThrough(rings: Bdd[], ends: Bdd): Path {
    const { bdd, relation } = this;
    const states = [relation.someState(ends)];
    for (const ring of rings.toReversed())
      states.push(relation.someState(bdd.and(ring, relation.image('backward', states.at(-1)!))));
    states.reverse();
    return { states, steps: rings.map((_, i) => relation.someStep(states[i], states[i + 1], TRUE)) };
  }

  private holdsIn(f: Bdd, step: Step): boolean {
    const { bdd } = this;
    while (f > TRUE) f = bdd.branch(f, step.has(bdd.top(f)));
    return f === TRUE;
  }
}
