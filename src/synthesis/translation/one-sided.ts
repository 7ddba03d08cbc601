import { type Formula, subformulasOf } from '../spec/formula.js';

interface Node {
  readonly formula: Formula;
  readonly parents: Node[];
  /** How often it occurs plain, and how often negated, outside the parts that have become constant. */
  readonly uses: [number, number];
  /** How many operands are not constant. */
  open: number;
  isConstant: boolean;
}

/**
 * Values for the signals that occur only plain or only negated, each the one that suits its owner. The constants are
 * carried upwards at once, so that a chain in which each signal frees the next takes one pass, and not one for each.
 */
export function oneSidedValues(whole: Formula, outputs: ReadonlySet<string>): Map<string, boolean> {
  const nodes = new Map<Formula, Node>();
  for (const formula of subformulasOf(whole))
    nodes.set(formula, { formula, parents: [], uses: [0, 0], open: formula.operands.length, isConstant: false });
  for (const node of nodes.values())
    for (const operand of node.formula.operands) nodes.get(operand)!.parents.push(node);
  const changed = new Set<Node>();

  function count(node: Node, sign: number, change: 1 | -1): void {
    node.uses[sign] += change;
    if (node.isConstant || node.uses[sign] !== +(change > 0)) return;
    if (node.formula.kind === 'signal') changed.add(node);
    else countOperands(node, sign, change);
  }

  function countOperands({ formula: { kind, operands } }: Node, sign: number, change: 1 | -1): void {
    for (const operand of operands) {
      if (kind !== 'not') count(nodes.get(operand)!, sign, change);
      if (kind === 'not' || kind === 'iff') count(nodes.get(operand)!, 1 - sign, change);
    }
  }

  function settle(node: Node, value: boolean): void {
    if (node.isConstant) return;
    node.isConstant = true;
    for (const sign of [0, 1]) if (node.uses[sign] > 0) countOperands(node, sign, -1);
    for (const parent of node.parents) {
      const { kind, operands } = parent.formula;
      parent.open--;
      if (operands.length === 1) settle(parent, value !== (kind === 'not'));
      else if (kind === (value ? 'or' : 'and') || (kind === (value ? 'and' : 'or') && parent.open === 0))
        settle(parent, value);
    }
  }

  const values = new Map<string, boolean>();
  for (count(nodes.get(whole)!, 0, 1); changed.size > 0;) {
    const found = [...changed].filter(({ uses, isConstant }) => !isConstant && uses[0] > 0 !== uses[1] > 0);
    changed.clear();
    for (const { formula, uses } of found) values.set(formula.name, uses[0] > 0 === outputs.has(formula.name));
    for (const node of found) settle(node, values.get(node.formula.name)!);
  }
  return values;
}
