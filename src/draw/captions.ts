import { type Point, radiiOf, textWidth } from './geometry.js';
import { captionLines, noteOf, type Room, type SceneVertex } from './scene.js';

export const LINE_HEIGHT = 14;
const LONGEST_ASIDE = 72;

/** A caption's side of its vertex is -1, 0 or 1 on each axis. */
export const BELOW: Point = { x: 0, y: 1 };
export const RIGHT: Point = { x: 1, y: 0 };
/** The earlier one wins a tie. */
const SIDES: readonly Point[] = [
  BELOW,
  { x: 0, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: 1 },
  { x: 1, y: -1 },
  { x: -1, y: -1 },
  RIGHT,
];

/** The text's anchor on its first baseline, from the centre of the vertex. */
export function anchorOf(vertex: SceneVertex, side: Point, lines: number): Point {
  const radii = radiiOf(vertex);
  const atCorner = side.x !== 0 && side.y !== 0;
  // A diamond leaves room at its corners.
  const share = atCorner && vertex.owner === 0 ? 0.55 : 1;
  const [across, down] = [share * radii.x + (atCorner ? 3 : 6), share * radii.y + (atCorner ? -2 : 3)];
  const height = lines * LINE_HEIGHT;
  return { x: side.x * across, y: side.y * (down + height / 2) - height / 2 + 11 };
}

/** Its top left and bottom right corners. */
type Box = readonly [Point, Point];

const overlap = (a: Box, b: Box): boolean => a[0].x < b[1].x && b[0].x < a[1].x && a[0].y < b[1].y && b[0].y < a[1].y;

/** A point that a caption should leave in sight, and the cost of covering it. */
export interface Mark extends Point {
  readonly cost: number;
}

/** For each vertex in turn, the side on which its text hides the least. */
export function placeCaptions(
  vertices: readonly SceneVertex[],
  centres: readonly Point[],
  marks: readonly Mark[],
  room: Room,
  noteLength: number,
): { side: Point; box: Box }[] {
  const taken = vertices.map((vertex, v): Box => {
    const [{ x, y }, radii] = [centres[v], radiiOf(vertex)];
    return [
      { x: x - radii.x - (vertex.start ? 30 : 0), y: y - radii.y },
      { x: x + radii.x, y: y + radii.y },
    ];
  });
  return vertices.map((vertex, v) => {
    const centre = centres[v];
    const texts = captionLines(vertex, room);
    const width = Math.max(...texts.map(textWidth), textWidth(noteOf(vertex)), 7 * noteLength);
    const lines = texts.length + +(noteLength > 0 || noteOf(vertex) !== '');
    const near = marks.filter(({ x, y }) => Math.abs(y - centre.y) < 60 && Math.abs(x - centre.x) < width + 60);
    const choices = SIDES.map((side, rank) => {
      const anchor = anchorOf(vertex, side, lines);
      const [x, y] = [centre.x + anchor.x + ((side.x - 1) * width) / 2, centre.y + anchor.y - 12];
      const box: Box = [
        { x: x - 2, y },
        { x: x + width + 2, y: y + lines * LINE_HEIGHT + 2 },
      ];
      const hidden = near.reduce((sum, mark) => (overlap(box, [mark, mark]) ? sum + mark.cost : sum), 0);
      const clashes = taken.filter((other, w) => (w !== v || vertex.start) && overlap(box, other)).length;
      // A long text beside a vertex looks like its neighbour's, and at the rim it widens the drawing.
      const astray = side.x === 0 ? 0 : width > LONGEST_ASIDE ? Infinity : width / 8;
      return { side, box, cost: 1000 * clashes + hidden + astray + rank };
    });
    const best = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
    taken.push(best.box);
    return best;
  });
}
