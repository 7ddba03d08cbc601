// Drawings of a model's states, made for the room that the page has.
import { Monitor } from '../../base/monitor.js';
import { evidenceGraph } from '../../check/evidence/drawing.js';
import type { Evidence } from '../../check/evidence/evidence.js';
import { dataOfModel, type Model, modelOf, stateId, TransitionList, type Transition } from '../../check/model/model.js';
import type { LabelledGraph } from '../../draw/labelled-graph.js';
import { sizedSvg } from '../../draw/labelled-svg.js';
import { neighbourhood } from '../../draw/scene.js';
import { type Drawing, drawingOr, type Room, scaleIn } from '../results.js';

/** More than a file takes, since the page can zoom. */
export const DRAWN = { vertices: 100, edges: 200 };
const NEARBY = { depth: 3, states: 14, transitions: 40 };

/** `states` has the state for each `data-id` in it. */
export type StatesDrawing = Drawing & { states: number[] };

/** In the direction in which it needs less shrinking. */
function drawn(graph: LabelledGraph, room: Room): string {
  const across = sizedSvg(graph, false);
  const down = scaleIn(room, across) < 1 ? sizedSvg(graph, true) : across;
  return (scaleIn(room, down) > scaleIn(room, across) ? down : across).svg;
}

function statesIn(model: Model): number[] {
  const data = dataOfModel(model);
  return Array.from({ length: data.size }, (_, state) => stateId(data, state));
}

export function evidencePicture(evidence: Evidence, room: Room): StatesDrawing {
  const drawing = drawingOr(
    () => drawn(evidenceGraph(evidence, undefined, DRAWN), room),
    'The evidence is too large to draw here. It can still be downloaded.',
  );
  return { ...drawing, states: 'svg' in drawing ? statesIn(evidence.model) : [] };
}

/** The model, with the evidence and the colours of the formula's values where there are any. */
export function wholePicture(
  evidence: Evidence | undefined,
  model: Model,
  values: readonly (boolean | undefined)[] | undefined,
  room: Room,
): StatesDrawing {
  const graph = evidenceGraph(evidence, model, DRAWN);
  if (!values) return { svg: drawn(graph, room), states: statesIn(model) };
  const nodes = graph.nodes.map((node, state): LabelledGraph['nodes'][number] => {
    const winner = values[state] === undefined ? undefined : values[state] ? 0 : 1;
    return { ...node, winner };
  });
  const legend = [...graph.legend, 'The formula holds in the blue states, and fails in the orange ones.'];
  return { svg: drawn({ ...graph, nodes, legend }, room), states: statesIn(model) };
}

/** The first few states that `centre` reaches. */
export function nearbyPicture(movesFrom: (state: number) => Transition[], centre: number, room: Room): StatesDrawing {
  const targetsOf = (state: number): number[] => movesFrom(state).map(({ to }) => to);
  const shown = new Set(neighbourhood(targetsOf, centre, NEARBY.depth, NEARBY.states).ids);
  const moves = [...shown].flatMap((state) => movesFrom(state).filter(({ to }) => shown.has(to)));
  const list = new TransitionList();
  const kept = moves.slice(0, NEARBY.transitions);
  const states = [...new Set([centre, ...kept.flatMap(({ from, to }) => [from, to])])];
  kept.forEach(({ from, to }, i) => list.add(states.indexOf(from), i, states.indexOf(to)));
  const labels = kept.map(({ label }) => label);
  const graph = evidenceGraph(undefined, modelOf(list.finish(0, labels, [], new Monitor())), DRAWN);
  const isCut = (state: number): boolean => movesFrom(state).length > kept.filter(({ from }) => from === state).length;
  const nodes = states.map((state) => ({ text: `${state}${isCut(state) ? '…' : ''}` }));
  const legend = [`The states near state ${centre}. One with … has further transitions.`];
  return { svg: drawn({ ...graph, nodes, legend }, room), states };
}
