import { LimitError } from '../../base/errors.js';
import { type Formula, memoised, signalsOf } from '../spec/formula.js';
import { normalise } from '../translation/normalise.js';
import type { Rewriter } from '../translation/rewriter.js';
import { LeafAutomaton } from './leaf-automaton.js';
import { LAYOUT } from './tuning.js';

const MAX_STATES = 5000;

/** A signal, or a bit of the state. It gets its variable once all are known. */
export interface Bit {
  /** Of a signal. */
  readonly name?: string;
  variable: number;
}

/** Watches one formula, `delay` steps behind the play, so that all its X look at values that are known. */
export type Watcher = { readonly delay: number } & (
  | { readonly kind: 'always' | 'initially'; readonly formula: Formula }
  | {
      readonly kind: 'automaton';
      readonly automaton: LeafAutomaton;
      readonly bits: readonly Bit[];
      /** What each of the automaton's signals stands for. */
      readonly letters: readonly Formula[];
    }
);

/** Its watchers share one bit, which tells that one of them has died. */
export interface Conjunction {
  readonly watchers: readonly Watcher[];
  readonly dead: Bit | undefined;
  readonly others: readonly Signed[];
}

export interface Signed {
  readonly conjunction: Conjunction;
  readonly isNegated: boolean;
}

/** How one formula is watched. */
export interface Manner {
  /** Up to this many steps ahead, the last values of signals are kept. Further on, an automaton is tried first. */
  readonly mostHistorySteps: number;
  /** Its automata start afresh when they die, so none may stand for what speaks of the first steps alone. */
  readonly restarts?: boolean;
  /** Its automata keep up with the play, if their states are few enough for that. */
  readonly isPrompt?: boolean;
}

export const PLAIN: Manner = { mostHistorySteps: LAYOUT.mostHistorySteps };

const negated = ({ conjunction, isNegated }: Signed): Signed => ({ conjunction, isNegated: !isNegated });
const conjunctsOf = (formula: Formula): readonly Formula[] => (formula.kind === 'and' ? formula.operands : [formula]);

/** Formulas as Boolean combinations of small watchers, and the bits that they need. */
export class Layout {
  readonly roots: readonly Signed[];
  /** For each signal: itself, and its values of earlier steps. */
  readonly histories = new Map<string, Bit[]>();
  /** Bit i is true from step i + 1 on. */
  readonly ages: Bit[] = [];
  /** The bits that best stand on top: each has to do with much. */
  readonly global: Bit[] = [];
  /** Bits that belong together. */
  readonly groups: Bit[][] = [];

  private manner = PLAIN;
  private signed = memoised((formula) => this.newSigned(formula));
  private watchersOf = memoised((formula) => this.newWatchers(formula));

  /** The formulas come from the rewriter. With a manner for each, they share no watcher. */
  constructor(
    formulas: readonly Formula[],
    private readonly rewriter: Rewriter,
    manners?: readonly Manner[],
  ) {
    for (const name of formulas.flatMap(signalsOf)) this.histories.set(name, [{ name, variable: -1 }]);
    this.roots = formulas.map((formula, i) => {
      if (manners) {
        this.manner = manners[i];
        this.signed = memoised((part) => this.newSigned(part));
        this.watchersOf = memoised((part) => this.newWatchers(part));
      }
      return this.signed(normalise(rewriter, formula));
    });
  }

  private newSigned(formula: Formula): Signed {
    const { rewriter } = this;
    const { kind, operands } = formula;
    if (kind === 'iff' && !rewriter.isFinite(formula)) {
      const [a, b] = operands.map(this.signed);
      const without = (x: Signed, y: Signed): Signed => negated(this.conjoined([], [x, negated(y)]));
      return this.conjoined([], [without(a, b), without(b, a)]);
    }
    if (kind !== 'and' && !this.isWatched(formula)) return negated(this.signed(rewriter.negate(formula)));
    const parts = conjunctsOf(formula);
    const watchers = parts.filter((part) => this.isWatched(part)).flatMap(this.watchersOf);
    return this.conjoined(watchers, parts.filter((part) => !this.isWatched(part)).map(this.signed));
  }

  private isWatched(formula: Formula): boolean {
    const { mu, nu, nuUnderMu } = this.rewriter.traitsOf(formula);
    return (!mu && !nu) || (nu && !nuUnderMu && !/^(and|or|iff)$/.test(formula.kind));
  }

  private conjoined(watchers: readonly Watcher[], others: readonly Signed[]): Signed {
    const canDie = watchers.some((watcher) => watcher.kind !== 'automaton' || watcher.automaton.canDie);
    const dead = canDie ? { variable: -1 } : undefined;
    // With the bit of a few watchers on top too, `ltl2dba_Q_50` takes over twice the work.
    if (dead && watchers.length > LAYOUT.mostCloseWatchers) this.global.push(dead);
    else if (dead) this.groups.push([dead, ...watchers.flatMap((watcher) => this.bitsOf(watcher))]);
    return { conjunction: { watchers, dead, others }, isNegated: false };
  }

