import { type Operator, type Process, solved } from '../process.js';

/** For each name, at least as often as one step has it. `TAU` counts a step with no action. */
export type Supply = ReadonlyMap<string, number>;

export const TAU = '';

/** Recursion through `||` adds up for ever, so a count above this has no bound. */
const MOST_COUNTED = 64;

export function suppliesOf(processes: readonly Process[]): ReadonlyMap<Process, Supply> {
  const areSame = (a: Supply, b: Supply): boolean =>
    a === b || (a.size === b.size && [...a].every(([name, count]) => b.get(name) === count));
  return solved(processes, new Map(), supplyOf, areSame);
}

function supplyOf(process: Process, parts: readonly Supply[]): Supply {
  const { kind } = process;
  if (kind === 'actions')
    return summed(process.actions.length > 0 ? process.actions.map(({ name }) => [name, 1]) : [[TAU, 1]]);
  if (kind === 'operator') return through(process.operator, parts[0]);
  if (kind === 'free' || kind === 'left' || kind === 'together') return together(parts);
  // Most parts of a recursive process have the same supply, and then share it.
  return parts.reduce((a, b) => {
    const [more, less] = a.size < b.size ? [b, a] : [a, b];
    const added = more === less ? [] : [...less].filter(([name, count]) => count > (more.get(name) ?? 0));
    return added.length > 0 ? new Map([...more, ...added]) : more;
  }, new Map() as Supply);
}

export const together = (parts: readonly Supply[]): Supply => summed(parts.flatMap((part) => [...part]));

function summed(counts: readonly (readonly [string, number])[]): Supply {
  const supply = new Map<string, number>();
  for (const [name, count] of counts) {
    const sum = count + (supply.get(name) ?? 0);
    supply.set(name, sum > MOST_COUNTED ? Infinity : sum);
  }
  return supply;
}

export function through({ kind, rules, ruleFor }: Operator, supply: Supply): Supply {
  const counts = [...supply];
  if (kind === 'block') return summed(counts.filter(([name]) => !ruleFor.has(name)));
  if (kind === 'hide' || kind === 'rename')
    return summed(counts.map(([name, count]) => [ruleFor.get(name)?.to ?? name, count]));
  const possible = rules.filter(({ from }) => covers(supply, from));
  if (kind === 'comm')
    return summed([...counts, ...possible.map(({ from, to }) => [to, supply.get(from[0])!] as const)]);
  const passing = new Set([TAU, ...possible.flatMap(({ from }) => from)]);
  return summed(counts.filter(([name]) => passing.has(name)));
}

export const covers = (supply: Supply, names: readonly string[]): boolean =>
  names.every((name, i) => i - names.indexOf(name) < (supply.get(name) ?? 0));
