import type { SceneVertex } from './scene.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  /** Edges then come and go above and below a vertex, so its loop stands to the left instead of on top. */
  readonly upright: boolean;
  readonly width: number;
  readonly height: number;
  /** Labels are cut after this many characters. */
  readonly longestLabel: number;
  readonly captionRows: number;
  /** In the scene's order. */
  readonly centres: readonly Point[];
  /** For each vertex, the side on which its text stands. */
  readonly sides: readonly Point[];
  /** For each edge, the points to pass between its ends. */
  readonly bends: readonly (readonly Point[])[];
}

export interface LayoutOptions {
  /** Taller than wide. */
  upright?: boolean;
  /** Room for a second line of this many characters under each vertex. */
  noteLength?: number;
}

const MARGIN = 16;

/** A guess for a 12-pixel font, in which East Asian characters are about twice as wide as others. */
export function textWidth(text: string): number {
  return [...text].reduce((width, char) => width + (char >= '\u1100' ? 12 : 7), 0);
}

/** Half the width and half the height of the vertex's shape. */
export function radiiOf({ owner, priority }: SceneVertex): Point {
  const text = 4.6 * String(priority ?? '').length;
  return owner === 0 ? { x: Math.max(23, 1.5 * text + 10), y: 23 } : { x: Math.max(17, text + 7), y: 17 };
}

/** The size of a drawing of these points with a margin, and how to move a point into it. */
export function frameOf(points: readonly Point[]): { width: number; height: number; shift: (point: Point) => Point } {
  const extent = (axis: keyof Point, pick: typeof Math.min): number =>
    points.reduce((most, point) => pick(most, point[axis]), points[0][axis]);
  const [left, top] = [extent('x', Math.min) - MARGIN, extent('y', Math.min) - MARGIN];
  return {
    width: extent('x', Math.max) + MARGIN - left,
    height: extent('y', Math.max) + MARGIN - top,
    shift: ({ x, y }) => ({ x: x - left, y: y - top }),
  };
}

/** The bends of an edge from a vertex to itself. */
export function loopAt(vertex: SceneVertex, { x, y }: Point, onLeft: boolean): Point[] {
  return [-22, 22].map((side) =>
    onLeft ? { x: x - radiiOf(vertex).x - 28, y: y + side } : { x: x + side, y: y - 50 },
  );
}
