import { Trie } from '../../../base/trie.js';
import type { Pool } from '../../data/compiled/pool.js';
import type { Frame } from '../../data/compiled/scope.js';
import type { Value } from '../../data/core.js';
import { productText } from '../../data/sorts.js';
import { Opaque } from '../../data/values.js';
import type { Action } from '../process.js';

/** An action without its arguments. */
export type Channel = Pick<Action, 'name' | 'sorts'>;

/** A multi-action without its arguments. */
export interface Shape {
  readonly id: number;
  readonly channels: readonly Channel[];
  readonly names: readonly string[];
  /** That of its offers that have no argument yet. */
  readonly key: number;
}

/** A multi-action in which arguments may still be open, for a partner to give. */
export interface Offer {
  readonly id: number;
  readonly shape: Shape;
  /** Those of all its actions in a row; undefined where one is open. */
  readonly values: Frame;
  /** Its number among the labels of the state space, or -1. */
  label: number;
}

/** One object for each shape and each offer. */
export class Offers {
  /** In the place of an argument that is hidden, and so needs no value. */
  readonly hidden: Value;
  private readonly shapes = new Map<string, Shape>();
  private readonly keys = new Trie();
  private readonly offers: (Offer | undefined)[] = [];

  constructor(private readonly pool: Pool) {
    this.hidden = pool.shared(new Opaque('…', 'it is hidden'));
  }

  shapeOf(channels: readonly Channel[]): Shape {
    const { shapes } = this;
    const text = channels.map(({ name, sorts }) => `${name}: ${productText(sorts)}`).join(';');
    if (!shapes.has(text)) {
      const id = shapes.size;
      shapes.set(text, { id, channels, names: channels.map(({ name }) => name).sort(), key: this.keys.child(0, id) });
    }
    return shapes.get(text)!;
  }

  /** It keeps the list if the offer is new. */
  offerOf(shape: Shape, values: Frame): Offer {
    const { keys, pool, offers } = this;
    let id = shape.key;
    for (let i = 0; i < values.length; i++) id = keys.child(id, values[i] === undefined ? 0 : pool.idOf(values[i]!));
    while (offers.length <= id) offers.push(undefined);
    return (offers[id] ??= { id, shape, values, label: -1 });
  }
}

/** Each action's channel with its part of a row of arguments. */
export function actionsIn<T>({ channels }: Shape, row: readonly T[]): { channel: Channel; operands: T[] }[] {
  let at = 0;
  return channels.map((channel) => ({ channel, operands: row.slice(at, (at += channel.sorts.length)) }));
}
