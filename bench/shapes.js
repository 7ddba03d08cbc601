// Games of several shapes for the sweep. None is in the corpus, and each seed gives another.
import { writeFileSync } from 'node:fs';
import { Random } from '../dist/lib/base/random.js';
import { scratchFile } from './corpus.js';
import { leeway, runOnce } from './measure.js';

const some = (count, pick) => Array.from({ length: count }, pick);

/** Each gives vertex v's owner and successors, in a game of about n vertices. */
const SHAPES = {
  /** The players take turns. */
  alternating: (v, n, below) => [v % 2, some(2 + (below(4) >> 1), () => 2 * below(n / 2) + 1 - (v % 2))],
  /** A ring of a hundred layers, each of one owner. Most moves go one layer on. */
  layered(v, n, below) {
    const [width, layer] = [n / 100, Math.floor((100 * v) / n)];
    const next = () => ((layer + (below(20) === 0 ? 99 : 1)) % 100) * width + below(width);
    return [layer % 2, some(2 + below(2), next)];
  },
  /** A torus with a chessboard of owners, and moves to two or three neighbours. */
  grid(v, n, below) {
    const steps = [1, 400, n - 1, n - 400];
    const first = below(4);
    return [(v + Math.floor(v / 400)) % 2, some(2 + below(2), (_, i) => (v + steps[(first + i) % 4]) % n)];
  },
  /** The players take turns, and a few vertices have many moves in and out. */
  hubs(v, n, below) {
    const target = () => 2 * (below(3) === 0 ? below(1 + below(100)) : below(n / 2)) + 1 - (v % 2);
    return [v % 2, some(v < 200 ? 2 + below(500) : 2, target)];
  },
  /** A binary tree. Each leaf moves back to one of its ancestors, and half of them also to any vertex. */
  tree(v, n, below) {
    if (2 * v + 2 < n) return [below(2), [2 * v + 1, 2 * v + 2]];
    const ancestor = ((v + 1) >> (1 + below(Math.floor(Math.log2(v + 1))))) - 1;
    return [below(2), below(2) === 0 ? [ancestor] : [ancestor, below(n)]];
  },
  /** Any owner, and two moves to anywhere. */
  uniform: (_, n, below) => [below(2), some(2, () => below(n))],
  /** A ring from which one vertex in twenty has a second move. */
  corridors: (v, n, below) => [below(2), [(v + 1) % n, ...(below(20) === 0 ? [below(n)] : [])]],
};

export const ORDINARY_SHAPES = ['alternating', 'layered', 'grid', 'hubs'];
export const TOUGH_SHAPES = ['tree', 'uniform', 'corridors', 'grid'];

/** `size` must be a multiple of 800. */
export function writeShape(file, shape, size, priorities, seed) {
  const random = new Random(seed);
  const below = (bound) => random.below(bound);
  const rows = some(size, (_, v) => {
    const [owner, successors] = SHAPES[shape](v, size, below);
    return `${v} ${below(priorities)} ${owner} ${[...new Set(successors)]};`;
  });
  writeFileSync(file, `parity ${size - 1};\n${rows.join('\n')}\n`);
  return file;
}

export function sixVertices() {
  writeFileSync(scratchFile('six.pg'), '0 2 0 1,2; 1 3 1 0,3; 2 4 1 2; 3 1 0 4; 4 5 1 3,5; 5 6 0 5,0;');
  return scratchFile('six.pg');
}

/** By `leeway generate random`. */
export function generated(options) {
  runOnce(leeway('generate', 'random', ...options.split(' '), '-o', scratchFile('generated.pg')));
  return scratchFile('generated.pg');
}
