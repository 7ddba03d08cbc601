import type { Frame } from '../../data/compiled/scope.js';
import type { Value } from '../../data/core.js';
import { equal } from '../../data/equality.js';
import { narrowed } from '../../data/narrowing.js';
import { all, Doubt, not } from '../../data/values.js';
import { causeOf, type Context } from './context.js';
import type { Offer } from './offers.js';
import type { Outcome } from './outcomes.js';
import { Fault, Move, once, type OpenStep, type Step } from './step.js';

/** Steps of several components together, where an argument is open in all that share it, or the operators leave it open. */
export class JointStep implements OpenStep {
  readonly offer: Offer;

  /** `targetOf` makes one state of the targets of the parts. */
  constructor(
    private readonly parts: readonly Step[],
    private readonly outcome: Outcome,
    private readonly targetOf: (targets: readonly number[]) => number,
    private readonly context: Context,
  ) {
    this.offer = outcome.result;
  }

  readonly moves = once((given) => {
    const moves: Move[] = [];
    const chosen = this.parts.map((part) => (part instanceof Move ? part : undefined));
    return this.complete(this.cellsWith(given.values), chosen, moves) ?? moves;
  });

  cost(given: Offer): number {
    const cells = this.cellsWith(given.values);
    return Math.min(
      ...this.parts.map((part, i) => (part instanceof Move ? Infinity : part.cost(this.givenTo(i, cells)))),
    );
  }

  admits(values: Frame): boolean | Doubt {
    return this.holdsFor(this.cellsWith(values));
  }

  private cellsWith(given: Frame): Frame {
    const { values, cellsOfResult, lone } = this.outcome;
    const cells = [...values];
    cellsOfResult.forEach((cell, i) => {
      if (given[i] !== this.context.offers.hidden || lone.has(cell)) cells[cell] ??= given[i];
    });
    return cells;
  }

  private givenTo(part: number, cells: Frame): Offer {
    const values = this.outcome.cellsOfOffers[part].map((cell) => cells[cell]);
    return this.context.offers.offerOf(this.parts[part].offer.shape, values);
  }

  /** Lets the part with the fewest moves choose next. If none can list them, the conditions of all narrow an argument. */
  private complete(cells: Frame, chosen: readonly (Move | undefined)[], found: Move[]): Fault | undefined {
    const { outcome, context } = this;
    context.tick(20);
    const waiting = this.parts.flatMap((part, i) => {
      if (chosen[i] || part instanceof Move) return [];
      const given = this.givenTo(i, cells);
      return [{ part, i, given, cost: part.cost(given) }];
    });
    if (waiting.length === 0) return this.finish(cells, chosen as Move[], found);
    const faults: Fault[] = [];
    for (const { part, i, given } of waiting.sort((a, b) => +(a.cost > b.cost) - +(a.cost < b.cost))) {
      const moves = part.moves(given);
      if (moves instanceof Fault) {
        faults.push(moves);
        continue;
      }
      for (const move of moves) {
        const more = [...cells];
        const fits = outcome.cellsOfOffers[i].every(
          (cell, k) =>
            (more[cell] ??= move.offer.values[k]) === move.offer.values[k] ||
            equal(more[cell]!, move.offer.values[k]!) === true,
        );
        const fault = fits && this.complete(more, chosen.with(i, move), found);
        if (fault) return fault;
      }
      return undefined;
    }
    const stuck = faults.find(({ kind }) => kind === 'stuck');
    for (const { part, i } of waiting.length > 1 || !stuck ? waiting : []) {
      const sorts = part.offer.shape.channels.flatMap((channel) => channel.sorts);
      for (const [k, cell] of outcome.cellsOfOffers[i].entries()) {
        if (cells[cell] !== undefined || outcome.lone.has(cell)) continue;
        const values = narrowed(context.evaluator, [sorts[k]], ([value]) => this.holdsFor(cells.with(cell, value)));
        if (!values) continue;
        for (const value of new Set(values.map(([each]) => context.pool.shared(each)))) {
          const fault = this.complete(cells.with(cell, value), chosen, found);
          if (fault) return fault;
        }
        return undefined;
      }
    }
    return stuck ?? faults[0];
  }

  private holdsFor(cells: Frame): boolean | Doubt {
    const { cellsOfOffers } = this.outcome;
    return all(
      this.parts,
      (part, i) => part instanceof Move || part.admits(cellsOfOffers[i].map((cell) => cells[cell])),
    );
  }

  private finish(cells: Frame, chosen: readonly Move[], found: Move[]): Fault | undefined {
    const { provisos, cellsOfResult, result } = this.outcome;
    const values = cells as Value[];
    const holds = all(provisos, ({ actions: [first, ...others], areSame }) => {
      const same = all(others, (other) => all(other, (cell, i) => equal(values[cell], values[first[i]])));
      return areSame ? same : not(same);
    });
    if (holds instanceof Doubt)
      return new Fault(
        'stuck',
        () => `it is not known whether these actions have the same data: ${causeOf(holds)}`,
        provisos[0].at,
      );
    const offer = this.context.offers.offerOf(
      result.shape,
      cellsOfResult.map((cell) => values[cell]),
    );
    if (holds) found.push(new Move(offer, () => this.targetOf(chosen.map(({ target }) => target)), []));
    return undefined;
  }
}
