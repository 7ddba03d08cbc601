import { type Bdd, not } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import { STARTED } from '../circuit/certificate.js';
import type { Formula } from './formula.js';
import type { Duties } from './reactivity.js';
import { stepFunctions } from './step-functions.js';

/** The duties of GR(1) as decision diagrams over two steps. */
export class StepDiagrams {
  /** `bits` has the first variable of each signal's pair, which is for the earlier step, and that of STARTED. */
  constructor(
    private readonly bdd: Diagrams,
    private readonly bits: ReadonlyMap<string, number>,
  ) {}

  /** With `isFirstStep`, they speak of the later step. */
  of(formulas: readonly Formula[], isFirstStep = false): Bdd[] {
    const { bdd, bits } = this;
    const functionOf = (): ((formula: Formula) => Bdd) =>
      stepFunctions<Bdd>(
        { constant: Number, not, and: (parts) => bdd.andAll(parts), iff: (a, b) => bdd.equivalent(a, b) },
        (name, isNext) => bdd.variable(bits.get(name)! + +(isNext || isFirstStep)),
      );
    return formulas.map((formula) => bdd.scoped(() => functionOf()(formula)));
  }

  /** The steps in all of them keep the initial duties if they are the first, and else those of safety. */
  movesKeeping({ initial, safety }: Duties): Bdd[] {
    const { bdd } = this;
    const { scope } = bdd;
    const hasStarted = bdd.variable(this.bits.get(STARTED)!);
    const parts = [
      ...this.of(initial, true).map((f) => bdd.or(hasStarted, f)),
      ...this.of(safety).map((f) => bdd.or(not(hasStarted), f)),
    ];
    bdd.keep(scope, parts);
    return parts;
  }
}
