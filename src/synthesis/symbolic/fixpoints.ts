import { LimitError } from '../../base/errors.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { Player } from '../../game/game.js';
import { type Subtree, zielonkaTree } from '../translation/zielonka-tree.js';
import type { Arena } from './arena.js';
import { conditionOf } from './goal.js';

/** A player, with the variables that each side sets. */
export interface Side {
  readonly player: Player;
  /** She sets hers before she sees the other's. */
  readonly leads: boolean;
  readonly own: readonly number[];
  readonly others: readonly number[];
}

/** The game below a node of the tree. */
interface Subgame {
  /** Steps that win by what the nodes above know. */
  readonly won: Bdd;
  /** Steps that have only the node's marks, and so stay in the subgame. */
  readonly staying: Bdd;
  /** Bounds on the states that she wins. */
  readonly least: Bdd;
  readonly most: Bdd;
}

/** The states that she wins, and the steps that she may take from those outside `least`. */
export interface Strategy {
  readonly region: Bdd;
  readonly moves: Bdd;
}

/**
 * Solves an arena for one player, by a fixpoint for each node of the Zielonka tree: a greatest where the node's marks
 * win for her, and else a least (Hausmann, Lehaut and Piterman 2024).
 */
export class Fixpoints {
  /** The next values of the strategy's memory, by variable. */
  readonly memory = new Map<number, Bdd>();
  private readonly bdd: Diagrams;
  private readonly root: Subtree;
  private readonly marks: readonly Bdd[];
  private readonly own: Bdd;
  private readonly others: Bdd;
  private readonly counters = new Map<Subtree, Bdd[]>();

  constructor(
    private readonly arena: Arena,
    private readonly side: Side,
  ) {
    const bdd = (this.bdd = arena.bdd);
    const { condition, marks } = conditionOf(arena.goal, (predicate) => arena.hasStart(predicate));
    [this.root, this.marks] = [zielonkaTree(condition, bdd.monitor), marks];
    [this.own, this.others] = [side.own, side.others].map((variables) =>
      bdd.cube(variables.map((variable) => 2 * variable)),
    );
  }

  /** The states that she wins. With `forStart` it stops once it knows the first state's winner, and is exact only there. */
  region(forStart: boolean): Bdd {
    return this.solve(this.root, { won: FALSE, staying: TRUE, least: FALSE, most: TRUE }, forStart);
  }

  /** `region` is what she wins, if that is known. With `forStart` the strategy need only serve the first state. */
  strategy(region: Bdd | undefined, forStart: boolean): Strategy {
    return this.play(this.root, { won: FALSE, staying: TRUE, least: FALSE, most: TRUE }, region, forStart);
  }

  /** The states from which she can make the step one of these. */
  forcing(steps: Bdd): Bdd {
    const { bdd, own, others } = this;
    return this.side.leads ? bdd.exists(bdd.forall(steps, others), own) : bdd.forall(bdd.exists(steps, own), others);
  }

  private isHers({ priority }: Subtree): boolean {
    return (priority & 1) === this.side.player;
  }

  private seen({ omitted }: Subtree): Bdd {
    return this.bdd.orAll([...omitted].map((mark) => this.marks[mark]));
  }

  /** The subgame of a child, given the steps that lead to `states`. */
  private below(node: Subtree, child: Subtree, game: Subgame, states: Bdd, towards: Bdd): Subgame {
    const { bdd } = this;
    const { scope } = bdd;
    const seen = this.seen(child);
    const won = bdd.or(game.won, bdd.and(bdd.and(game.staying, seen), towards));
    const staying = bdd.and(game.staying, not(seen));
    bdd.release(scope, won, staying);
    return { ...game, won, staying, [this.isHers(node) ? 'most' : 'least']: states };
  }

