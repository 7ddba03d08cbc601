import type { LabelledGraph, LabelledNode } from './labelled-graph.js';
import { arrangeLabelled, type Box, LINE_HEIGHT } from './labelled-layout.js';
import { type Point, textWidth } from './geometry.js';
import { INK, MUTED, PAPER, WINNER_FILLS, WINNER_INKS } from './palette.js';
import { arrow, escapeXml, round, svgDocument } from './svg-parts.js';
import { wrapped } from './wrapping.js';

/** Where the line from the centre of an ellipse towards `other` leaves it. */
function rim({ x, y, width, height }: Box, other: Point): Point {
  const [dx, dy] = [other.x - x, other.y - y];
  const reach = Math.hypot(dx / (width / 2 + 2), dy / (height / 2 + 2));
  return { x: x + dx / reach, y: y + dy / reach };
}

function nodeSvg({ text, emphasised, winner }: LabelledNode, box: Box, index: number): string {
  const [kind, fill, ink] =
    winner === undefined ? ['open', PAPER, INK] : [`won-${winner}`, WINNER_FILLS[winner], WINNER_INKS[winner]];
  const look = `class="shape ${kind}" fill="${fill}" stroke-width="${emphasised ? 3.5 : 1.5}"`;
  return (
    `<g class="vertex" data-id="${index}" transform="translate(${round(box.x)} ${round(box.y)})" text-anchor="middle">` +
    `<ellipse rx="${round(box.width / 2)}" ry="${box.height / 2}" ${look} stroke="${INK}"/>` +
    `<text class="priority" y="5" font-size="14" font-weight="bold" fill="${ink}" xml:space="preserve">${escapeXml(text)}</text></g>`
  );
}

/** A label lies on its edge, so that there is no doubt whose it is. */
function labelSvg({ lines, emphasised, tooltip }: ReturnType<typeof wrapped>, { x, y, width, height }: Box): string {
  const texts = lines.map(
    (line, row) =>
      `<text class="caption" x="${round(width / 2)}" y="${LINE_HEIGHT * (row + 1) - 1}" xml:space="preserve">${escapeXml(line)}</text>`,
  );
  return (
    `<g class="label" transform="translate(${round(x - width / 2)} ${round(y - height / 2)})" font-size="12" fill="${INK}" text-anchor="middle">` +
    (tooltip ? `<title>${tooltip.split('\n').map(escapeXml).join('\n')}</title>` : '') +
    `<rect class="shape open" width="${width}" height="${height}" rx="4" fill="${PAPER}" stroke="${emphasised ? INK : MUTED}" stroke-width="${emphasised ? 1.5 : 0.5}"/>` +
    `${texts.join('')}</g>`
  );
}

/** For a small graph. It runs from left to right, or if `upright` downwards. */
export function labelledSvg(graph: LabelledGraph, upright = false): string {
  return sizedSvg(graph, upright).svg;
}

/** The same, with its size in pixels. */
export function sizedSvg(given: LabelledGraph, upright: boolean): { svg: string; width: number; height: number } {
  const graph = { ...given, edges: given.edges.map(wrapped) };
  const layout = arrangeLabelled(graph, upright);
  const { nodes, edges, tail } = layout;
  const isAbove = tail.x === nodes[graph.start].x;
  const width = Math.ceil(Math.max(layout.width, ...graph.legend.map((line) => textWidth(line) + 32)));
  const height = Math.ceil(layout.height + (graph.legend.length > 0 ? LINE_HEIGHT * graph.legend.length + 12 : 0));
  const arrows = graph.edges.map(({ from, to, emphasised }, e) => {
    const { bends } = edges[e];
    const points = [rim(nodes[from], bends[0]), ...bends, rim(nodes[to], bends.at(-1)!)];
    return arrow(points, emphasised ? 'move' : 'plain', ` data-from="${from}" data-to="${to}"`);
  });
  const svg = svgDocument(width, height, true, [
    ...arrows,
    arrow([tail, rim(nodes[graph.start], tail)], 'plain'),
    `<text class="note" x="${round(tail.x + (isAbove ? 6 : 0))}" y="${round(tail.y + (isAbove ? 10 : -7))}" font-size="10" fill="${MUTED}">start</text>`,
    ...graph.edges.flatMap((edge, e) => (edge.lines.length > 0 ? [labelSvg(edge, edges[e].label)] : [])),
    ...graph.nodes.map((node, i) => nodeSvg(node, nodes[i], i)),
    ...graph.legend.map(
      (line, row) =>
        `<text class="note" x="16" y="${round(layout.height + LINE_HEIGHT * row + 10)}" font-size="12" fill="${MUTED}">${escapeXml(line)}</text>`,
    ),
  ]);
  return { svg, width, height };
}
