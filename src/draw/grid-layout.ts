import { type Mark, placeCaptions } from './captions.js';
import { frameOf, type Layout, type LayoutOptions, loopAt, type Point, radiiOf, textWidth } from './geometry.js';
import { place } from './placement.js';
import { route } from './routing.js';
import { captionOf, type Scene } from './scene.js';
import { pointsAlong } from './svg-parts.js';

/** Between neighbouring cells. */
const PITCH = { least: 132, most: 160 };
/** Spare cells let the drawing take the graph's shape. */
const CELLS_A_VERTEX = 1.3;
const ASPECT = 1.5;
const HEAD_LENGTH = 12;

/**
 * Vertices on a staggered grid, and edges that go round them. The area is in step with the vertices, however dense
 * and cyclic the game is. ELK and Graphviz start asynchronously, so `drawSvg` cannot use them. A `tight`
 * grid has no spare cells, and cuts labels shorter.
 */
export function onGrid(
  { vertices, edges }: Scene,
  { upright = false, noteLength = 0 }: LayoutOptions,
  tight: boolean,
): Layout {
  const indices = new Map(vertices.map(({ id }, i) => [id, i]));
  const ends = edges.map(({ from, to }) => [indices.get(from)!, indices.get(to)!]);
  const neighbours = vertices.map(() => new Set<number>());
  for (const [a, b] of ends) if (a !== b) [a, b].forEach((v) => neighbours[v].add(a + b - v));
  const radii = vertices.map((vertex) => {
    const { x, y } = radiiOf(vertex);
    return vertex.owner === 1 ? Math.hypot(x, y) : x;
  });
  const text = Math.max(7 * noteLength, ...vertices.map((vertex) => textWidth(captionOf(vertex, 20)) + 16));
  const pitch = Math.max(PITCH.least, tight ? 0 : Math.min(PITCH.most, text), 2 * Math.max(...radii) + 80);
  const room = { longestLabel: Math.floor((tight ? PITCH.least : pitch) / 7) - 5, captionRows: noteLength > 0 ? 1 : 3 };

  const rowHeight = Math.max(PITCH.least, 2 * Math.max(...radii) + 80) * (Math.sqrt(3) / 2);
  const count = Math.ceil((tight ? 1 : CELLS_A_VERTEX) * vertices.length);
  const rows =
    count <= 4 && !upright
      ? 1
      : Math.max(1, Math.round(Math.sqrt((count * pitch * (upright ? ASPECT : 1 / ASPECT)) / rowHeight)));
  const columns = Math.ceil(count / rows);
  const cells = Array.from({ length: rows * columns }, (_, cell): Point => {
    const row = Math.floor(cell / columns);
    return { x: ((cell % columns) + (row % 2) / 2) * pitch, y: row * rowHeight };
  });
  const centres = place(
    neighbours.map((set) => [...set]),
    cells,
    pitch,
  );

  const discs = centres.map((centre, v) => ({ ...centre, radius: radii[v] }));
  const present = new Set(ends.map(String));
  // Margins vary, so that edges round one vertex stay apart.
  const bends = ends.map(([a, b], e) =>
    a === b ? [] : route(discs[a], discs[b], discs, 12 + 3 * (e % 4), present.has(`${b},${a}`) ? 9 : 0),
  );
  const marks = ends.flatMap(([a, b], e) =>
    pointsAlong([centres[a], ...(a === b ? loopAt(vertices[a], centres[a], false) : bends[e]), centres[b]]).map(
      ({ x, y }): Mark => {
        const isHead = Math.hypot(x - centres[b].x, y - centres[b].y) < radii[b] + HEAD_LENGTH;
        return { x, y, cost: isHead || a === b ? 8 : 1 };
      },
    ),
  );
  const captions = placeCaptions(vertices, centres, marks, room, noteLength);
  const corners = centres.flatMap(({ x, y }, v): Point[] => [
    { x: x - radii[v] - (vertices[v].start ? 30 : 0), y: y - 40 },
    { x: x + radii[v], y: y + radii[v] },
    ...captions[v].box,
  ]);
  const { width, height, shift } = frameOf([...corners, ...bends.flat()]);
  return {
    upright: false,
    ...room,
    width,
    height,
    centres: centres.map(shift),
    sides: captions.map(({ side }) => side),
    bends: bends.map((points) => points.map(shift)),
  };
}
