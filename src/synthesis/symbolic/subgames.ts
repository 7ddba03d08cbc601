import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import { type Subtree, zielonkaTree } from '../translation/zielonka-tree.js';
import type { Arena } from './arena.js';
import { conditionOf } from './goal.js';
import type { ByCase, Side, Steps } from './steps.js';

/** The game below a node of the Zielonka tree. */
export interface Subgame {
  readonly node: Subtree;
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

/** An arena as one player sees it: its subgames, and the operations that fixpoints over them are made of. */
export class Subgames {
  readonly bdd: Diagrams;
  readonly steps: Steps;
  readonly whole: Subgame;
  /** For each mark, the steps that have it. */
  readonly marks: readonly Bdd[];
  /** The variables of the player who moves first, and of the one who answers. */
  private readonly asked: Bdd;
  private readonly answers: Bdd;

  constructor(
    readonly arena: Arena,
    readonly side: Side,
  ) {
    const { bdd, steps, goal } = arena;
    const { condition, marks } = conditionOf(goal);
    [this.bdd, this.steps, this.marks] = [bdd, steps, marks];
    const node = zielonkaTree(condition, bdd.monitor);
    this.whole = { node, answered: FALSE, staying: steps.cases, least: FALSE, most: TRUE };
    this.asked = bdd.cubeOf(side.leads ? side.own : side.others);
    this.answers = bdd.cubeOf(side.leads ? side.others : side.own);
  }

  /** Whether she wins a play that sees just the node's marks again and again. */
  isHers({ priority }: Subtree): boolean {
    return (priority & 1) === this.side.player;
  }

  /** The steps with a mark that the node lacks, and its parent has. */
  leaving({ omitted }: Subtree): Bdd {
    return this.bdd.orAll([...omitted].map((mark) => this.marks[mark]));
  }

  /** The states from which she can force a step that leaves the subgame and wins, or stays in it and leads into X. */
  controllablePredecessors(game: Subgame, intoX: ByCase): Bdd {
    return this.bdd.forall(this.answeredWith(game, game.staying, intoX), this.asked) ^ +this.side.leads;
  }

  /** The subgame of a child. A step that leaves it, and stays in `game`, is won if it leads into X. */
  below(game: Subgame, child: Subtree, X: Bdd, intoX: ByCase): Subgame {
    const { bdd, steps } = this;
    const { scope } = bdd;
    const leaving = this.leaving(child);
    const answered = this.answeredWith(game, steps.restricted(game.staying, leaving), intoX);
    const staying = steps.restricted(game.staying, not(leaving));
    bdd.release(scope, answered, ...staying);
    return { ...game, node: child, answered, staying, [this.isHers(game.node) ? 'most' : 'least']: X };
  }

  /**
   * Updates a set X, with any diagrams that go with it, for one child of the node after another, until X is `last` or
   * no child changes it. A leaf's only child is undefined. All else that an update makes is freed.
   */
  untilStable<T extends readonly [X: Bdd, ...others: Bdd[]]>(
    node: Subtree,
    first: T,
    last: Bdd,
    update: (current: T, intoX: ByCase, child: Subtree | undefined) => T,
  ): T {
    const { bdd, steps } = this;
    const { scope } = bdd;
    let current = first;
    let intoX: ByCase | undefined;
    for (let index = 0, changedAt = 0; current[0] !== last && (!intoX || index !== changedAt);) {
      const [X] = current;
      current = update(current, (intoX ??= steps.towards(X)), node.child(index));
      index = node.child(index + 1) ? index + 1 : 0;
      if (current[0] !== X) [changedAt, intoX] = [index, undefined];
      bdd.keep(scope, [...current, ...(intoX ?? [])]);
    }
    bdd.keep(scope, current);
    return current;
  }

  private answeredWith({ answered }: Subgame, steps: ByCase, intoX: ByCase): Bdd {
    return this.bdd.or(answered, this.steps.joined(steps, intoX, this.answers, +this.side.leads));
  }
}

export function childrenOf(node: Subtree): Subtree[] {
  const children: Subtree[] = [];
  for (let child; (child = node.child(children.length));) children.push(child);
  return children;
}
