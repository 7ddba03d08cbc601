import type { Bdd } from '../../bdd/bdd.js';
import type { Subtree } from '../translation/zielonka-tree.js';
import { childrenOf, type Subgames } from './subgames.js';

/** What a strategy remembers beside the state: at each node that is hers, which child has its turn. */
export class Memory {
  /** The next values of its bits, by variable. */
  readonly next = new Map<number, Bdd>();
  private readonly turns = new Map<string, Bdd[]>();

  constructor(private readonly games: Subgames) {}

  /** For each child, that it has its turn. The turn passes on once a mark has been seen that the child lacks. */
  turnsAt(node: Subtree): Bdd[] {
    const children = childrenOf(node);
    // Nodes whose children lack the same marks would count alike.
    const key = children.map(({ omitted }) => [...omitted]).join(' ');
    if (!this.turns.has(key)) this.turns.set(key, this.newCounter(children));
    return this.turns.get(key)!;
  }

  /** For each counter so far, that each child has its turn. */
  get counters(): Bdd[][] {
    return [...this.turns.values()];
  }

  private newCounter(children: readonly Subtree[]): Bdd[] {
    const { bdd, arena } = this.games;
    const bits = arena.newCounter(children.length - 1);
    const turns = children.map((_, index) =>
      bdd.pin(bdd.cube(bits.map((variable, bit) => 2 * variable + (~(index >> bit) & 1)))),
    );
    const passes = children.map((child) => this.games.leaving(child));
    bits.forEach((variable, bit) => {
      const digit = (index: number): Bdd => ((index % children.length) >> bit) & 1;
      const cases = turns.map((turn, index) =>
        bdd.and(turn, bdd.choose(passes[index], digit(index + 1), digit(index))),
      );
      this.next.set(variable, bdd.pin(bdd.orAll(cases)));
    });
    return turns;
  }
}
