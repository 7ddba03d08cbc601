import type { Literal, Network, Variable } from './network.js';
import { MOST_RELATED } from './tuning.js';

interface Group {
  members: Variable[];
  readonly ties: Map<Group, number>;
}

/**
 * An order for decision diagrams, in which variables that meet in small demands are close together. It joins the two
 * groups with the strongest ties for their sizes, until none are tied.
 */
export function closeOrder(network: Network, demands: Iterable<Literal>): Variable[] {
  const groups = network.variables.map((variable): Group => ({ members: [variable], ties: new Map() }));
  for (const demand of demands) {
    const weights = weightsIn(network, demand);
    for (const [a, first] of weights) {
      for (const [b, second] of weights) if (a !== b) tie(groups[a.index], groups[b.index], first * second);
    }
    network.monitor.tick(weights.length ** 2);
  }
  // A chain of nearest neighbours ends in two groups that are each other's nearest.
  const chain: Group[] = [];
  for (const start of groups) {
    while (start.ties.size > 0 || chain.length > 0) {
      if (chain.length === 0) chain.push(start);
      const [last, before] = [chain.at(-1)!, chain.at(-2)];
      const nearest = nearestTo(last, before);
      network.monitor.tick(1 + last.ties.size);
      if (nearest && !chain.includes(nearest)) chain.push(nearest);
      else {
        chain.length = nearest ? chain.indexOf(nearest) : 0;
        if (nearest) merge(nearest, last);
      }
    }
  }
  return groups.flatMap(({ members }) => members);
}

/** Each gate passes half of its weight to each operand (Minato, Ishiura and Yajima, 1990). */
function weightsIn(network: Network, demand: Literal): [Variable, number][] {
  const ofNodes = new Map([[demand >> 1, 1]]);
  const weights = new Map<Variable, number>();
  for (const node of network.coneOf([demand]).reverse()) {
    const [variable, weight] = [network.variableAt[node], ofNodes.get(node)!];
    if (variable) weights.set(variable, (weights.get(variable) ?? 0) + weight);
    else {
      for (const operand of [network.left[node] >> 1, network.right[node] >> 1])
        ofNodes.set(operand, (ofNodes.get(operand) ?? 0) + weight / 2);
    }
  }
  return [...weights].sort((a, b) => b[1] - a[1]).slice(0, MOST_RELATED);
}

function tie(from: Group, to: Group, strength: number): void {
  from.ties.set(to, (from.ties.get(to) ?? 0) + strength);
}

function nearestTo(group: Group, favoured: Group | undefined): Group | undefined {
  let [nearest, best]: [Group | undefined, number] = [undefined, -1];
  for (const [other, strength] of group.ties) {
    const closeness = strength / other.members.length;
    if (closeness > best || (closeness === best && other === favoured)) [nearest, best] = [other, closeness];
  }
  return nearest;
}

function merge(kept: Group, dissolved: Group): void {
  kept.members = kept.members.concat(dissolved.members);
  for (const [other, strength] of dissolved.ties) {
    other.ties.delete(dissolved);
    if (other === kept) continue;
    tie(kept, other, strength);
    tie(other, kept, strength);
  }
  dissolved.members = [];
  dissolved.ties.clear();
}
