import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Memory } from '../symbolic/memory.js';
import { childrenOf, type Subgames } from '../symbolic/subgames.js';
import type { Subtree } from '../translation/zielonka-tree.js';

/**
 * Counts steps without progress, and returns the states in which a count has reached `patience`. The counters' next
 * values are added to the strategy's memory.
 *
 * A node of the Zielonka tree whose marks lose is something that the controller must get out of. Its count rises in each
 * step that leaves one of its children, or in every step if it has none, and returns to 0 in a step that leaves the node.
 * A run that is lost stays in one such node while it leaves its children again and again. That count would stay at
 * `patience` for ever, and so the run would follow the winning strategy: a contradiction.
 */
export function outOfPatience(games: Subgames, memory: Memory, region: Bdd, patience: number): Bdd {
  const { bdd, arena } = games;
  // The children of a winning node take turns, so they can share their counters.
  const counters: { rises: Bdd; resets: Bdd }[] = [];
  const visit = (node: Subtree, isActive: Bdd, leaves: Bdd, first: number): number => {
    const children = childrenOf(node);
    const exits = children.map((child) => games.leaving(child));
    if (games.isHers(node)) {
      const turnOf = (i: number): Bdd => bdd.and(isActive, memory.turnsAt(node)[i]);
      return children.reduce(
        (end, child, i) => Math.max(end, visit(child, turnOf(i), bdd.or(leaves, exits[i]), first)),
        first,
      );
    }
    const rises = bdd.and(
      bdd.and(isActive, region),
      bdd.and(not(leaves), children.length > 0 ? bdd.orAll(exits) : TRUE),
    );
    const counter = (counters[first] ??= { rises: FALSE, resets: FALSE });
    [counter.rises, counter.resets] = [bdd.or(counter.rises, rises), bdd.or(counter.resets, bdd.and(isActive, leaves))];
    return children.reduce((next, child, i) => visit(child, isActive, bdd.or(leaves, exits[i]), next), first + 1);
  };
  visit(games.whole.node, TRUE, FALSE, 0);
  const spent = counters.map(({ rises, resets }) => {
    if (rises === FALSE) return FALSE;
    const bits = arena.newCounter(patience);
    // A count never passes the patience, so the bits that are set in that tell it.
    const isFull = bdd.cube(bits.flatMap((variable, bit) => ((patience >> bit) & 1 ? [2 * variable] : [])));
    let carry = bdd.and(bdd.restrict(rises, bdd.and(region, not(resets))), not(isFull));
    for (const variable of bits) {
      memory.next.set(variable, bdd.pin(bdd.and(not(resets), not(bdd.equivalent(bdd.variable(variable), carry)))));
      carry = bdd.and(carry, bdd.variable(variable));
    }
    return isFull;
  });
  return bdd.orAll(spent);
}
