import { type Bdd, TRUE } from '../../bdd/bdd.js';
import type { Formula } from '../spec/formula.js';
import { Leaves, SAFETY } from '../translation/leaves.js';
import { checkLevels, Obligations } from '../translation/obligations.js';
import type { Rewriter } from '../translation/rewriter.js';
import { signalOrder } from '../spec/signal-order.js';
import { type Term, TermDiagrams } from '../translation/terms.js';

/** Where a letter leads. */
export interface Arrow {
  /** Negative if the run dies. */
  readonly target: number;
  readonly accepts: boolean;
}

/** The deterministic automaton of one safety formula or one in Π2, with all its states. It starts in state 0. */
export class LeafAutomaton {
  private constructor(
    readonly bdd: TermDiagrams,
    /** By level. */
    readonly signals: readonly string[],
    /** For each state, a diagram whose terminals go to `arrowOf`. */
    readonly states: readonly Bdd[],
    readonly isSafety: boolean,
    readonly canDie: boolean,
    /** The state in which the formula has been met for good. */
    readonly sink: number | undefined,
  ) {}

  /** Undefined if it has more than `mostStates`. */
  static of(formula: Formula, rewriter: Rewriter, mostStates: number): LeafAutomaton | undefined {
    const signals = signalOrder(formula, () => true);
    checkLevels(signals.length);
    const bdd = new TermDiagrams(rewriter.monitor);
    const leaves = new Leaves(
      bdd,
      new Obligations(bdd, rewriter, new Map(signals.map((name, i) => [name, i])), signals.length),
    );
    const isSafety = !rewriter.traitsOf(formula).mu;
    const numbers = new Map<Term, number>([[isSafety ? leaves.safety(formula) : leaves.buchi(formula), 0]]);
    let canDie = false;
    const numbered = mapping(bdd, (term) => {
      canDie ||= term === 0;
      if (term === 0) return term;
      const index = term === TRUE ? 1 : bdd.leafIndex(term);
      const state = term === TRUE ? term : bdd.leaf(index & ~1) ^ (term & 1);
      const accepts =
        term === TRUE || (leaves.states[index >> 1].mark === SAFETY ? (term & 1) === 0 : (index & 1) === 1);
      if (!numbers.has(state)) numbers.set(state, numbers.size);
      return bdd.leaf(2 * numbers.get(state)! + +accepts);
    });
    const states: Bdd[] = [];
    for (const term of numbers.keys()) {
      if (numbers.size > mostStates) return undefined;
      bdd.monitor.tick(30);
      states.push(numbered(term <= TRUE ? term : leaves.successors(bdd.leafIndex(term)) ^ (term & 1)));
    }
    return new LeafAutomaton(bdd, signals, states, isSafety, canDie, numbers.get(TRUE));
  }

  arrowOf(terminal: Term): Arrow {
    const index = terminal === 0 ? -2 : this.bdd.leafIndex(terminal);
    return { target: index >> 1, accepts: (index & 1) === 1 };
  }
}

function mapping(bdd: TermDiagrams, ofTerminal: (term: Term) => Term): (diagram: Bdd) => Bdd {
  const known = new Map<Bdd, Bdd>();
  const map = (f: Bdd): Bdd => {
    let result = known.get(f);
    if (result === undefined) {
      const level = bdd.level(f);
      bdd.monitor.tick(2);
      known.set(
        f,
        (result = bdd.isTerm(f) ? ofTerminal(f) : bdd.node(level, map(bdd.low(f, level)), map(bdd.high(f, level)))),
      );
    }
    return result;
  };
  return map;
}
