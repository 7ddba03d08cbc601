import { InputError, LimitError } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import type { Diagnostic } from '../formats/diagnostic.js';
import { quoted } from '../formats/printable.js';
import { dataOfSolution } from '../game/solution.js';
import { type Expression, type Term, textOf, type Value } from './data/core.js';
import { operationOf } from './data/operations.js';
import { EquationChecks } from './data/overlaps.js';
import { ANY } from './data/sorts.js';
import { Doubt } from './data/values.js';
import { type Evidence, evidenceOf } from './evidence/evidence.js';
import { findLine } from './evidence/line.js';
import type { FormulaData } from './formula/formula.js';
import { positiveForm } from './formula/positive.js';
import type { OtherReading, Reading } from './formula/readings.js';
import { Domains } from './inference/domains.js';
import { type GivenSorts, readSorts, type Sorts } from './inference/given-sorts.js';
import { Survey } from './inference/survey.js';
import { ActionEvaluator } from './labels/action-evaluator.js';
import { addSymbols, Alphabet, type Extent } from './labels/alphabet.js';
import type { ModelData } from './model/model.js';
import { type Listener, type Question, type SolvedGame, solveQuestion, Unsettled } from './question.js';
import { signatureOf } from './typing/equations.js';
import type { Inference } from './typing/inference.js';
import { nearestOf, Signature } from './typing/signature.js';
import { TypedFormula } from './typing/typed-formula.js';
import { LabelTyper, Misfit } from './typing/typed-labels.js';
import { Typer } from './typing/typer.js';

export function findEvidence({ product, solution, evidence }: SolvedGame, monitor: Monitor): Evidence {
  if (evidence) return evidence;
  const data = dataOfSolution(solution);
  monitor.begin('finding the evidence');
  product.plans.monitor = monitor;
  return evidenceOf(product, data, findLine(product, data, monitor), monitor);
}

/** What is known of a model beside its transitions. */
export interface Background {
  readonly data?: Signature;
  readonly sorts?: Sorts;
  readonly tau?: readonly string[];
  /** Default: `whole`. */
  readonly extent?: Extent;
  /** Why no transition can have this action, where that is known. */
  whyAbsent?(action: string): string | undefined;
}

/** Checks formulas on one model or system. */
export interface FormulaChecker {
  readonly warnings: readonly Diagnostic[];
  check(formula: FormulaData, monitor: Monitor, listener: Listener): SolvedGame;
  unusedSorts(formulas: readonly Reading[]): Diagnostic[];
}

/** Checks formulas on one model. */
export class Checker implements FormulaChecker {
  readonly warnings: Diagnostic[] = [];
  private readonly sorts: GivenSorts;
  private readonly evaluator: ActionEvaluator;
  private readonly alphabet: Alphabet;
  private readonly data: Signature | undefined;
  private readonly inference: Inference;
  private readonly tau: readonly string[];
  private readonly equationChecks = new EquationChecks();

  constructor(
    private readonly model: ModelData,
    private readonly background: Background,
    monitor: Monitor,
  ) {
    const { data, sorts = {}, tau = [], extent = 'whole' } = background;
    if (!Array.isArray(tau) || tau.some((name) => typeof name !== 'string' || name === ''))
      throw new InputError('tau must be a list of the names of actions');
    this.sorts = readSorts(sorts);
    this.tau = tau;
    const evaluator = (this.evaluator = new ActionEvaluator(monitor));
    monitor.expectObjects();
    monitor.begin('reading the labels');
    const declared = data && this.declaredAlphabet(data, monitor);
    const alphabet = (this.alphabet = declared ?? this.alphabetUnder(new Signature([], false), monitor));
    for (const label of [...alphabet.timed].slice(0, 1))
      this.warnings.push({
        message: `labels such as ${quoted(model.labels[label])} have a time stamp, and time is not supported`,
      });
    this.data = declared && data;
    for (const name of tau.filter((hidden) => extent === 'whole' && !alphabet.hidden.has(hidden))) {
      const actions = [...alphabet.actionSymbols].map((symbol) => symbol.replace(/\/\d+$/, ''));
      this.warnings.push({
        message: `no transition has the action ${quoted(name)} that --tau names${nearestOf(name, actions)}`,
      });
    }
    const symbols = new Map<string, Term>(this.data ? [] : alphabet.symbols);
    for (const values of this.sorts.values()) for (const value of values.values()) addSymbols(symbols, value);
    const hides = (symbol: string): boolean => {
      const { name = '', operands = [] } = symbols.get(symbol) ?? {};
      const result = /^\w/.test(name)
        ? operationOf(name, operands.length)?.(operands, { host: evaluator, sort: ANY })
        : undefined;
      return result !== undefined && !(result instanceof Doubt);
    };
    this.inference = { sorts: new Set(this.sorts.keys()), constructors: new Set(symbols.keys()), hides };
  }

  check(formula: FormulaData, monitor: Monitor, listener: Listener): SolvedGame {
    monitor.expectObjects();
    const question = this.question(formula, monitor);
    for (const warning of [...question.survey.warnings, ...question.domains.warnings]) listener.onWarning(warning);
    let solved: SolvedGame;
    try {
      solved = solveQuestion(question, monitor, listener);
    } catch (error) {
      // An overlap may be the reason why rewriting is stuck, or does not end.
      if (error instanceof InputError || /may never end/.test(String(error)))
        this.checkEquations(question, monitor, listener);
      throw error;
    }
    this.checkEquations(question, monitor, listener);
    const theirs = formula.other && this.otherVerdict(formula.other, question, monitor, listener);
    if (theirs !== undefined && theirs !== `is ${solved.holds}`)
      listener.onWarning(formula.other!.warning(String(solved.holds), theirs));
    return solved;
  }

