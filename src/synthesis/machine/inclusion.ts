import type { Monitor } from '../../base/monitor.js';
import type { Graph } from '../../game/game.js';
import { allVertices, verticesWhere } from '../../game/vertex-lists.js';
import { componentFinder } from '../../solve/components.js';
import { type Bdd, FALSE } from '../../bdd/bdd.js';
import type { MachineDiagrams } from './machine-diagrams.js';

/** The specification as a deterministic max-parity automaton that starts in state 0, in a machine's diagrams. */
export interface ParityAutomaton {
  /** Its targets are numbers of steps. A letter without one loses. */
  diagramOf(state: number): Bdd;
  step(index: number): { readonly target: number; readonly priority: number };
}

interface Product extends Graph {
  readonly priorities: readonly number[];
}

/**
 * Whether every run of a machine is accepted. This lets a controller leave the strategy that it came from. The
 * answer is also no if following all runs takes more than `budget` units of work.
 */
export function isIncluded(
  bdd: MachineDiagrams,
  diagramOf: (state: number) => Bdd,
  specification: ParityAutomaton,
  budget: number,
): boolean {
  const product = bdd.monitor.within(budget, () => productOf(bdd, diagramOf, specification));
  return product !== undefined && !hasOddCycle(product, bdd.monitor);
}

/** Undefined if the machine allows a letter that loses. */
function productOf(
  bdd: MachineDiagrams,
  diagramOf: (state: number) => Bdd,
  specification: ParityAutomaton,
): Product | undefined {
  // A vertex of the product is a pair of nodes, the machine's and the automaton's.
  const numbers = new Map<number, number>();
  const [own, theirs, offsets, targets, priorities]: number[][] = [[], [], [0], [], []];
  const link = (a: Bdd, b: Bdd): boolean => {
    if (a === FALSE) return true;
    if (b === FALSE) return false;
    let vertex = numbers.get(a * 2 ** 26 + b);
    if (vertex === undefined) {
      numbers.set(a * 2 ** 26 + b, (vertex = own.push(a) - 1));
      theirs.push(b);
    }
    targets.push(vertex);
    return true;
  };
  if (!link(diagramOf(0), specification.diagramOf(0))) return undefined;
  targets.length = 0;
  for (let vertex = 0; vertex < own.length; vertex++) {
    const a = own[vertex];
    const b = theirs[vertex];
    bdd.monitor.tick(3);
    if (bdd.isEnd(a) && bdd.isEnd(b)) {
      const { target, priority } = specification.step(bdd.indexOf(b));
      if (!link(diagramOf(bdd.indexOf(a)), specification.diagramOf(target))) return undefined;
      priorities.push(priority);
    } else {
      const level = Math.min(bdd.level(a), bdd.level(b));
      if (!link(bdd.low(a, level), bdd.low(b, level)) || !link(bdd.high(a, level), bdd.high(b, level)))
        return undefined;
      priorities.push(0);
    }
    offsets.push(targets.length);
  }
  return { size: own.length, offsets: Int32Array.from(offsets), targets: Int32Array.from(targets), priorities };
}

function hasOddCycle(graph: Product, monitor: Monitor): boolean {
  const { priorities } = graph;
  const finder = componentFinder(graph, monitor);
  const pending = [allVertices(graph.size)];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const count = finder.find(part, part.length);
    for (let component = 0; component < count; component++) {
      if (!finder.hasCycle(component)) continue;
      const members = finder.vertices.subarray(finder.startOf(component), finder.ends[component]);
      let [top, topOdd] = [0, 0];
      for (const vertex of members) {
        top = Math.max(top, priorities[vertex]);
        if (priorities[vertex] % 2 === 1) topOdd = Math.max(topOdd, priorities[vertex]);
      }
      if (top % 2 === 1) return true;
      if (topOdd > 0) pending.push(verticesWhere(members, (vertex) => priorities[vertex] <= topOdd));
    }
  }
  return false;
}