  private solve(node: Subtree, game: Subgame, forStart = false): Bdd {
    const { bdd, side, own, others } = this;
    const isHers = this.isHers(node);
    const isLeaf = !node.child(0);
    const outer = bdd.scope;
    const answerable = isLeaf && !side.leads ? bdd.exists(game.won, own) : FALSE;
    const { scope } = bdd;
    let states = isHers ? game.most : game.least;
    let towards = bdd.next(states);
    for (let index = 0, changedAt = 0; ;) {
      const child = node.child(index);
      const found = child
        ? this.solve(child, this.below(node, child, game, states, towards))
        : side.leads
          ? this.forcing(bdd.or(game.won, bdd.and(game.staying, towards)))
          : bdd.forall(bdd.or(answerable, bdd.product(game.staying, towards, own)), others);
      const updated = isHers ? bdd.and(states, bdd.or(found, game.least)) : bdd.or(states, bdd.and(found, game.most));
      const hasChanged = updated !== states;
      states = updated;
      index = node.child(index + 1) ? index + 1 : 0;
      if (hasChanged) changedAt = index;
      if (hasChanged ? forStart && this.arena.hasStart(states) !== isHers : index === changedAt) break;
      bdd.release(scope, states, hasChanged ? FALSE : towards);
      if (hasChanged) towards = bdd.next(states);
    }
    bdd.release(outer, states);
    return states;
  }

  private play(node: Subtree, game: Subgame, known?: Bdd, forStart = false): Strategy {
    const { bdd } = this;
    const { scope } = bdd;
    const stepsTo = (towards: Bdd): Bdd => bdd.or(game.won, bdd.and(game.staying, towards));
    let [region, moves] = [game.least, FALSE];
    if (this.isHers(node)) {
      // She sees to each child in turn.
      region = known ?? this.solve(node, game);
      const towards = bdd.next(region);
      if (!node.child(0)) moves = stepsTo(towards);
      for (let index = 0, child; (child = node.child(index)); index++) {
        const inner = this.play(child, this.below(node, child, game, region, towards));
        moves = bdd.or(moves, bdd.and(this.counterOf(node)[index], inner.moves));
        bdd.release(scope, region, towards, moves);
      }
    } else {
      // Each state keeps the moves with which it was first won.
      for (let index = 0, changedAt = 0; !(forStart && this.arena.hasStart(region));) {
        const [child, towards] = [node.child(index), bdd.next(region)];
        const steps = child ? FALSE : stepsTo(towards);
        const inner = child
          ? this.play(child, this.below(node, child, game, region, towards))
          : { region: this.forcing(steps), moves: steps };
        const gained = bdd.and(bdd.and(inner.region, game.most), not(region));
        [region, moves] = [bdd.or(region, gained), bdd.or(moves, bdd.and(gained, inner.moves))];
        bdd.release(scope, region, moves);
        index = node.child(index + 1) ? index + 1 : 0;
        if (gained !== FALSE) changedAt = index;
        else if (index === changedAt) break;
      }
    }
    bdd.release(scope, region, moves);
    return { region, moves };
  }

  /** For each child, that it has its turn. The turn passes on once a mark has been seen that the child lacks. */
  private counterOf(node: Subtree): Bdd[] {
    const { bdd, counters, memory } = this;
    if (counters.has(node)) return counters.get(node)!;
    const children: Subtree[] = [];
    for (let child; (child = node.child(children.length));) children.push(child);
    const width = 32 - Math.clz32(children.length - 1);
    const bits = this.arena.spare.slice(memory.size, memory.size + width);
    if (bits.length < width)
      throw new LimitError(`the strategy needs more than ${this.arena.spare.length} bits of memory, the limit`);
    const turns = children.map((_, index) =>
      bdd.pin(bdd.cube(bits.map((variable, bit) => 2 * variable + (~(index >> bit) & 1)))),
    );
    const passes = children.map((child) => this.seen(child));
    bits.forEach((variable, bit) => {
      const digit = (index: number): Bdd => ((index % children.length) >> bit) & 1;
      memory.set(
        variable,
        bdd.pin(
          bdd.orAll(
            turns.map((turn, index) => bdd.and(turn, bdd.choose(passes[index], digit(index + 1), digit(index)))),
          ),
        ),
      );
    });
    return counters.set(node, turns).get(node)!;
  }
}
