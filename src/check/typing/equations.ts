import type { Monitor } from '../../base/monitor.js';
import type { Reader } from '../../formats/encoding.js';
import { quoted } from '../../formats/printable.js';
import { TextReader } from '../../formats/source-text.js';
import type { Expression } from '../data/expression.js';
import { BOOL, joined } from '../data/sorts.js';
import { type Declarations, type Equation, readDeclarations } from '../formula/declarations.js';
import { variablesIn } from '../formula/syntax.js';
import { Signature } from './signature.js';
import { fitting, type Inference, NO_INFERENCE, Typer } from './typer.js';

/** Checks the texts, and gives each function its equations. */
export function signatureOf(texts: readonly Declarations[], isComplete: boolean, inference: Inference): Signature {
  const signature = new Signature(texts, isComplete);
  for (const { equations, source } of texts) {
    const typer = new Typer(signature, source, inference);
    for (const equation of equations) addRule(equation, typer, inference);
  }
  return signature;
}

/** Reads the data of an `.mcrl2` file. */
export function dataReader(file: string | undefined, monitor: Monitor): Reader<Signature> {
  return new TextReader((source) => signatureOf([readDeclarations(source)], true, NO_INFERENCE), file, monitor);
}

function addRule(equation: Equation, typer: Typer, inference: Inference): void {
  const { source } = typer;
  const onLeft = variablesIn(equation.left);
  const loose = [equation.right, equation.condition ?? equation.left]
    .flatMap((data) => variablesIn(data))
    .find((variable) => !onLeft.includes(variable));
  if (loose)
    throw source.error(`the variable ${quoted(loose.name)} must occur on the left of this equation`, equation.left.at);
  const [lefts, rights] = [typer.options(equation.left), typer.options(equation.right)];
  const ways = lefts.flatMap((left) => {
    // The right side may be of a wider sort, as in `f(n) = n - 1`, where mCRL2 converts the left.
    const wider = rights.find(({ sort }) => joined(sort, left.sort));
    const right = fitting(rights, left.sort) ?? (wider && { ...wider, cost: Infinity });
    return right ? [{ left: left.expression, right: right.expression, cost: left.cost + right.cost }] : [];
  });
  if (ways.length === 0)
    throw source.error(
      `the sides of this equation are of sorts ${lefts[0].sort.text} and ${rights[0].sort.text}`,
      equation.left.at,
    );
  const { left, right } = ways.reduce((best, way) => (way.cost < best.cost ? way : best));
  const condition = equation.condition && typer.expression(equation.condition, BOOL);
  const checkNames = (expression: Expression): void => {
    const { kind, operands, at } = expression;
    if (
      kind === 'call' &&
      expression.operator.role === 'guess' &&
      !inference.constructors.has(`${expression.operator.name}/${operands.length}`)
    )
      throw typer.undeclared(expression.operator.name, at);
    operands.forEach(checkNames);
  };
  [left, right, condition ?? left].forEach(checkNames);

  let [head, patterns, applications] = [left, [] as Expression[], 0];
  for (; head.kind === 'apply'; head = head.operands[0], applications++)
    patterns = [...head.operands.slice(1), ...patterns];
  const rule = {
    applications: applications + Math.min(1, head.operands.length),
    patterns: [...head.operands, ...patterns],
    condition,
    right,
  };
  if (head.kind === 'call') {
    const { rules, role, sort, name } = head.operator;
    if (role === 'guess') throw typer.undeclared(name, head.at);
    const built = sort.kind === 'function' ? sort.to : sort;
    if (role === 'constructor' && built.kind === 'declared') built.isFree = false;
    rules.push(rule);
  } else if (head.kind === 'builtin' && head.sort.kind === 'declared' && /^[=<]=?$/.test(head.name)) {
    head.sort.rules.set(head.name, [...(head.sort.rules.get(head.name) ?? []), rule]);
  }
  // Other equations on built-in operations are laws that help mCRL2 with open terms, and change no value.
}
