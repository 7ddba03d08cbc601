import { type InputError, LimitError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import type { Player } from '../../game/game.js';
import { Cases } from '../data/cases.js';
import { type ActionPattern, type Expression, Term, type Value } from '../data/core.js';
import { bound, type Environment, valueOf } from '../data/environment.js';
import { belongs } from '../data/equality.js';
import { EndlessRewriting, type Evaluator } from '../data/evaluator.js';
import { excerpt } from '../data/syntax/excerpt.js';
import { freeVariables, type Span, type Variable } from '../data/syntax/tree.js';
import { built, Doubt, isLoose, type Result, shown, truthOf, Unseen } from '../data/values.js';
import type { Binder, Positive } from '../formula/parts.js';
import { variablesIn } from '../formula/syntax.js';
import { LABEL } from '../labels/action-evaluator.js';
import { type Alphabet, symbolOf } from '../labels/alphabet.js';
import type { TypedFormula } from '../typing/typed-formula.js';
import { type Hints, originOf } from './hints.js';
import { Keys } from './keys.js';

const MAX_INSTANCES = 2_000_000;
/** Of one fixpoint's parameters. */
const MAX_ARGUMENTS = 20_000;
/** Cases that a quantifier over states takes from an infinite sort to find a witness. Each may cost a copy of the model. */
const SEARCHED_CASES = 120;
/** Levels of a stuck argument. A deeper one may grow with each step, and is doubted so that the game stays finite. */
const MAX_STUCK_DEPTH = 4;

/** Moves along transitions. */
export interface Step {
  /** If given, no other label leads anywhere. */
  readonly labels: readonly number[] | undefined;
  after(label: number): readonly Claim[];
}

/** What its owner can do with a claim: turn to another about the same state, or take a transition. */
export interface Moves {
  readonly owner: Player;
  readonly locals: readonly Claim[];
  readonly steps: readonly Step[];
}

/**
 * A subformula with values for its variables; with a state, a vertex of the game. Nested operators of one owner
 * make one claim, so that a conjunction of boxes is a single vertex.
 */
export interface Claim {
  readonly priority: number;
  /** Set for `true` and `false`. */
  readonly truth?: boolean;
  /** A fixpoint's are found when the game gets to it, so its parameters take only the values that occur. */
  readonly moves: Moves | (() => Moves);
  /** What stands between it and a claim that is sure, as far as that showed when it was made. */
  readonly doubt?: Doubt;
  text(): string;
}

const constant = (truth: boolean): Claim => ({
  priority: truth ? 0 : 1,
  truth,
  moves: { owner: truth ? 1 : 0, locals: [], steps: [] },
  text: () => String(truth),
});

/** Makes the claims of one formula, as they are asked for. */
export class Claims {
  /** Each is what the player of that index is left with when she cannot move. */
  readonly stuck = [constant(false), constant(true)];
  /** The fixpoint whose parameters have taken most values. */
  widest: { binder: Binder; count: number } | undefined;
  /** Those that the game has met. */
  readonly doubts: { doubt: Doubt; error(): InputError }[] = [];
  private readonly keys = new Keys();
  private readonly known = new Map<string, Claim>();
  private readonly fixpoints = new Map<Binder, Map<string, Claim>>();

  /** What cannot be evaluated counts as `doubtsHold`, so the game gives a bound on the verdict. */
  constructor(
    private readonly typed: TypedFormula,
    private readonly alphabet: Alphabet,
    private readonly evaluator: Evaluator,
    private readonly hints: Hints,
    private readonly doubtsHold: boolean,
  ) {}

  of(formula: Positive, environment: Environment): Claim {
    const key = `${formula.id} ${this.keys.of(formula.variables, environment)}`;
    let claim = this.known.get(key);
    if (claim) return claim;
    if (this.known.size >= MAX_INSTANCES)
      throw new LimitError(`the formula has more than ${MAX_INSTANCES} instances of its parts, the limit`);
    this.evaluator.monitor.tick(30 + key.length);
    claim = this.make(formula, environment);
    // Splits name the very unknowns of this environment.
    if (!claim.doubt?.splits.length) this.known.set(key, claim);
    return claim;
  }

  tooManyArguments({ name, at }: Binder, limit: string): InputError {
    const reason = `the parameters of the fixpoint ${quoted(name)} take too many values, over ${limit}`;
    return this.typed.typer.source.error(reason, at);
  }

  private make(formula: Positive, environment: Environment): Claim {
    const { stuck } = this;
    const text = (): string => formula.text + bindingsText(formula.variables, environment);
    switch (formula.kind) {
      case 'val': {
        const truth = truthOf(this.value(this.typed.of(formula.data), environment));
        return truth instanceof Doubt
          ? this.unevaluated(truth, formula.data, freeVariables, environment)
          : stuck[+(truth !== formula.negated)];
      }
      case 'junction': {
        const claims: Claim[] = [];
        for (const operand of formula.operands)
          if (claims.at(-1) !== stuck[1 - formula.owner]) claims.push(this.of(operand, environment));
        return this.junction(formula.owner, claims, text);
      }
      case 'quantifier': {
        const { owner, variable, body } = formula;
        return this.junction(
          owner,
          this.instances(owner, [variable], environment, (inner) => this.of(body, inner)),
          text,
        );
      }
      case 'modality': {
        const { labels, doubt, step } = this.modality(formula, environment);
        if (labels?.length === 0 && this.alphabet.extent === 'whole') return stuck[formula.owner];
        return {
          priority: 0,
          moves: { owner: formula.owner, locals: [], steps: [{ labels, after: step }] },
          doubt,
          text,
        };
      }
      default:
        return this.fixpoint(formula, environment);
    }
  }

  /** The claims that the owner can choose from by giving the variables values. */
  private instances(
    owner: Player,
    variables: readonly Variable[],
    outer: Environment,
    claimIn: (environment: Environment) => Claim,
  ): Claim[] {
    const { evaluator, stuck } = this;
    const [variable, ...others] = variables;
    if (!variable) return [claimIn(outer)].filter((claim) => claim !== stuck[owner]);
    const sort = evaluator.domains.get(variable) ?? this.typed.typer.sortOf(variable);
    const cases = new Cases(evaluator, sort, originOf(variable), SEARCHED_CASES);
    const claims: Claim[] = [];
    for (let value; (value = cases.next()) !== undefined;) {
      let found = this.instances(owner, others, { variable, value, outer }, claimIn);
      const doubt = doubtOf(found);
      if (found.length === 0 || (doubt && cases.refine(doubt))) continue;
      // A case that may have no value counts for as much as a doubt does.
      if (cases.mayBeEmpty) {
        const exists = this.doubtful(Doubt.about(value), () => this.mayLackValue(variable));
        found = found.map((claim) => this.junction((1 - owner) as Player, [claim, exists], claim.text));
      }
      const decides = found[0] === stuck[1 - owner];
      if (!decides && !(doubt && cases.defers(doubt)) && this.hints.apply(cases, outer)) continue;
      evaluator.noteEffect(value);
      if (decides) return found;
      for (const claim of found) claims.push(claim);
    }
    return claims;
  }

  private modality(
    { owner, action, chosen, body }: Positive & { kind: 'modality' },
    environment: Environment,
  ): { labels: Step['labels']; doubt?: Doubt; step: Step['after'] } {
    const { alphabet } = this;
    const expression = this.typed.of(action);
    const matches = (label: Term, outer: Environment): boolean | Doubt =>
      truthOf(this.value(expression, { variable: LABEL, value: label, outer }));
    let labels: Step['labels'];
    const doubts: Doubt[] = [];
    const isListed = alphabet.extent !== 'growing';
    if (isListed && expression.kind === 'label') labels = alphabet.labelsWritten(expression.text);
    if (isListed && expression.kind === 'actions') {
      const shaped = alphabet.labelsShaped(expression.actions.map(symbolOf));
      if (shaped.length === 0) labels = shaped;
      else if (chosen.length === 0) {
        const actions = expression.actions.map(({ name, operands }) => {
          const values = operands.map((operand) => this.value(operand, environment));
          return values.some((value) => value instanceof Doubt) ? undefined : built(name, values as Value[]);
        });
        labels =
          !alphabet.hasLoose && actions.every((each) => each && !each.isLoose)
            ? alphabet.labelsOf(actions as Term[])
            : shaped.filter((label) => {
                const truth = matches(alphabet.termOf(label), environment);
                return truth instanceof Doubt ? doubts.push(truth) : truth;
              });
      }
    }
    const doubt = Doubt.of(doubts);
    const step = (label: number): Claim[] => {
      const term = alphabet.termOf(label);
      const plain =
        expression.kind === 'actions' ? this.plainValues(expression.actions, term, chosen) : new Map<Variable, Value>();
      const outer = bound(environment, [...plain.keys()], [...plain.values()]);
      const open = chosen.filter((variable) => !plain.has(variable));
      return this.instances(owner, open, outer, (inner) => {
        const truth = matches(term, inner);
        if (truth instanceof Doubt) return this.unevaluated(doubt ?? truth, action, variablesIn, inner);
        return truth ? this.of(body, inner) : this.stuck[owner];
      });
    };
    return { labels, doubt, step };
  }

  /** A variable that is an argument of the one action can have no value but the label's. That spares it all cases. */
  private plainValues(
    [action, second]: readonly ActionPattern[],
    { operands }: Term,
    chosen: readonly Variable[],
  ): Map<Variable, Value> {
    const values = new Map<Variable, Value>();
    if (!action || second || operands.length !== 1) return values;
    action.operands.forEach((operand, i) => {
      const value = (operands[0] as Term).operands[i];
      if (operand.kind !== 'variable' || !chosen.includes(operand.variable) || value === undefined || isLoose(value))
        return;
      if (belongs(value, this.evaluator.domains.get(operand.variable) ?? operand.sort) === true)
        values.set(operand.variable, value);
    });
    return values;
  }

  private value(expression: Expression, environment: Environment): Result {
    try {
      return this.evaluator.value(expression, environment);
    } catch (error) {
      if (!(error instanceof EndlessRewriting)) throw error;
      const { source } = this.typed.typer;
      throw source.limit(`'${excerpt(source, expression)}' may never end: ${error.message}`, expression.at);
    }
  }

  private mayLackValue({ name, sort, at }: Variable): InputError {
    const reason = `the verdict depends on whether ${quoted(name)} has further values, which the equations of ${sort!.text} leave open`;
    return this.typed.typer.source.error(reason, at);
  }

  private unevaluated<T extends Span>(
    doubt: Doubt,
    part: T,
    variablesOf: (part: T) => Variable[],
    environment: Environment,
  ): Claim {
    return this.doubtful(doubt, () => {
      const { source } = this.typed.typer;
      const variables = variablesOf(part);
      const unseen = variables
        .map((variable) => valueOf(variable, environment))
        .find((value) => value instanceof Unseen);
      const more = unseen
        ? `; give the model's .mcrl2 file, or the sort's values with --sort ${unseen.sort}=…`
        : doubt.cause
          ? `: ${doubt.cause()}`
          : ': it depends on more values than can be tried';
      return source.error(
        `'${excerpt(source, part)}' cannot be evaluated${bindingsText(variables, environment)}${more}`,
        part.at,
      );
    });
  }

  private doubtful(doubt: Doubt, error: () => InputError): Claim {
    const moves = (): Moves => {
      this.doubts.push({ doubt, error });
      return { owner: this.doubtsHold ? 1 : 0, locals: [], steps: [] };
    };
    return { priority: 0, moves, doubt, text: () => `not known, taken as ${this.doubtsHold}` };
  }

  private junction(owner: Player, operands: readonly Claim[], text: () => string): Claim {
    const { stuck } = this;
    const claims = new Set(operands);
    claims.delete(stuck[owner]);
    if (claims.has(stuck[1 - owner])) return stuck[1 - owner];
    if (claims.size < 2) return [...claims][0] ?? stuck[owner];
    const [locals, steps] = [new Set<Claim>(), new Set<Step>()];
    for (const claim of claims) {
      const { moves } = claim;
      if (typeof moves === 'function' || moves.owner !== owner) locals.add(claim);
      else {
        for (const local of moves.locals) locals.add(local);
        for (const step of moves.steps) steps.add(step);
        this.evaluator.monitor.tick(moves.locals.length + moves.steps.length);
      }
    }
    return { priority: 0, moves: { owner, locals: [...locals], steps: [...steps] }, doubt: doubtOf([...claims]), text };
  }

  private fixpoint({ binder, operands }: Positive & { kind: 'fixpoint' | 'call' }, outer: Environment): Claim {
    const { fixpoints } = this;
    const values: Value[] = [];
    for (const operand of operands) {
      const value = this.value(this.typed.of(operand), outer);
      if (value instanceof Doubt) return this.unevaluated(value, operand, freeVariables, outer);
      if (mayGrow(value)) return this.unevaluated(Doubt.about(value), operand, freeVariables, outer);
      values.push(value);
    }
    const environment = bound(only(binder.outer, outer), binder.parameters, values);
    const variables = [...binder.parameters, ...binder.outer];
    const key = this.keys.of(variables, environment);
    const instances = fixpoints.get(binder) ?? fixpoints.set(binder, new Map()).get(binder)!;
    if (!instances.has(key)) {
      const moves = (): Moves => {
        if (binder.parameters.length > 0 && instances.size > (this.widest?.count ?? 0))
          this.widest = { binder, count: instances.size };
        if (binder.parameters.length > 0 && instances.size > MAX_ARGUMENTS)
          throw this.tooManyArguments(binder, String(MAX_ARGUMENTS));
        const body = this.of(binder.body, environment);
        return typeof body.moves === 'function' ? { owner: 0, locals: [body], steps: [] } : body.moves;
      };
      const text = (): string => binder.text + bindingsText(variables, environment);
      instances.set(key, { priority: binder.priority, moves, text });
    }
    return instances.get(key)!;
  }
}

const doubtOf = (claims: readonly Claim[]): Doubt | undefined => Doubt.of(claims.flatMap(({ doubt }) => doubt ?? []));

const only = (variables: readonly Variable[], environment: Environment): Environment =>
  bound(
    undefined,
    variables,
    variables.map((variable) => valueOf(variable, environment)!),
  );

/** A term could gather unknowns without end, or more unseen values than the formula has variables. */
function mayGrow(value: Value): boolean {
  const hasUnseen = (part: Value): boolean =>
    part instanceof Unseen || (part instanceof Term && part.isLoose && part.operands.some(hasUnseen));
  if (!(value instanceof Term) || value instanceof Unseen) return false;
  return value.hasUnknown || hasUnseen(value) || (value.kind === 'stuck' && value.depth > MAX_STUCK_DEPTH);
}

function bindingsText(variables: readonly Variable[], environment: Environment): string {
  const bindings = variables.map((variable) => `${variable.name} = ${shown(valueOf(variable, environment)!)}`);
  return bindings.length > 0 ? ` with ${bindings.join(', ')}` : '';
}
