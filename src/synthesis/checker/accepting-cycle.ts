import { allVertices, verticesWhere } from '../../game/vertex-lists.js';
import type { Monitor } from '../../base/monitor.js';
import { components, type EdgeList, findLosingVertex } from '../../verify/losing-cycle.js';
import {
  assume,
  type Condition,
  fold,
  holdsWithAll,
  join,
  obstacleIn,
  operandsOf,
  priorityFunction,
  type Term,
} from '../spec/condition.js';

/** Edge e leads from `from[e]` to `to[e]` and has `marks[e]`. */
export interface MarkedGraph {
  readonly vertexCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly marks: readonly (readonly number[])[];
}

interface Task {
  edges: Int32Array;
  condition: Condition;
  /** The edges are known to form one component. */
  connected: boolean;
}

/**
 * Edges that form a component, such that a run through all of them for ever meets the condition; undefined if no
 * run meets it. It splits the graph into components, and cuts out the edges of a `Fin` that stands in the way
 * (Baier and others, "Generic emptiness check for fun and profit", 2019). It uses no Zielonka tree.
 */
export function findAcceptingCycle(graph: MarkedGraph, whole: Condition, monitor: Monitor): Int32Array | undefined {
  const numbers = new Int32Array(graph.vertexCount).fill(-1);
  const pending: Task[] = [{ edges: withoutRejectedLevels(graph, whole, monitor), condition: whole, connected: false }];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { edges, condition } = task;
    if (condition === false) continue;
    if (!task.connected) {
      for (const component of edgeComponents(graph, edges, numbers, monitor)) {
        const counts = new Map<number, number>();
        for (const e of component) {
          for (const mark of graph.marks[e]) counts.set(mark, (counts.get(mark) ?? 0) + 1);
          monitor.tick(graph.marks[e].length + 1);
        }
        const seen = (mark: number): boolean | undefined =>
          counts.has(mark) ? counts.get(mark) === component.length || undefined : false;
        const local = assume(condition, seen, monitor);
        if (holdsWithAll(local)) return component;
        pending.push({ edges: component, condition: local, connected: true });
      }
    } else if (condition === true) return edges;
    else if (condition.kind === '|') {
      for (const operand of operandsOf(condition, '|')) pending.push({ edges, condition: operand, connected: true });
    } else {
      const cut = new Set(operandsOf(condition, '&').flatMap((term) => (term.kind === 'Fin' ? [term.mark] : [])));
      if (cut.size === 0) {
        const guess = obstacleIn(condition);
        cut.add(guess);
        // A run that does see the mark for ever makes its Fin false. Its Inf has to be checked still.
        pending.push({ edges, condition: withoutFin(condition, guess, monitor), connected: true });
      }
      const kept = verticesWhere(edges, (e) => {
        monitor.tick(graph.marks[e].length + 1);
        return !graph.marks[e].some((mark) => cut.has(mark));
      });
      pending.push({ edges: kept, condition, connected: false });
    }
  }
  return undefined;
}

function withoutFin(term: Term, mark: number, monitor: Monitor): Condition {
  return fold<Condition>(term, (atom) => !(atom.kind === 'Fin' && atom.mark === mark) && atom, join, monitor);
}

/**
 * The edges worth searching. Cutting takes a pass for each level of a parity condition, and there may be thousands,
 * so bisection first finds the level of an accepting cycle, or that there is none.
 */
function withoutRejectedLevels(graph: MarkedGraph, condition: Condition, monitor: Monitor): Int32Array {
  const all = allVertices(graph.from.length);
  const priorityOf = priorityFunction(condition);
  if (!priorityOf) return all;
  const priorities = all.map((e) => {
    monitor.tick(graph.marks[e].length + 1);
    return priorityOf(graph.marks[e]);
  });
  const accepting = Uint8Array.from(priorities, (priority) => 1 - (priority & 1));
  const top = findLosingVertex({ ...graph, origin: all }, priorities, accepting, monitor);
  return verticesWhere(all, (e) => top >= 0 && priorities[e] <= priorities[top]);
}

/** The edges on cycles, by component. `numbers` is scratch space, -1 before and after. */
function edgeComponents(graph: MarkedGraph, edges: Int32Array, numbers: Int32Array, monitor: Monitor): Int32Array[] {
  let vertexCount = 0;
  const renumber = (v: number): number => (numbers[v] >= 0 ? numbers[v] : (numbers[v] = vertexCount++));
  const [from, to] = [graph.from, graph.to].map((ends) => edges.map((e) => renumber(ends[e])));
  for (const e of edges) numbers[graph.from[e]] = numbers[graph.to[e]] = -1;
  const part: EdgeList = { vertexCount, from, to, origin: new Int32Array(edges.length) };
  const component = components(part, new Int32Array(1), 0, monitor);
  const groups = new Map<number, number[]>();
  edges.forEach((e, i) => {
    const name = component[from[i]];
    if (name === component[to[i]] && !groups.get(name)?.push(e)) groups.set(name, [e]);
    monitor.tick(2);
  });
  return Array.from(groups.values(), (group) => Int32Array.from(group));
}
