import { signalsOf } from './formula.js';
import type { Reactivity } from './reactivity.js';
import { signalOrder } from './signal-order.js';

const ROUNDS = 30;

/**
 * A first order of the signals for decision diagrams. It starts with the bits of numbers interleaved. Then each signal
 * moves to the centre of the constraints that it is in, of which the small ones pull hardest (Aloul, Markov and Sakallah 2003).
 */
export function stepOrder({ assumed, promised }: Reactivity): string[] {
  const lasting = [promised, assumed].flatMap(({ safety, justice }) => [...safety, ...justice]);
  const operands = [promised, assumed].flatMap(({ initial, safety, justice }) => [...safety, ...justice, ...initial]);
  const names = signalOrder({ id: -1, kind: 'and', operands, name: '', depth: 0 }, () => true);
  const numbers = new Map(names.map((name, i) => [name, i]));
  const groups = lasting
    .map((part) => signalsOf(part).map((name) => numbers.get(name)!))
    .filter(({ length }) => length > 1);
  const order = [...names.keys()];
  const places = Float64Array.from(order);
  for (let round = 0; round < ROUNDS; round++) {
    // A signal that nothing pulls stays where it is.
    const [pulls, weights] = [places.map((place) => place * 1e-6), places.map(() => 1e-6)];
    for (const group of groups) {
      const [centre, weight] = [
        group.reduce((sum, signal) => sum + places[signal], 0) / group.length,
        1 / group.length ** 2,
      ];
      for (const signal of group) {
        pulls[signal] += weight * centre;
        weights[signal] += weight;
      }
    }
    order
      .sort((a, b) => pulls[a] / weights[a] - pulls[b] / weights[b])
      .forEach((signal, place) => (places[signal] = place));
  }
  return order.map((signal) => names[signal]);
}
