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
  /** The states in which every step leaves it: those that our player wins for that, and all of them. */
  readonly won: Bdd;
  readonly left: Bdd;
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
  /** For each, whether a step's state settles it. */
  private readonly markOfStates: readonly boolean[];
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
    this.whole = { node, answered: FALSE, staying: steps.cases, won: FALSE, left: FALSE, least: FALSE, most: TRUE };
    this.markOfStates = marks.map((mark) => bdd.support(mark).every((variable) => arena.next.has(variable)));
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
    const { bdd, side } = this;
    const unanswered = bdd.and(not(game.answered), not(this.answerable(game.staying, intoX)));
    const { rules } = this.arena;
    const escapes = rules
      ? bdd.choose(rules.standing, rules.inputs.product(unanswered), rules.playable)
      : bdd.exists(unanswered, this.asked);
    return bdd.choose(game.left, game.won, escapes ^ +!side.leads);
  }

  /** The steps that stay in the subgame, and meet the condition. */
  stepsWithin({ staying, left }: Subgame, condition: Bdd): ByCase {
    return this.steps.restricted(staying, this.bdd.and(condition, not(left)));
  }

  /** The subgame of a child. A step that leaves it, and stays in `game`, is won if it leads into X. */
  below(game: Subgame, child: Subtree, X: Bdd, intoX: ByCase): Subgame {
    const { bdd, steps } = this;
    const { scope } = bdd;
    const leaving = this.leaving(child);
    const inner = { ...game, node: child, [this.isHers(game.node) ? 'most' : 'least']: X };
    if ([...child.omitted].every((mark) => this.markOfStates[mark])) {
      inner.left = bdd.or(game.left, leaving);
      inner.won = bdd.and(inner.left, this.controllablePredecessors(game, intoX));
    } else {
      const exits = this.answerable(steps.restricted(game.staying, leaving), intoX);
      inner.answered = bdd.or(game.answered, exits);
      inner.staying = steps.restricted(game.staying, not(leaving));
    }
    bdd.release(scope, inner.left, inner.won, inner.answered, ...inner.staying);
    return inner;
  }

  /**
   * Updates a set X, with any diagrams that go with it, for one child of the node after another, until X `isEnough` or
   * no child changes it. A leaf's only child is undefined. All else that an update makes is freed.
   */
  untilStable<T extends readonly [X: Bdd, ...others: Bdd[]]>(
    node: Subtree,
    first: T,
    isEnough: (X: Bdd) => boolean,
    update: (current: T, intoX: ByCase, child: Subtree | undefined) => T,
  ): T {
    const { bdd, steps } = this;
    const { scope } = bdd;
    let current = first;
    let intoX: ByCase | undefined;
    for (let index = 0, changedAt = 0; !isEnough(current[0]) && (!intoX || index !== changedAt);) {
      const [X] = current;
      current = update(current, (intoX ??= steps.towards(X)), node.child(index));
      index = node.child(index + 1) ? index + 1 : 0;
      if (current[0] !== X) [changedAt, intoX] = [index, undefined];
      bdd.keep(scope, [...current, ...(intoX ?? [])]);
    }
    bdd.keep(scope, current);
    return current;
  }

  /** Where the player who answers has one of these steps that she wants: into X if she is ours, and else not. The `standing` rules are left out. */
  answerable(among: ByCase, intoX: ByCase): Bdd {
    const { bdd, steps, arena, side } = this;
    if (!arena.rules) return steps.joined(among, intoX, this.answers, +side.leads);
    return bdd.scoped(() => arena.rules!.answers.product(steps.joined(among, intoX, TRUE, +side.leads)));
  }
}

export function childrenOf(node: Subtree): Subtree[] {
  const children: Subtree[] = [];
  for (let child; (child = node.child(children.length));) children.push(child);
  return children;
}