  /** By state: whether the formula holds there, or undefined if that cannot be decided. Each takes a game of its own. */
  everywhere(formula: FormulaData, monitor: Monitor): (boolean | undefined)[] {
    const question = this.question(formula, monitor);
    return Array.from({ length: this.model.size }, (_, initial) => {
      try {
        return solveQuestion({ ...question, model: { ...this.model, initial } }, monitor, { onWarning() {} }).holds;
      } catch (error) {
        if (error instanceof InputError || error instanceof LimitError) return undefined;
        throw error;
      }
    });
  }

  /** A warning for each given sort that changes nothing for these formulas. */
  unusedSorts(formulas: readonly Reading[]): Diagnostic[] {
    const used = formulas.flatMap(({ variables }) => variables.map(({ sort }) => sort!.text));
    const words = new Set(formulas.flatMap(({ source }) => source.text.match(/[\w']+/g) ?? []));
    return [...this.sorts].flatMap(([name, values]) => {
      const symbols = new Map<string, Term>();
      for (const value of values.values()) addSymbols(symbols, value);
      const isNeeded = ([symbol, term]: [string, Term]): boolean =>
        words.has(term.name) && !this.alphabet.symbols.has(symbol) && !this.data?.operators.has(term.name);
      if (used.includes(name) || [...symbols].some(isNeeded)) return [];
      return [{ message: `--sort gives the sort ${quoted(name)}, which no variable has${nearestOf(name, used)}` }];
    });
  }

  /** Warns once of each overlap among the equations that were used. */
  private checkEquations({ typed }: Question, monitor: Monitor, listener: Listener): void {
    const hasData = (part: Expression): boolean =>
      part.kind === 'actions'
        ? part.actions.some(({ operands }) => operands.length > 0)
        : (part.kind === 'builtin' && part.name !== '!') || part.kind === 'call' || part.operands.some(hasData);
    if (![...typed.parts.values()].some(({ expression }) => hasData(expression))) return;
    this.equationChecks.run(typed.typer.signature, this.evaluator.tried, monitor, listener.onWarning);
  }

  private alphabetUnder(signature: Signature, monitor: Monitor): Alphabet {
    const typer = new LabelTyper(signature, this.evaluator);
    const alphabet = new Alphabet(
      this.model.labels,
      this.tau,
      monitor,
      (action) => typer.action(action),
      this.background.extent,
    );
    const message = typer.warning;
    if (message && !this.warnings.some((known) => known.message === message)) this.warnings.push({ message });
    return alphabet;
  }

  /** The values that were given, as the declarations have them. */
  private sortsUnder(signature: Signature): GivenSorts {
    const typer = new LabelTyper(signature, this.evaluator);
    const typed = (value: Value): Value => {
      try {
        return typer.value(value, ANY);
      } catch (error) {
        if (error instanceof InputError) return value;
        throw error;
      }
    };
    return new Map(
      [...this.sorts].map(([name, values]) => [
        name,
        new Map([...values.values()].map(typed).map((value) => [textOf(value), value])),
      ]),
    );
  }

  private declaredAlphabet(data: Signature, monitor: Monitor): Alphabet | undefined {
    try {
      const alphabet = this.alphabetUnder(data, monitor);
      const [foreign] = alphabet.unread.values();
      if (foreign !== undefined) throw new Misfit(foreign, 'it is no action');
      return alphabet;
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      const { file } = data.texts[0].source;
      this.warnings.push({
        message: `${error.message}. These declarations are not used, and sorts are guessed from the labels`,
        file,
      });
      return undefined;
    }
  }

  question(written: Reading, monitor: Monitor): Question {
    const { model, evaluator, data, inference } = this;
    const { root, source, declarations } = written;
    evaluator.monitor = monitor;
    evaluator.domains = new Map();
    monitor.begin('reading the formula');
    // A text keeps the monitor of its reading, whose time may be long past.
    for (const text of [written, ...(data?.texts ?? [])]) text.source.monitor = monitor;
    const signature =
      data && declarations.isEmpty
        ? data
        : signatureOf([...(data?.texts ?? []), declarations], data !== undefined, inference);
    const alphabet = declarations.isEmpty ? this.alphabet : this.alphabetUnder(signature, monitor);
    const nilIsAction = signature.actions.has('nil') || alphabet.actionsWith('nil/0').length > 0;
    const formula = nilIsAction ? { ...written, positive: positiveForm(root, source, true) } : written;
    const typer = new Typer(signature, source, inference);
    const typed = new TypedFormula(root, typer, nilIsAction);
    const survey = new Survey(typed, alphabet, inference.constructors, evaluator, this.background.whyAbsent);
    return {
      model,
      alphabet,
      evaluator,
      formula,
      typed,
      survey,
      domains: new Domains(formula, typer, survey, this.sortsUnder(signature)),
    };
  }

  /** Undefined if that reading is not well formed. */
  private otherVerdict(
    other: OtherReading,
    { typed }: Question,
    monitor: Monitor,
    listener: Listener,
  ): string | undefined {
    const isConstant = (name: string): boolean =>
      typed.typer.signature.operators.has(name) || this.inference.constructors.has(`${name}/0`);
    let question: Question | undefined;
    try {
      question = other.freed.every(isConstant) ? this.question(other, monitor) : undefined;
      return question && `is ${solveQuestion(question, monitor, listener).holds}`;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LimitError || error instanceof Unsettled)) throw error;
      return question && 'cannot be decided';
    }
  }
}
