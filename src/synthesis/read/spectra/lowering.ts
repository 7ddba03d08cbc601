// From declarations and constraints to variables and formulas over their bits.
import { quoted } from '../../../formats/printable.js';
import { type Formula, memoised } from '../../spec/formula.js';
import { bitsOf, type Variable } from '../../spec/signals.js';
import { Constraints, type Item } from './constraints.js';
import { Evaluator, NO_SCOPE, type Scope } from './evaluator.js';
import {
  type Clause,
  type Constraint,
  type CounterRules,
  type Declaration,
  errorAt,
  type Expression,
  type Module,
  type Regular,
  textOf,
  type Trigger,
  type VariableDeclaration,
} from './syntax.js';
import { triggerAtRest } from './triggers.js';

type About = Omit<Item, 'section' | 'formula'>;

export class Lowering {
  readonly constraints = new Constraints();
  readonly evaluator: Evaluator;
  /** In the order of the text. */
  readonly declared = new Map<VariableDeclaration, Variable>();
  private readonly inputs: ReadonlySet<string>;

  /** Of the modules after the first, only what can be named counts, and the first to declare a name has it. */
  constructor(modules: readonly Module[]) {
    const [main] = modules;
    const declarations = new Map<string, Declaration>();
    for (const module of modules) {
      for (const declaration of module.declarations) {
        const earlier = declarations.get(declaration.name);
        const isRepeat = earlier?.kind === 'type' && textOf(earlier) === textOf(declaration);
        if (earlier?.source === declaration.source && !isRepeat)
          throw errorAt(
            declaration,
            `${quoted(earlier.name)} is declared twice, first on line ${earlier.source.lineOf(earlier.at).line}`,
          );
        if (!earlier && (module === main || declaration.kind !== 'variable'))
          declarations.set(declaration.name, declaration);
      }
    }
    const enumerations = modules.flatMap((module) => module.enumerations);
    this.evaluator = new Evaluator(declarations, enumerations, this.constraints, (declaration) =>
      this.variableFor(declaration),
    );
    const variables = main.declarations.filter((declaration) => declaration.kind === 'variable');
    this.inputs = new Set(
      bitsOf(variables.map((declaration) => this.variableFor(declaration)).filter(({ side }) => side === 'env')),
    );
    for (const declaration of variables) this.addRules(declaration);
    for (const constraint of main.constraints)
      for (const scope of this.evaluator.instances(constraint.parameters, NO_SCOPE))
        this.addConstraint(constraint, scope);
  }

  private variableFor(declaration: VariableDeclaration): Variable {
    if (!this.declared.has(declaration)) {
      const { name, side } = declaration;
      const { type, dimensions } = this.evaluator.typeOf(declaration.type, NO_SCOPE);
      this.declared.set(declaration, this.constraints.declare(name, side, type, dimensions, declaration));
    }
    return this.declared.get(declaration)!;
  }

  /** Those of a monitor or a counter. */
  private addRules(declaration: VariableDeclaration): void {
    const { clauses = [], counter, name } = declaration;
    const variable = this.variableFor(declaration);
    for (const clause of clauses)
      this.addClause(clause, NO_SCOPE, false, { place: clause, name, defines: [variable], premises: [] });
    if (counter)
      this.constraints.add('ASSERT', this.counting(declaration, counter), {
        place: declaration,
        name,
        defines: [variable],
      });
  }

  /** Where two of its rules apply at once, it must meet both. */
  private counting(declaration: VariableDeclaration, { inc, dec, reset, overflow, underflow }: CounterRules): Formula {
    const { evaluator } = this;
    const { formulas } = this.constraints;
    const { arithmetic } = evaluator.values;
    const [now, next] = [false, true].map((isNext) =>
      evaluator.number({ ...declaration, kind: 'name' }, NO_SCOPE, isNext),
    );
    const [least, most] = [now.low, now.high].map((bound) => arithmetic.constant(bound));
    const moves = (by: number, end: typeof now, start: typeof now, method: CounterRules['overflow']): Formula =>
      formulas.choose(
        arithmetic.equal(now, end),
        method === 'keep' || method === 'modulo'
          ? arithmetic.equal(next, method === 'keep' ? end : start)
          : formulas.false,
        arithmetic.equal(next, arithmetic.sum(now, arithmetic.constant(by))),
      );
    const causes = [inc, dec, reset].map((rule) => (rule ? evaluator.truth(rule, NO_SCOPE) : formulas.false));
    const effects = [moves(1, most, least, overflow), moves(-1, least, most, underflow), arithmetic.equal(next, least)];
    return formulas.and([
      ...causes.map((cause, i) => formulas.implies(cause, effects[i])),
      formulas.or([...causes, arithmetic.equal(next, now)]),
    ]);
  }

