import type { Colours } from '../../game/colours.js';

/** The vertices with the highest colour first, and within a colour in the order given. */
export function sortByColour(vertices: Int32Array, { of, bound }: Colours): Int32Array {
  if (bound > 16 * vertices.length + 64) return vertices.slice().sort((v, w) => of[w] - of[v]);
  const places = countColours(vertices, of, bound);
  for (let colour = bound - 1, place = 0; colour >= 0; colour--) {
    const count = places[colour];
    places[colour] = place;
    place += count;
  }
  return distribute(vertices, of, places);
}

function countColours(vertices: Int32Array, colours: Int32Array, bound: number): Int32Array {
  const counts = new Int32Array(bound);
  for (let i = 0; i < vertices.length; i++) counts[colours[vertices[i]]]++;
  return counts;
}

function distribute(vertices: Int32Array, colours: Int32Array, places: Int32Array): Int32Array {
  const sorted = new Int32Array(vertices.length);
  for (let i = 0; i < vertices.length; i++) sorted[places[colours[vertices[i]]]++] = vertices[i];
  return sorted;
}
