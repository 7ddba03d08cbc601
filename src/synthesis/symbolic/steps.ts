import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { Player } from '../../game/game.js';
import { CASES } from './tuning.js';

/** A player, with the variables that each side sets. */
export interface Side {
  readonly player: Player;
  /** She sets hers before she sees the other's. */
  readonly leads: boolean;
  readonly own: readonly number[];
  readonly others: readonly number[];
}

/** A set of steps, as one function for each case. */
export type ByCase = readonly Bdd[];

/**
 * The steps into a set of states. A few bits, such as one that tells whether an invariant has failed, have next values
 * as large as a whole transition relation. The steps are split into cases by those, so that such a relation and the
 * set are never joined before the signals are quantified. On large files, that saves 8% of the work.
 */
export class Steps {
  /** The steps of each case. */
  readonly cases: ByCase;
  private readonly literals: readonly (readonly number[])[];

  constructor(
    private readonly bdd: Diagrams,
    next: ReadonlyMap<number, Bdd>,
  ) {
    const heavy = [...next]
      .map(([variable, value]) => ({ variable, value, size: bdd.sizeOf(value) }))
      .filter(({ size }) => size >= CASES.leastNodes)
      .sort((a, b) => b.size - a.size)
      .slice(0, CASES.mostBits);
    const { scope } = bdd;
    let cases = [{ steps: TRUE, literals: [] as number[] }];
    for (const { variable, value } of heavy) {
      cases = cases
        .flatMap(({ steps, literals }) =>
          [0, 1].map((sign) => ({ steps: bdd.and(steps, value ^ sign), literals: [...literals, 2 * variable + sign] })),
        )
        .filter(({ steps }) => steps !== FALSE);
    }
    [this.cases, this.literals] = [cases.map(({ steps }) => steps), cases.map(({ literals }) => literals)];
    bdd.keep(scope, this.cases);
  }

  /** For each case, a function that agrees in it with the steps into the states. */
  towards(states: Bdd): ByCase {
    const { bdd } = this;
    return this.literals.map((literals) =>
      bdd.scoped(() => bdd.next(literals.reduce((f, literal) => bdd.cofactor(f, literal), states))),
    );
  }

  restricted(steps: ByCase, condition: Bdd): ByCase {
    return steps.map((f) => this.bdd.and(f, condition));
  }

  /** Those of `steps`, which lie within their cases, that lead `towards` some states; with `variables` quantified. */
  joined(steps: ByCase, towards: ByCase, variables: Bdd, sign = 0): Bdd {
    const { bdd } = this;
    return bdd.scoped(() =>
      bdd.orAll(steps.map((f, i) => bdd.product(f, sign ? not(towards[i]) : towards[i], variables))),
    );
  }
}
