// A long run would make a thin strip. It winds through the rows of a grid instead.
import type { Point } from './geometry.js';
import type { LabelledGraph } from './labelled-graph.js';

/** Fewer nodes fit in a line. */
const FEWEST = 5;

/** In columns and rows. */
export interface Winding {
  readonly nodes: readonly Point[];
  readonly edges: readonly { readonly label: Point; readonly bends: readonly Point[] }[];
}

/** Undefined unless the graph is one long path from its start, which may end in a loop. Above the start there is room. */
export function winding({ nodes, edges, start }: LabelledGraph, isNarrow: boolean): Winding | undefined {
  const next = new Map(edges.map(({ from, to }) => [from, to]));
  const run = [start];
  while (next.has(run.at(-1)!) && !run.includes(next.get(run.at(-1)!)!)) run.push(next.get(run.at(-1)!)!);
  if (next.size < edges.length || run.length < nodes.length || run.length < FEWEST) return undefined;

  const columns = isNarrow ? 2 : Math.max(4, Math.ceil(Math.sqrt(run.length)));
  const cell = (step: number, width: number): Point => {
    const [row, place] = [Math.floor(step / width), step % width];
    return { x: row % 2 === 0 ? place : width - 1 - place, y: row };
  };
  // The stem comes down to the loop's first node. The loop leaves the first column free for its way back.
  const entry = run.indexOf(next.get(run.at(-1)!) ?? -1);
  const places = nodes.map((_, node): Point => {
    const step = run.indexOf(node);
    if (entry < 0) return cell(step, columns);
    if (step === entry) return { x: 0, y: 0 };
    const { x, y } = step < entry ? cell(entry - 1 - step, columns) : cell(step - entry - 1, columns - 1);
    return step < entry ? { x, y: -1 - y } : { x: x + 1, y };
  });
  const routes = edges.map(({ from, to }) => {
    const [a, b] = [places[from], places[to]];
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    if (from !== run.at(-1)) return { label: middle, bends: [middle] };
    if (from === to) return { label: { x: 0.5, y: 0 }, bends: [-0.2, 0.2].map((y) => ({ x: 0.55, y })) };
    const isStraight = a.y > 0 && (a.y % 2 === 1 || a.x === 1);
    const y = isStraight ? a.y : a.y + 0.6;
    const down = isStraight ? [] : [a.x, a.x - 0.2].map((x) => ({ x, y }));
    const lane = [0.5, 0.2, 0].map((x) => ({ x, y }));
    return { label: lane[0], bends: [...down, ...lane, { x: 0, y: y - 0.3 }] };
  });
  return { nodes: places, edges: routes };
}