  private addConstraint(constraint: Constraint, scope: Scope): void {
    const { clause, isAssumption, name } = constraint;
    const about = { place: constraint, name };
    const trigger = clause.when === 'trigger' ? clause : triggerIn(clause);
    if (trigger)
      return this.addJustice(isAssumption, triggerAtRest(trigger, scope, this.evaluator, this.constraints), about);
    const calls = this.patternsIn((clause as Clause).body, scope);
    if (!calls) return this.addClause(clause as Clause, scope, isAssumption, about);
    for (const [call, outer] of calls) {
      const pattern = this.evaluator.declared(call.name, 'pattern', call);
      const inner = this.evaluator.argumentsOf(call, pattern.parameters, outer);
      const defines = pattern.variables.map(({ name: own, type: syntax }) => {
        const { type, dimensions } = this.evaluator.typeOf(syntax, NO_SCOPE);
        const variable = this.constraints.declare(`${pattern.name}.${own}`, 'hidden', type, dimensions, constraint);
        inner.set(own, this.evaluator.bindingOf(variable));
        return variable;
      });
      // Only the justice goes to the side that uses it. Without a variable, the rest is a guarantee like any other.
      const rules = {
        ...about,
        premises: [],
        ...(defines.length > 0 && { defines, implied: `the pattern ${pattern.name} follows the steps` }),
      };
      for (const part of pattern.clauses) {
        if (part.when === 'justice') this.addClause(part, inner, isAssumption, about);
        else this.addClause(part, inner, false, rules);
      }
    }
  }

  /** Undefined unless the expression is a use of a pattern, or says that of all values. */
  private patternsIn(expression: Expression, scope: Scope): [Expression & { kind: 'call' }, Scope][] | undefined {
    if (expression.kind === 'call')
      return this.evaluator.declarations.get(expression.name)?.kind === 'pattern' ? [[expression, scope]] : undefined;
    if (expression.kind !== 'forall') return undefined;
    const all = this.evaluator
      .instances([expression.variable], scope)
      .map((inner) => this.patternsIn(expression.body, inner));
    return all[0] && all.flatMap((calls) => calls!);
  }

  private addClause({ when, body }: Clause, scope: Scope, isAssumption: boolean, given: About): void {
    const { constraints } = this;
    const formula = this.evaluator.truth(body, scope);
    if (when === 'justice') return this.addJustice(isAssumption, formula, given);
    const looksAhead = constraints.looksAhead(formula);
    if (when === 'initially') {
      if (looksAhead && !isAssumption)
        throw errorAt(body, "this speaks of the first step alone, and cannot have next(…); start it with 'alw'");
      return constraints.add(isAssumption ? 'INITIALLY' : 'PRESET', formula, given);
    }
    const about = { premises: isAssumption || given.premises ? [] : this.premisesIn(body, scope), ...given };
    if (when === 'always' && !looksAhead && !(isAssumption && this.readsOutput(formula)))
      constraints.invariant(isAssumption, formula, about);
    else constraints.add(isAssumption ? 'REQUIRE' : 'ASSERT', formula, about);
  }

  private addJustice(isAssumption: boolean, formula: Formula, about: About): void {
    const { formulas } = this.constraints;
    this.constraints.add(
      isAssumption ? 'ASSUME' : 'GUARANTEE',
      formulas.unary('G', formulas.unary('F', formula)),
      about,
    );
  }

  /** An implication with `false` on the right is meant to keep its left side from arising. */
  private premisesIn(expression: Expression, scope: Scope): Formula[] {
    if (expression.kind !== 'operation') return [];
    const { operator, operands } = expression;
    if (operator === '&') return operands.flatMap((operand) => this.premisesIn(operand, scope));
    return operator === '->' && operands[1].kind !== 'truth' ? [this.evaluator.truth(operands[0], scope)] : [];
  }

  private readonly readsOutput: (formula: Formula) => boolean = memoised(
    ({ kind, name, operands }) => (kind === 'signal' && !this.inputs.has(name)) || operands.some(this.readsOutput),
  );
}

/** `alw regexp(r)` asks for one word of r after another, and `alwEv regexp(r)` for one again and again. */
function triggerIn({ when, body, ...place }: Clause): Trigger | undefined {
  if (body.kind !== 'regexp' || when === 'initially') return undefined;
  const step: Regular = { ...place, kind: 'step', condition: { ...place, kind: 'truth', value: true } };
  const cause: Regular = { ...place, kind: 'repeat', body: step, least: { ...place, kind: 'number', value: 0 } };
  return {
    ...place,
    when: 'trigger',
    cause,
    effect: when === 'justice' ? { ...place, kind: '.', operands: [cause, body.regular] } : body.regular,
  };
}
