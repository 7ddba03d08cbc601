import { Column } from '../../../base/column.js';
import type { Monitor } from '../../../base/monitor.js';
import { allVertices } from '../../../game/vertex-lists.js';
import { componentFinder } from '../../../solve/components.js';
import type { AutomatonData } from '../../spec/automaton.js';
import { type Atom, type Condition, fold, join, priorityFunction, type Term } from '../../spec/condition.js';
import { type Memory, zielonkaTree } from '../../translation/zielonka-tree.js';

/** How the runs of an automaton get their priorities. */
export interface Memories {
  /** The memory of a run that enters the state's component there. */
  first(state: number): Memory;
  /** Whether a run keeps its memory on an edge. The others are taken only once, so their priority is of no account. */
  keeps(source: number, target: number): boolean;
}

/** A parity condition needs no tree. Any other gets one for each component, over the marks that occur in it. */
export function memoriesOf({ states, acceptance, bdd: { monitor } }: AutomatonData): Memories {
  const whole = parityMemory(acceptance);
  if (whole) return { first: () => whole, keeps: () => true };

  const [offsets, targets] = [new Int32Array(states.length + 1), new Column()];
  states.forEach(({ edges }, state) => {
    for (const { target } of edges) targets.push(target);
    offsets[state + 1] = targets.length;
    monitor.tick(edges.length + 1);
  });
  const graph = { size: states.length, offsets, targets: targets.ints() };
  const finder = componentFinder(graph, monitor);
  finder.find(allVertices(graph.size), graph.size);
  const { vertices, ends } = finder;
  const components = new Int32Array(graph.size);
  for (let i = 0, component = 0; i < vertices.length; i++) {
    if (i === ends[component]) component++;
    components[vertices[i]] = component;
  }

  const byComponent = new Map<number, Memory>();
  const byMarks = new Map<string, Memory>();
  function memoryIn(component: number): Memory {
    const lists = new Set<readonly number[]>();
    for (const state of vertices.subarray(ends[component - 1] ?? 0, ends[component])) {
      for (const { target, marks } of states[state].edges) if (components[target] === component) lists.add(marks);
      monitor.tick(states[state].edges.length + 1);
    }
    const standIns = standInsFor([...lists], monitor);
    const key = [...standIns].sort(([a], [b]) => a - b).join(' ');
    if (!byMarks.has(key)) {
      const ofAtom = ({ kind, mark }: Atom): Condition => {
        const standIn = standIns.get(mark) ?? false;
        return typeof standIn === 'boolean' ? standIn === (kind === 'Inf') : { kind, mark: standIn };
      };
      const local = fold(acceptance as Term, ofAtom, join, monitor);
      byMarks.set(key, parityMemory(local) ?? zielonkaTree(local, monitor));
    }
    return byMarks.get(key)!;
  }
  return {
    first(state) {
      if (!byComponent.has(components[state])) byComponent.set(components[state], memoryIn(components[state]));
      return byComponent.get(components[state])!;
    },
    keeps: (source, target) => components[source] === components[target],
  };
}

/**
 * For each mark in the lists: true if it is in all, or else the first mark that is in the same ones. Tools copy a
 * set to get a normal form, and a tree that told the copies apart would go through all their orders.
 */
function standInsFor(lists: (readonly number[])[], monitor: Monitor): Map<number, number | true> {
  const places = new Map<number, number[]>();
  lists.forEach((marks, place) => {
    for (const mark of marks) if (!places.get(mark)?.push(place)) places.set(mark, [place]);
    monitor.tick(2 * marks.length);
  });
  const firsts = new Map<string, number>();
  const standIns = new Map<number, number | true>();
  for (const [mark, where] of places) {
    const key = where.join();
    if (!firsts.has(key)) firsts.set(key, mark);
    standIns.set(mark, where.length === lists.length || firsts.get(key)!);
  }
  return standIns;
}

function parityMemory(condition: Condition): Memory | undefined {
  const priorityOf = priorityFunction(condition);
  if (!priorityOf) return undefined;
  const memory: Memory = { step: (marks) => ({ priority: priorityOf(marks), next: memory }) };
  return memory;
}
