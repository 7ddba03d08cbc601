import { LimitError } from '../../base/errors.js';
import { labelledDot } from '../../draw/labelled-dot.js';
import { LABELLED_DOT_CAPACITY, LABELLED_SVG_CAPACITY, type LabelledGraph } from '../../draw/labelled-graph.js';
import { labelledSvg } from '../../draw/labelled-svg.js';
import { type Capacity, shortened } from '../../draw/scene.js';
import { counted } from '../../formats/wording.js';
import { dataOfModel, type Model, stateId, type Transition } from '../model/model.js';
import type { Evidence } from './evidence.js';

const LONGEST_LABEL = 60;

export interface DrawEvidenceOptions {
  /** The whole model, to draw the evidence on. Without it, the evidence is drawn alone. */
  on?: Model;
}

/** Throws a LimitError past 40 states or 150 transitions. */
export function drawEvidenceSvg(evidence: Evidence, { on }: DrawEvidenceOptions = {}): string {
  return labelledSvg(evidenceGraph(evidence, on, LABELLED_SVG_CAPACITY));
}

/** The same in Graphviz's DOT language. Throws a LimitError past 1,000 states or 5,000 transitions. */
export function drawEvidenceDot(evidence: Evidence, { on }: DrawEvidenceOptions = {}): string {
  return labelledDot(evidenceGraph(evidence, on, LABELLED_DOT_CAPACITY, '.aut'));
}

/** A whole model, without evidence on it. */
export function drawModel(model: Model, format: 'svg' | 'dot'): string {
  return format === 'svg'
    ? labelledSvg(evidenceGraph(undefined, model, LABELLED_SVG_CAPACITY))
    : labelledDot(evidenceGraph(undefined, model, LABELLED_DOT_CAPACITY));
}

export function fits(model: Model, { vertices, edges }: Capacity): boolean {
  return model.stateCount <= vertices && model.transitionCount <= edges;
}

/** Its nodes are the states in their order. Those of the evidence have the colour of the player who wins the game. */
export function evidenceGraph(
  evidence: Evidence | undefined,
  on: Model | undefined,
  capacity: Capacity,
  instead = '.dot or .aut',
): LabelledGraph {
  const model = on ?? (evidence?.model as Model);
  const data = dataOfModel(model);
  if (!fits(model, capacity)) {
    const size = `${counted(model.stateCount, 'state')} and ${counted(model.transitionCount, 'transition')}`;
    const limit = `a drawing may have ${capacity.vertices} and ${capacity.edges}`;
    throw new LimitError(
      on ? `the model has ${size}, and ${limit}` : `the evidence has ${size}, and ${limit}; write it as ${instead}`,
    );
  }
  const keyOf = ({ from, label, to }: Transition): string => `${from} ${to} ${label}`;
  const marked = !evidence
    ? []
    : on
      ? [...evidence.model.transitions()]
      : evidence.kind === 'branching'
        ? evidence.stem
        : [];
  const keys = new Set(marked.map(keyOf));
  const touched = new Set([model.initial, ...marked.map(({ to }) => to)]);
  const ids = Array.from({ length: data.size }, (_, state) => stateId(data, state));
  const places = new Map(ids.map((id, place) => [id, place]));
  const edges = new Map<string, { from: number; to: number; lines: string[]; emphasised: boolean }>();
  for (const transition of model.transitions()) {
    const [from, to, emphasised] = [
      places.get(transition.from)!,
      places.get(transition.to)!,
      keys.has(keyOf(transition)),
    ];
    const key = `${from} ${to} ${emphasised}`;
    if (!edges.has(key)) edges.set(key, { from, to, lines: [], emphasised });
    edges.get(key)!.lines.push(shortened(transition.label, LONGEST_LABEL));
  }
  return {
    nodes: ids.map((id) => {
      const emphasised = marked.length > 0 && touched.has(id);
      return { text: String(id), emphasised, winner: !emphasised && on ? undefined : evidence?.holds ? 0 : 1 };
    }),
    edges: [...edges.values()],
    start: data.initial,
    legend:
      marked.length > 0
        ? [`Bold: ${on ? 'the part of the model that settles the verdict' : 'the way to where the reason branches'}.`]
        : [],
  };
}
