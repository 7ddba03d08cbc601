// Slips in the operators that silently remove behaviour.
import type { Diagnostic } from '../../../formats/diagnostic.js';
import { quoted } from '../../../formats/printable.js';
import type { SourceText } from '../../../formats/source-text.js';
import { type Operator, partsOf, type Process, reachedFrom, type Rule } from '../process.js';
import { covers, type Supply } from './supply.js';

/** Of each communication that can happen, but whose result the nearest `allow` round it never lets pass. */
export function lostCommunications(
  initial: Process,
  supplies: ReadonlyMap<Process, Supply>,
  source: SourceText,
): Diagnostic[] {
  const [stoppedBy, passing] = [new Map<Rule, Operator>(), new Set<Rule>()];
  const seen = new Map<Process | undefined, Set<Process>>();
  /** `outer` are the operators up to the nearest `allow`, the innermost first. */
  const pending: { process: Process; outer: readonly (Process & { kind: 'operator' })[] }[] = [
    { process: initial, outer: [] },
  ];
  for (const { process, outer } of pending) {
    const visited = seen.get(outer[0]) ?? seen.set(outer[0], new Set()).get(outer[0])!;
    if (visited.has(process)) continue;
    visited.add(process);
    const isOperator = process.kind === 'operator';
    const inner = !isOperator ? outer : process.operator.kind === 'allow' ? [process] : [process, ...outer];
    for (const part of partsOf(process)) pending.push({ process: part, outer: inner });
    if (!isOperator || process.operator.kind !== 'comm') continue;
    for (const rule of process.operator.rules.filter(({ from }) => covers(supplies.get(process.parts[0])!, from))) {
      const stopper = stopperOf(
        rule.to,
        outer.map(({ operator }) => operator),
      );
      if (stopper) stoppedBy.set(rule, stopper);
      else passing.add(rule);
    }
  }
  return [...stoppedBy]
    .filter(([rule]) => !passing.has(rule))
    .map(([{ from, to, at }, allow]) => {
      const where = `the 'allow' on line ${source.lineOf(allow.at).line}`;
      return source.diagnostic(
        `${where} does not let ${quoted(to)} pass, so ${from.join(' | ')} never happens; add it there`,
        at,
      );
    });
}

function stopperOf(name: string, [operator, ...outer]: readonly Operator[]): Operator | undefined {
  if (!operator) return undefined;
  const rule = operator.ruleFor.get(name);
  if (operator.kind === 'allow') return rule ? undefined : operator;
  if (!rule) return stopperOf(name, outer);
  if (operator.kind === 'comm') return stopperOf(name, outer) && stopperOf(rule.to, outer);
  return operator.kind === 'rename' ? stopperOf(rule.to, outer) : undefined;
}

/** Why no transition can have this action, as the end of a sentence. Undefined if one may. */
export function whyAbsent(
  name: string,
  initial: Process,
  supplies: ReadonlyMap<Process, Supply>,
  source: SourceText,
): string | undefined {
  if (name === 'Terminate' || supplies.get(initial)!.has(name)) return undefined;
  const remover = reachedFrom(initial).find(
    (process) =>
      process.kind === 'operator' && supplies.get(process.parts[0])!.has(name) && !supplies.get(process)!.has(name),
  );
  if (remover?.kind !== 'operator') return 'no process does it';
  const { kind, ruleFor, at } = remover.operator;
  const effect = {
    hide: 'hides it',
    block: 'blocks it',
    rename: `renames it to ${quoted(ruleFor.get(name)?.to ?? '')}`,
  }[kind as string];
  return `the '${kind}' on line ${source.lineOf(at).line} ${effect ?? 'does not let it pass'}`;
}