  private newWatchers(formula: Formula): Watcher[] {
    const { rewriter } = this;
    const isInvariant = formula.kind === 'G' && rewriter.isFinite(formula.operands[0]);
    const watchers = isInvariant
      ? conjunctsOf(formula.operands[0]).map(
          (part) => this.deadline(rewriter.make('G', [part])) ?? this.checking('always', part),
        )
      : [
          this.deadline(formula) ??
            (rewriter.isFinite(formula) ? this.checking('initially', formula) : this.following(formula)),
        ];
    for (const watcher of watchers) this.groups.push(this.bitsOf(watcher));
    return watchers;
  }

  private checking(kind: 'always' | 'initially', formula: Formula): Watcher {
    return { kind, formula, delay: this.lookaheadOf(formula) };
  }

  /**
   * A deadline takes few states, where the history that it looks at would take many bits. Without this, a washer with
   * timers of 8 steps takes over 9× the work.
   */
  private deadline(formula: Formula): Watcher | undefined {
    const lookahead = this.lookaheadOf(formula);
    const automaton =
      lookahead > this.manner.mostHistorySteps && !(this.manner.restarts && this.rewriter.isFinite(formula))
        ? this.rewriter.monitor.within(LAYOUT.deadlineWork * lookahead, () =>
            LeafAutomaton.of(formula, this.rewriter, LAYOUT.deadlineStates * lookahead),
          )
        : undefined;
    return automaton && this.watcherFor(automaton, 0, (name) => this.rewriter.formulas.signal(name));
  }

  /** An automaton for the formula with a letter of its own for each part that looks a bounded way ahead. */
  private following(formula: Formula): Watcher {
    const { rewriter } = this;
    const { formulas } = rewriter;
    const delay = this.lookaheadOf(formula);
    const prompt =
      this.manner.isPrompt &&
      delay > 0 &&
      rewriter.monitor.within(LAYOUT.promptWork, () => LeafAutomaton.of(formula, rewriter, MAX_STATES));
    if (prompt) return this.watcherFor(prompt, 0, (name) => formulas.signal(name));
    const meanings = new Map<string, Formula>();
    const abstracted: (part: Formula) => Formula = memoised((part) => {
      const { kind, operands } = part;
      if (operands.length === 0 || kind === 'not') return part;
      if (!rewriter.isFinite(part)) {
        const finite = kind === 'and' || kind === 'or' ? operands.filter((operand) => rewriter.isFinite(operand)) : [];
        const parts =
          finite.length > 1
            ? [formulas.withOperands(part, finite), ...operands.filter((operand) => !finite.includes(operand))]
            : operands;
        return formulas.withOperands(part, parts.map(abstracted));
      }
      const opposite = rewriter.negate(part);
      const letter = formulas.signal(`\n${Math.min(part.id, opposite.id)}`);
      meanings.set(letter.name, part.id < opposite.id ? part : opposite);
      return part.id < opposite.id ? letter : formulas.not(letter);
    });
    const automaton = LeafAutomaton.of(delay > 0 ? abstracted(formula) : formula, rewriter, MAX_STATES);
    if (!automaton) throw new LimitError(`a part of the formula has more than ${MAX_STATES} states, the limit`);
    return this.watcherFor(automaton, delay, (name) => meanings.get(name) ?? formulas.signal(name));
  }

  private watcherFor(automaton: LeafAutomaton, delay: number, meaningOf: (name: string) => Formula): Watcher {
    const bits = Array.from({ length: 32 - Math.clz32(automaton.states.length - 1) }, () => ({ variable: -1 }));
    return { kind: 'automaton', automaton, bits, delay, letters: automaton.signals.map(meaningOf) };
  }

  /** How far the parts without a fixpoint look ahead. */
  private readonly lookaheadOf: (formula: Formula) => number = memoised(
    (formula) =>
      formula.operands.reduce((most, operand) => Math.max(most, this.lookaheadOf(operand)), 0) +
      +(formula.kind === 'X' && this.rewriter.isFinite(formula)),
  );

  /** Its own and those that it reads, which are made here if they are new. */
  private bitsOf(watcher: Watcher): Bit[] {
    const { delay, kind } = watcher;
    while (this.ages.length < delay + +(kind === 'initially'))
      this.global.push(this.ages[this.ages.push({ variable: -1 }) - 1]);
    const bits = new Set(kind === 'automaton' ? watcher.bits : []);
    const seen = new Set<string>();
    const visit = ({ kind, name, operands, id }: Formula, back: number): void => {
      if (seen.has(`${id} ${back}`)) return;
      seen.add(`${id} ${back}`);
      this.rewriter.monitor.tick(4);
      for (const operand of operands) visit(operand, back - +(kind === 'X'));
      const history = kind === 'signal' ? this.histories.get(name)! : undefined;
      while (history && history.length <= back) history.push({ variable: -1 });
      if (history) bits.add(history[0]);
    };
    for (const formula of kind === 'automaton' ? watcher.letters : [watcher.formula]) visit(formula, delay);
    return [...bits];
  }
}
