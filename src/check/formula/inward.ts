import type { Player } from '../../game/game.js';
import { freeVariables, type Variable } from '../data/syntax/tree.js';
import type { Binder, Parts, Positive } from './parts.js';
import { variablesIn } from './syntax.js';

/** A quantifier that has come this far stays where it is. */
const MAX_DEPTH = 200;

/**
 * A quantifier over `body`, moved as far inward as is exact: its owner chooses the value as late as she can, best with
 * the transition that shows it. The game then has no copy of the way there for each value.
 */
export function quantify(parts: Parts, owner: Player, variable: Variable, body: Positive): Positive {
  const opponent = (1 - owner) as Player;
  const moved = new Map<string, Positive>();
  const copies = new Map<Binder, Map<string, Binder>>();
  const uses = (part: Positive): boolean => part.variables.includes(variable);
  const textOver = (text: string): string =>
    `${owner === 0 ? 'exists' : 'forall'} ${variable.name}: ${variable.sort!.text}. ${text}`;
  const joined = (operands: readonly Positive[]): Positive =>
    operands.length === 1
      ? operands[0]
      : parts.make(
          { kind: 'junction', owner: opponent, operands },
          `(${operands.map(({ text }) => text).join(opponent === 0 ? ' || ' : ' && ')})`,
        );
  const here = (inner: Positive): Positive =>
    parts.make({ kind: 'quantifier', owner, variable, body: inner }, textOver(inner.text));

  /** `guards` are conditions on the variable beside `part`, as in `val(g) => …`. They hold in all states or in none. */
  function into(part: Positive, guards: readonly Positive[], depth: number): Positive {
    const guardsKey = guards.map(({ id }) => id).join();
    const key = `${part.id} ${guardsKey}`;
    if (!moved.has(key)) {
      const inside = depth < MAX_DEPTH ? past(part, guards, guardsKey, depth + 1) : undefined;
      moved.set(key, inside ?? here(joined([...guards, part])));
    }
    return moved.get(key)!;
  }

  function past(part: Positive, guards: readonly Positive[], guardsKey: string, depth: number): Positive | undefined {
    if (!uses(part)) return guards.length > 0 ? joined([here(joined(guards)), part]) : part;
    const text = textOver(joined([...guards, part]).text);
    if (part.kind === 'junction') {
      if (part.owner === owner)
        return parts.make({ ...part, operands: part.operands.map((operand) => into(operand, guards, depth)) }, text);
      const [free, bound] = [part.operands.filter((operand) => !uses(operand)), part.operands.filter(uses)];
      const [conditions, others] = [bound.filter(isCondition), bound.filter((operand) => !isCondition(operand))];
      const inner =
        others.length === 1 ? into(others[0], [...guards, ...conditions], depth) : here(joined([...guards, ...bound]));
      return joined([...free, inner]);
    }
    if (part.kind === 'modality' && part.owner === owner) {
      // A guard that speaks of what is chosen here means an earlier choice.
      if (guards.some(({ variables }) => variables.some((other) => part.chosen.includes(other)))) return undefined;
      return variablesIn(part.action).includes(variable)
        ? parts.make({ ...part, chosen: [variable, ...part.chosen], body: joined([...guards, part.body]) }, text)
        : parts.make({ ...part, body: into(part.body, guards, depth) }, text);
    }
    if (part.kind !== 'fixpoint' && part.kind !== 'call') return undefined;
    // `forall` commutes with `nu`, and `exists` with `mu`. Calls that the quantifier does not reach keep the original.
    const { binder, operands } = part;
    if ((binder.priority & 1) === owner || operands.some((operand) => freeVariables(operand).includes(variable)))
      return undefined;
    const ofBinder = copies.get(binder) ?? copies.set(binder, new Map()).get(binder)!;
    if (!ofBinder.has(guardsKey)) {
      if (part.kind === 'call') return undefined;
      const outer = new Set([...binder.outer, ...guards.flatMap(({ variables }) => variables)]);
      outer.delete(variable);
      const copy = { ...binder, outer: [...outer], text };
      ofBinder.set(guardsKey, copy);
      copy.body = into(binder.body, guards, depth);
    }
    return parts.make({ ...part, binder: ofBinder.get(guardsKey)! }, text);
  }

  return into(body, [], 0);
}

function isCondition(part: Positive): boolean {
  return part.kind === 'val' || (part.kind === 'junction' && part.operands.every(({ kind }) => kind === 'val'));
}
