import { Graph, layout } from '@dagrejs/dagre';
import { BELOW, RIGHT } from './captions.js';
import { frameOf, type Layout, type LayoutOptions, type Point, radiiOf, textWidth } from './geometry.js';
import { captionOf, noteOf, type Scene, type SceneVertex } from './scene.js';

const LONGEST_CAPTION = 40;
const BOX_HEIGHT = 96;

/** The room for a vertex with its captions, loop and start arrow. The shape is `shift` left of the middle. */
interface Box {
  width: number;
  height: number;
  shift: number;
}

function boxOf(vertex: SceneVertex, noteLength: number, upright: boolean, hasLoop: boolean): Box {
  const text = Math.max(
    textWidth(captionOf(vertex, LONGEST_CAPTION)),
    noteLength > 0 ? 7 * noteLength : textWidth(noteOf(vertex)),
  );
  const radius = radiiOf(vertex).x;
  if (!upright) return { width: Math.max(2 * radius + (vertex.start ? 60 : 4), text), height: BOX_HEIGHT, shift: 0 };
  const left = radius + (vertex.start || hasLoop ? 32 : 0);
  const width = left + radius + 6 + text;
  return { width, height: vertex.start && hasLoop ? BOX_HEIGHT : 50, shift: width / 2 - left };
}

/** A point beside the box, through which an edge from `bend` reaches the shape without crossing the captions. */
function port(centre: Point, box: Box, bend: Point, upright: boolean): Point {
  const [dx, dy] = [bend.x - centre.x, bend.y - centre.y];
  const spread = (offset: number, most: number): number => (most * offset) / (Math.abs(offset) + 90);
  if (upright) return { x: centre.x + spread(dx, 34), y: centre.y + Math.sign(dy) * 43 };
  return { x: centre.x + Math.sign(dx) * (box.width / 2 + 12), y: centre.y + spread(dy, dy > 0 ? 32 : 48) };
}

/** In layers along the edges, which suits a small game. */
export function inLayers({ vertices, edges }: Scene, { upright = false, noteLength = 0 }: LayoutOptions): Layout {
  const loops = new Set(edges.flatMap(({ from, to }) => (from === to ? [to] : [])));
  const boxes = vertices.map((vertex) => boxOf(vertex, noteLength, upright, loops.has(vertex.id as number)));
  const graph = new Graph();
  graph.setGraph({
    rankdir: upright ? 'TB' : 'LR',
    nodesep: 12,
    edgesep: 16,
    ranksep: upright ? 52 : 56,
  });
  const name = (id: SceneVertex['id']): string => `v${id}`;
  vertices.forEach(({ id }, i) => graph.setNode(name(id), { width: boxes[i].width, height: boxes[i].height }));
  for (const { from, to } of edges) if (from !== to) graph.setEdge(name(from), name(to), {});
  layout(graph);
  const middles: Point[] = vertices.map(({ id }) => graph.node(name(id)));
  const centres = middles.map(({ x, y }, i) => ({ x: x - boxes[i].shift, y }));
  const indices = new Map(vertices.map(({ id }, i) => [id, i]));
  const bends = edges.map(({ from, to }): Point[] => {
    if (from === to) return [];
    const [a, b] = [indices.get(from)!, indices.get(to)!];
    // Dagre's first and last bends lie between two layers, where the ports take their place.
    const inner: Point[] = graph.edge(name(from), name(to)).points.slice(2, -2);
    const apart = inner.length === 0 && graph.hasEdge(name(to), name(from)) ? 9 * Math.sign(a - b) : 0;
    const aside = ({ x, y }: Point): Point => (upright ? { x: x + apart, y } : { x, y: y + apart });
    const ports = [
      port(centres[a], boxes[a], inner[0] ?? centres[b], upright),
      port(centres[b], boxes[b], inner.at(-1) ?? centres[a], upright),
    ];
    return [aside(ports[0]), ...inner, aside(ports[1])];
  });
  // Dagre's own size leaves out edges that run round the outside.
  const corners = middles.flatMap(({ x, y }, i) =>
    [-0.5, 0.5].map((side) => ({ x: x + side * boxes[i].width, y: y + side * boxes[i].height })),
  );
  const { width, height, shift } = frameOf([...corners, ...bends.flat()]);
  return {
    upright,
    longestLabel: LONGEST_CAPTION,
    captionRows: 1,
    width,
    height,
    centres: centres.map(shift),
    sides: vertices.map(() => (upright ? RIGHT : BELOW)),
    bends: bends.map((points) => points.map(shift)),
  };
}
