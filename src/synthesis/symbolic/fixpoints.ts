import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import { type Subtree, zielonkaTree } from '../translation/zielonka-tree.js';
import type { Arena } from './arena.js';
import { conditionOf } from './goal.js';
import { reachable } from './reachable.js';
import type { ByCase, Side, Steps } from './steps.js';

/** From this height on, a node is worth two fixpoints that may spare it all work below. */
const TALL = 3;
/** Work for finding the reachable states. */
const REACHING = 200_000;

/** The game below a node of the tree. */
interface Subgame {
  /**
   * The steps that leave it and are won for the player who answers, with her signals quantified. Those that leave
   * it otherwise are lost for her.
   */
  readonly answered: Bdd;
  /** The steps that have only the node's marks, and so stay in it. */
  readonly staying: ByCase;
  /** Bounds on the states that our player wins. */
  readonly least: Bdd;
  readonly most: Bdd;
}

/** For a strategy: the steps that leave it and are won for our player. */
type Played = Subgame & { readonly won: Bdd };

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
  readonly root: Subtree;
  private readonly marks: readonly Bdd[];
  private readonly steps: Steps;
  /** The variables of the player who moves first, and of the one who answers. */
  private readonly asked: Bdd;
  private readonly answers: Bdd;
  private readonly counters = new Map<Subtree, Bdd[]>();

  constructor(
    private readonly arena: Arena,
    private readonly side: Side,
  ) {
    const bdd = (this.bdd = arena.bdd);
    const { condition, marks } = conditionOf(arena.goal, (predicate) => arena.hasStart(predicate));
    [this.root, this.marks] = [zielonkaTree(condition, bdd.monitor), marks];
    [this.asked, this.answers] = (side.leads ? [side.own, side.others] : [side.others, side.own]).map((variables) =>
      bdd.cube(variables.map((variable) => 2 * variable)),
    );
    this.steps = arena.steps;
  }

  /** The states that she wins. With `forStart` it stops once it knows the first state's winner, and is exact only there. */
  region(forStart: boolean): Bdd {
    return this.solve(this.root, this.whole(), forStart);
  }

  /** With `forStart` it need only serve the first state. `region` is what the function above gave for the same. */
  strategy(region: Bdd, forStart: boolean): Strategy {
    return this.play(this.root, { ...this.whole(), won: FALSE }, region, forStart);
  }

  /** In a tall tree, states that cannot be reached would keep many branches alive. */
  private whole(): Subgame {
    const { bdd, arena } = this;
    const most = isTall(this.root, TALL + 1)
      ? bdd.monitor.within(REACHING, () => reachable(bdd, arena.next, TRUE, [...arena.signals.values()]))
      : TRUE;
    return { answered: FALSE, staying: this.steps.cases, least: FALSE, most: most ?? TRUE };
  }

  isHers({ priority }: Subtree): boolean {
    return (priority & 1) === this.side.player;
  }

  /** The steps with a mark that the node lacks, and its parent has. */
  seen({ omitted }: Subtree): Bdd {
    return this.bdd.orAll([...omitted].map((mark) => this.marks[mark]));
  }

  private answeredWith({ answered }: Subgame, steps: ByCase, towards: ByCase): Bdd {
    return this.bdd.or(answered, this.steps.joined(steps, towards, this.answers, +this.side.leads));
  }

  /** The states from which she can win by leaving the subgame, or stay in it and go `towards` some states. */
  private forcing(game: Subgame, towards: ByCase): Bdd {
    return this.bdd.forall(this.answeredWith(game, game.staying, towards), this.asked) ^ +this.side.leads;
  }

  /** The subgame of a child, given the steps that lead to `states`. */
  private below(node: Subtree, child: Subtree, game: Subgame, states: Bdd, towards: ByCase): Subgame {
    const { bdd, steps } = this;
    const { scope } = bdd;
    const seen = this.seen(child);
    const answered = this.answeredWith(game, steps.restricted(game.staying, seen), towards);
    const staying = steps.restricted(game.staying, not(seen));
    bdd.release(scope, answered, ...staying);
    return { ...game, answered, staying, [this.isHers(node) ? 'most' : 'least']: states };
  }

  private solve(node: Subtree, given: Subgame, forStart = false): Bdd {
    const { bdd, steps } = this;
    const outer = bdd.scope;
    const game = { ...given };
    if (isTall(node, TALL)) {
      game.least = this.solve(this.leaf(false), game);
      game.most = this.solve(this.leaf(true), game);
      node = this.lowest(node, game);
    }
    const isHers = this.isHers(node);
    const { scope } = bdd;
    let states = isHers ? game.most : game.least;
    let towards: ByCase | undefined;
    for (let index = 0, changedAt = 0; states !== (isHers ? game.least : game.most);) {
      const child = node.child(index);
      towards ??= steps.towards(states);
      const found = child
        ? this.solve(child, this.below(node, child, game, states, towards))
        : this.forcing(game, towards);
      const updated = isHers ? bdd.and(states, bdd.or(found, game.least)) : bdd.or(states, bdd.and(found, game.most));
      index = node.child(index + 1) ? index + 1 : 0;
      if (updated !== states) [states, changedAt, towards] = [updated, index, undefined];
      if (towards ? index === changedAt : forStart && this.arena.hasStart(states) !== isHers) break;
      bdd.release(scope, states, ...(towards ?? []));
    }
    bdd.release(outer, states);
    return states;
  }

  /** A lowest node, from this one down, that has all marks of the steps between undecided states. It decides the same. */
  private lowest(node: Subtree, { staying, least, most }: Subgame): Subtree {
    const { bdd, steps } = this;
    const { scope } = bdd;
    const open = bdd.and(most, not(least));
    if (open === FALSE) return node;
    const inner = steps.joined(steps.restricted(staying, open), steps.towards(open), TRUE);
    for (let index = 0, child; (child = node.child(index++));)
      if ([...child.omitted].every((mark) => bdd.disjoint(inner, this.marks[mark]))) [node, index] = [child, 0];
    bdd.release(scope);
    return node;
  }

  /** Stands for a subgame in which staying for ever wins for her, or loses. */
  private leaf(isHers: boolean): Subtree {
    return { omitted: new Set(), priority: this.side.player ^ +!isHers, child: () => undefined };
  }

  private play(node: Subtree, game: Played, known?: Bdd, forStart = false): Strategy {
    const { bdd, steps } = this;
    const outer = bdd.scope;
    const stepsTo = (among: ByCase, towards: ByCase): Bdd => bdd.or(game.won, steps.joined(among, towards, TRUE));
    const playBelow = (child: Subtree, states: Bdd, towards: ByCase): Strategy => {
      const won = bdd.scoped(() => stepsTo(steps.restricted(game.staying, this.seen(child)), towards));
      return this.play(child, { ...this.below(node, child, game, states, towards), won });
    };
    let [region, moves] = [game.least, FALSE];
    if (isTall(node, TALL)) {
      ({ region, moves } = this.play(this.leaf(false), game));
      game = { ...game, least: region, most: this.solve(this.leaf(true), { ...game, least: region }) };
      node = this.lowest(node, game);
    }
    const { scope } = bdd;
    if (region !== game.most && this.isHers(node)) {
      // She sees to each child in turn.
      region = known ?? this.solve(node, game);
      const towards = steps.towards(region);
      const gained = bdd.and(region, not(game.least));
      let own = node.child(0) ? FALSE : stepsTo(game.staying, towards);
      for (let index = 0, child; gained !== FALSE && (child = node.child(index)); index++) {
        own = bdd.or(own, bdd.and(playBelow(child, region, towards).moves, this.counterOf(node)[index]));
        bdd.release(scope, region, gained, own, ...towards);
      }
      moves = bdd.choose(game.least, moves, own);
    }
    // Each state keeps the moves with which it was first won.
    for (
      let index = 0, changedAt = 0;
      !this.isHers(node) && region !== game.most && !(forStart && this.arena.hasStart(region));
    ) {
      const [child, towards] = [node.child(index), steps.towards(region)];
      const inner = child ? playBelow(child, region, towards) : undefined;
      const gained = bdd.and(bdd.and(inner?.region ?? this.forcing(game, towards), game.most), not(region));
      const own = inner
        ? inner.moves
        : bdd.or(game.won, steps.joined(steps.restricted(game.staying, gained), towards, TRUE));
      [region, moves] = [bdd.or(region, gained), bdd.choose(gained, own, moves)];
      bdd.release(scope, region, moves);
      index = node.child(index + 1) ? index + 1 : 0;
      if (gained !== FALSE) changedAt = index;
      else if (index === changedAt) break;
    }
    bdd.release(outer, region, moves);
    return { region, moves };
  }

  /** For each child, that it has its turn. The turn passes on once a mark has been seen that the child lacks. */
  counterOf(node: Subtree): Bdd[] {
    const { bdd, counters, memory } = this;
    if (counters.has(node)) return counters.get(node)!;
    const children: Subtree[] = [];
    for (let child; (child = node.child(children.length));) children.push(child);
    const bits = this.arena.newCounter(children.length - 1);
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

/** Whether its first branch has this many nodes below it. */
function isTall(node: Subtree | undefined, height: number): boolean {
  return node !== undefined && (height === 0 || isTall(node.child(0), height - 1));
}
