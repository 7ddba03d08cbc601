import { type Formula, isPast, type Kind, memoised } from '../spec/formula.js';
import { addChain } from './chain.js';
import { conjunctsOf } from './negation.js';
import { type Demands, type Literal, type Network, noDemands, type Variable } from './network.js';

/**
 * The symbolic tableau of formulas as `casesOf` gives them. An obligation is a variable that promises a formula from
 * its step on. It may be false although the formula holds, so the sets of states are monotone, and their diagrams small.
 */
export class Tableau {
  private readonly obligations = new Map<Formula, Variable>();
  private readonly undefinedYet: Formula[] = [];
  /** What this step must do, and promise for the next, to make a formula hold. */
  private readonly expansion = memoised((formula) => this.expand(formula));

  constructor(
    private readonly network: Network,
    private readonly signals: ReadonlyMap<string, Literal>,
  ) {}

  /** Met by exactly the runs on which the formula holds. */
  demandsOf(formula: Formula): Demands {
    const demands = noDemands();
    const invariants = new Set<Formula>();
    for (const conjunct of conjunctsOf(formula)) {
      if (conjunct.kind === 'G') invariants.add(conjunct);
      // Without that, a washer with timers of 300 steps takes over 40× the time.
      else if (!addChain(conjunct, this.expansion, this.network, demands))
        demands.initial.push(this.obligation(conjunct).now);
    }
    // What holds for ever needs no variable.
    for (const invariant of invariants) {
      if (invariant.kind === 'G') for (const part of conjunctsOf(invariant.operands[0])) invariants.add(part);
      else if (invariant.kind === 'F') demands.recurring.push(this.expansion(invariant.operands[0]));
      else demands.always.push(this.expansion(invariant));
    }
    while (this.undefinedYet.length > 0) this.define(this.undefinedYet.pop()!);
    return demands;
  }

  private obligation(formula: Formula): Variable {
    if (!this.obligations.has(formula)) {
      this.obligations.set(formula, this.network.variable('obligation'));
      this.undefinedYet.push(formula);
    }
    return this.obligations.get(formula)!;
  }

  private define(formula: Formula): void {
    const { now, next, always, recurring } = this.obligation(formula);
    const demand = (list: Literal[], literal: Literal): void => void list.push(this.network.or(now ^ 1, literal));
    const { kind, operands } = formula;
    if (kind === 'G') {
      demand(always, next);
      for (const part of conjunctsOf(operands[0])) {
        if (part.kind === 'F') demand(recurring, this.expansion(part.operands[0]));
        else demand(always, this.expansion(part));
      }
      return;
    }
    for (const part of conjunctsOf(formula)) demand(always, this.expansion(part));
    if (kind === 'F' || kind === 'M' || kind === 'U') demand(recurring, this.expansion(operands[kind === 'U' ? 1 : 0]));
  }

  /** A latch holds the value of the step before: for Y the operand's, and else the formula's own. */
  private recalled(kind: Kind, a: Literal, b: Literal): Literal {
    const { network } = this;
    const { now: before, next, initial, always } = network.variable('latch');
    initial.push(kind === 'H' || kind === 'T' ? before : before ^ 1);
    let value = before;
    if (kind === 'O' || kind === 'H') value = kind === 'O' ? network.or(a, before) : network.and(a, before);
    if (kind === 'S') value = network.or(b, network.and(a, before));
    if (kind === 'T') value = network.and(b, network.or(a, before));
    always.push(network.equal(next, kind === 'Y' ? a : value));
    return value;
  }

  private expand(formula: Formula): Literal {
    const { network } = this;
    const { kind, operands } = formula;
    if (kind === 'true' || kind === 'false') return kind === 'true' ? 1 : 0;
    if (kind === 'signal') return this.signals.get(formula.name)!;
    if (kind === 'X') return this.obligation(operands[0]).next;
    if (kind === 'G') {
      // Under G, an F may wait: the obligation demands its operand again and again.
      const urgent = conjunctsOf(operands[0]).filter((part) => part.kind !== 'F');
      return network.and(network.all(urgent.map(this.expansion)), this.obligation(formula).next);
    }
    const literals = operands.map(this.expansion);
    const [a, b] = literals;
    if (kind === 'not') return a ^ 1;
    if (kind === 'iff') return network.equal(a, b);
    if (kind === 'and') return network.all(literals);
    if (kind === 'or') return network.some(literals);
    if (isPast(kind)) return this.recalled(kind, a, b);
    const later = this.obligation(formula).next;
    if (kind === 'F') return network.or(a, later);
    return kind === 'U' || kind === 'W' ? network.or(b, network.and(a, later)) : network.and(b, network.or(a, later));
  }
}
