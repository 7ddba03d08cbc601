import type { Monitor } from '../../base/monitor.js';
import type { Reader } from '../../formats/encoding.js';
import { quoted } from '../../formats/printable.js';
import { TextReader } from '../../formats/source-text.js';
import type { Expression, Rule, Sort } from '../data/core.js';
import { negated } from '../data/expressions.js';
import { needsOf, orderRules, restatesEquality } from '../data/rules.js';
import { BOOL, joined } from '../data/sorts.js';
import { type Declarations, type Equation, readDeclarations } from '../data/syntax/declarations.js';
import { freeVariables } from '../data/syntax/tree.js';
import { type Inference, NO_INFERENCE } from './inference.js';
import { fitting } from './overloads.js';
import { Signature } from './signature.js';
import { Typer } from './typer.js';

/** Checks the texts, and gives each function its equations. */
export function signatureOf(texts: readonly Declarations[], isComplete: boolean, inference: Inference): Signature {
  const signature = new Signature(texts, isComplete);
  const lists = new Set<Rule[]>();
  for (const { equations, source } of texts) {
    const typer = new Typer(signature, source, inference);
    for (const equation of equations) lists.add(addRule(equation, typer, inference));
  }
  for (const rules of lists) orderRules(rules);
  // Values that only their constructors tell apart are compared by their texts, which is far quicker.
  for (const { rules, constructors } of signature.declaredSorts)
    if (constructors.length > 0 && rules.get('==')?.every(restatesEquality)) rules.delete('==');
  return signature;
}

/** Reads the data of an `.mcrl2` file. */
export function dataReader(file: string | undefined, monitor: Monitor): Reader<Signature> {
  return new TextReader((source) => signatureOf([readDeclarations(source)], true, NO_INFERENCE), file, monitor);
}

function typedSides(equation: Equation, typer: Typer): { left: Expression; right: Expression; sort: Sort } {
  const [lefts, rights] = [typer.options(equation.left), typer.options(equation.right)];
  const exact = lefts.map((left) => ({ left, right: fitting(rights, left.sort) }));
  // The right side may be of a wider sort, as in `f(n) = n - 1`, where mCRL2 converts the left.
  const wider = lefts.map((left) => ({ left, right: rights.find(({ sort }) => joined(sort, left.sort)) }));
  const { left, right } = [...exact, ...wider].find((way) => way.right) ?? {};
  if (left && right) return { left: left.expression, right: right.expression, sort: joined(left.sort, right.sort)! };
  const reason = `the sides of this equation are of sorts ${lefts[0].sort.text} and ${rights[0].sort.text}`;
  throw typer.source.error(reason, equation.left.at);
}

/** Returns the list that it joins. */
function addRule(equation: Equation, typer: Typer, inference: Inference): Rule[] {
  const { source, signature } = typer;
  const { at } = equation.left;
  const onLeft = freeVariables(equation.left);
  const loose = [equation.right, equation.condition ?? equation.left]
    .flatMap(freeVariables)
    .find((variable) => !onLeft.includes(variable));
  if (loose) throw source.error(`the variable ${quoted(loose.name)} must occur on the left of this equation`, at);
  const sides = typedSides(equation, typer);
  const isInequality = equation.left.kind === 'apply' && equation.left.name === '!=';
  const [left, right] = isInequality ? [sides.left.operands[0], negated(sides.right)] : [sides.left, sides.right];
  const condition = equation.condition && typer.expression(equation.condition, BOOL);
  const checkNames = (expression: Expression): void => {
    const { kind, operands } = expression;
    if (kind === 'call' && expression.operator.role === 'guess') {
      const { name } = expression.operator;
      if (!inference.constructors.has(`${name}/${operands.length}`)) throw typer.undeclared(name, expression.at);
    }
    operands.forEach(checkNames);
  };
  [left, right, condition ?? left].forEach(checkNames);

  let [head, patterns, applications] = [left, [] as Expression[], 0];
  for (; head.kind === 'apply'; head = head.operands[0], applications++)
    patterns = [...head.operands.slice(1), ...patterns];
  patterns = [...head.operands, ...patterns];
  applications += Math.min(1, head.operands.length);

  const added = (rules: Rule[], name: string, sorts: readonly Sort[]): Rule[] => {
    const needs = needsOf(patterns, sorts, condition, right);
    rules.push({ applications, patterns, sorts, needs, condition, right, name, source, at });
    return rules;
  };
  if (head.kind === 'call') {
    const { rules, role, name } = head.operator;
    if (role === 'guess') throw typer.undeclared(name, head.at);
    const sorts: Sort[] = [];
    for (let [{ sort }, i] = [head.operator, 0]; i < applications && sort.kind === 'function'; i++, sort = sort.to)
      sorts.push(...sort.from);
    return added(rules, name, sorts);
  }
  // Equations on `&&`, `||` and `if` help mCRL2 with open terms, and change no value.
  if (head.kind !== 'builtin' || applications !== 1 || equation.left.kind !== 'apply') return [];
  const { name, sort } = head;
  if (!/^[=<]=?$/.test(name)) {
    const sorts = equation.left.operands.map((operand) => typer.options(operand)[0].sort);
    return added(signature.lawsOf(name, sides.sort), name, sorts);
  }
  const named = patterns.find((pattern) => pattern.kind === 'call');
  const lists = sort.kind === 'declared' ? sort.rules : named?.operator.comparisons;
  const rules = lists ? (lists.get(name) ?? lists.set(name, []).get(name)!) : signature.lawsOf(name, BOOL);
  return added(rules, name, [sort, sort]);
}
