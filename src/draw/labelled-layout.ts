import { Graph, layout } from '@dagrejs/dagre';
import type { LabelledEdge, LabelledGraph, LabelledNode } from './labelled-graph.js';
import { frameOf, type Point, textWidth } from './geometry.js';
import { shownText } from './svg-parts.js';
import { type Winding, winding } from './winding-layout.js';

export const LINE_HEIGHT = 15;
const START_ARROW = 40;
const NODE_HEIGHT = 38;
/** Between a node and the label of its first loop, and between such labels. */
const LOOP_GAP = 20;

/** A rectangle, by its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface LabelledLayout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly Box[];
  /** Where the start arrow begins. */
  readonly tail: Point;
  /** For each edge its label, and the points to pass between its ends. No two boxes overlap. */
  readonly edges: readonly { readonly label: Box; readonly bends: readonly Point[] }[];
}

type Size = Pick<Box, 'width' | 'height'>;

function labelSize({ lines }: LabelledEdge): Size {
  const width = lines.reduce((most, line) => Math.max(most, textWidth(shownText(line)) + 10), 1);
  return { width, height: lines.length === 0 ? 1 : LINE_HEIGHT * lines.length + 5 };
}

function nodeSize({ text }: LabelledNode): Size {
  return { width: Math.max(NODE_HEIGHT, textWidth(shownText(text)) * 1.25 + 20), height: NODE_HEIGHT };
}

export function arrangeLabelled(source: LabelledGraph, upright: boolean): LabelledLayout {
  const wound = winding(source, upright);
  return wound ? onGrid(source, wound) : inLayers(source, upright);
}

function onGrid({ nodes, edges, start }: LabelledGraph, wound: Winding): LabelledLayout {
  const [shapes, sizes] = [nodes.map(nodeSize), edges.map(labelSize)];
  const [across, down] = (['width', 'height'] as const).map((side) =>
    [shapes, sizes].reduce((sum, all) => sum + Math.max(...all.map((size) => size[side])), 2 * LOOP_GAP + 8),
  );
  const point = ({ x, y }: Point): Point => ({ x: x * across, y: y * down });
  const boxes = shapes.map((shape, node) => ({ ...shape, ...point(wound.nodes[node]) }));
  return framed(
    boxes,
    wound.edges.map(({ label, bends }, e) => ({ label: { ...sizes[e], ...point(label) }, bends: bends.map(point) })),
    { x: boxes[start].x, y: boxes[start].y - NODE_HEIGHT / 2 - START_ARROW + 4 },
  );
}

/** Each node's place in a breadth-first search from the start. */
function searchOrder({ nodes, edges, start }: LabelledGraph): Map<number, number> {
  const order = new Map([[start, 0]]);
  const add = (node: number): unknown => order.has(node) || order.set(node, order.size);
  for (const node of order.keys()) for (const { from, to } of edges) if (from === node) add(to);
  nodes.forEach((_, node) => add(node));
  return order;
}

/**
 * From left to right. A label is laid out as a node in the middle of its edge; those of loops stand above their node.
 * An `upright` drawing is made the same way with the two axes exchanged.
 */
function inLayers(source: LabelledGraph, upright: boolean): LabelledLayout {
  const turned = (size: Size): Size => (upright ? { width: size.height, height: size.width } : size);
  const { nodes, edges, start } = source;
  const order = searchOrder(source);
  const sizes = edges.map(labelSize).map(turned);
  const shapes = nodes.map(nodeSize).map(turned);
  const rooms = shapes.map(({ width, height }, node) => ({
    width: width + (node === start ? 2 * START_ARROW : 0),
    height,
  }));
  const lifts = edges.map(({ from, to }, e) => {
    if (from !== to) return 0;
    const room = rooms[from];
    room.width = Math.max(room.width, sizes[e].width);
    room.height += LOOP_GAP + sizes[e].height;
    return room.height - shapes[from].height / 2 - sizes[e].height / 2;
  });
  const leftToRight = ({ from, to }: LabelledEdge): number[] =>
    order.get(from)! < order.get(to)! ? [from, to] : [to, from];

  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 12, ranksep: 56 });
  rooms.forEach((room, node) => graph.setNode(`n${node}`, { ...room }));
  edges.forEach((edge, e) => {
    if (edge.from === edge.to) return;
    const [left, right] = leftToRight(edge);
    graph.setNode(`e${e}`, { ...sizes[e] });
    graph.setEdge(`n${left}`, `e${e}`, {});
    graph.setEdge(`e${e}`, `n${right}`, {});
  });
  layout(graph);

  // An edge turns only between the layers, and so stays clear of the boxes in them.
  const halfWidths = new Map<number, number>();
  for (const { x, width } of graph.nodes().map((name: string): Box => graph.node(name)))
    halfWidths.set(x, Math.max(halfWidths.get(x) ?? 0, width / 2));
  const across = ({ x, y }: Point): Point[] => {
    const half = halfWidths.get(x)!;
    return [-half - 12, -half, half, half + 12].map((offset) => ({ x: x + offset, y }));
  };
  const passed = (from: string, to: string): Point[] =>
    (graph.edge(from, to).points as Point[])
      .slice(1, -1)
      .filter(({ x }) => halfWidths.has(x))
      .flatMap(across);
  const boxes = shapes.map((shape, node): Box => {
    const { x, y, height } = graph.node(`n${node}`);
    return { x, y: y + (height - shape.height) / 2, ...shape };
  });
  const port = (node: number, side: number, towards: Point): Point => {
    const { x, y } = boxes[node];
    const offset = towards.y - y;
    return { x: x + side * (halfWidths.get(x)! + 10), y: y + (30 * offset) / (Math.abs(offset) + 50) };
  };
  const routes = edges.map((edge, e) => {
    if (edge.from === edge.to) {
      const { x, y } = boxes[edge.from];
      const reach = lifts[e] - sizes[e].height / 2 + 10;
      const bends = [-1, 1].map((side) => ({ x: x + side * (16 + reach / 8), y: y - reach }));
      return { label: { ...sizes[e], x, y: y - lifts[e] }, bends };
    }
    const [left, right] = leftToRight(edge);
    const { x, y } = graph.node(`e${e}`);
    const inner = [...passed(`n${left}`, `e${e}`), ...across({ x, y }), ...passed(`e${e}`, `n${right}`)];
    const bends = [port(left, 1, inner[0]), ...inner, port(right, -1, inner.at(-1)!)];
    return { label: { ...sizes[e], x, y }, bends: left === edge.from ? bends : bends.reverse() };
  });
  const tail = { x: boxes[start].x - boxes[start].width / 2 - START_ARROW + 4, y: boxes[start].y };
  const point = ({ x, y }: Point): Point => (upright ? { x: y, y: x } : { x, y });
  const box = (given: Box): Box => ({ ...turned(given), ...point(given) });
  return framed(
    boxes.map(box),
    routes.map(({ label, bends }) => ({ label: box(label), bends: bends.map(point) })),
    point(tail),
  );
}

/** Moves everything into a frame with a margin. */
function framed(nodes: readonly Box[], edges: LabelledLayout['edges'], tail: Point): LabelledLayout {
  const corners = [...nodes, ...edges.map(({ label }) => label)].flatMap(({ x, y, width, height }) =>
    [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height })),
  );
  const { width, height, shift } = frameOf([tail, ...corners, ...edges.flatMap(({ bends }) => bends)]);
  return {
    width,
    height,
    tail: shift(tail),
    nodes: nodes.map((box) => ({ ...box, ...shift(box) })),
    edges: edges.map(({ label, bends }) => ({ label: { ...label, ...shift(label) }, bends: bends.map(shift) })),
  };
}
