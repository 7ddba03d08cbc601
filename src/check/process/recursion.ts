// What can be told of recursion before any state is known.
import { quoted } from '../../formats/printable.js';
import type { SourceText } from '../../formats/source-text.js';
import { partsOf, type Process, solved } from './process.js';

/** The parts that have a say in its first step. */
const frontOf = (process: Process): readonly Process[] =>
  process.kind === 'sequence' || process.kind === 'left' ? [process.parts[0]] : partsOf(process);

/** Calls that may stand before a first step, one within the other. Compiling a step recurses through them. */
const MAX_UNFOLDING = 600;

/** Refuses a process that can call itself before it has taken a step. */
export function checkGuarded(processes: readonly Process[], source: SourceText): void {
  const depths = new Map<Process, number>();
  const path: Process[] = [];
  const depthOf = (process: Process): number => {
    if (depths.has(process)) return depths.get(process)!;
    if (process.kind === 'call' && path.includes(process)) {
      const calls = path
        .slice(path.indexOf(process))
        .flatMap((each) => (each.kind === 'call' ? [each.definition.name] : []));
      const route = calls.length > 1 ? `, through ${calls.slice(0, -1).map(quoted).join(' and ')},` : '';
      throw source.error(
        `unguarded recursion: ${quoted(calls.at(-1)!)} can call itself${route} with no action before that`,
        process.at,
      );
    }
    const isTooDeep = path.push(process) > MAX_UNFOLDING;
    const depth = isTooDeep ? Infinity : frontOf(process).reduce((most, part) => Math.max(most, depthOf(part)), 0) + 1;
    if (depth > MAX_UNFOLDING)
      throw source.limit(`processes nest deeper than ${MAX_UNFOLDING} before an action`, process.at);
    path.pop();
    depths.set(process, depth);
    return depth;
  };
  processes.forEach(depthOf);
}

/** False only if it can never end, so that what follows it does not matter. */
export function mayEnd(processes: readonly Process[]): ReadonlyMap<Process, boolean> {
  const equation = ({ kind }: Process, parts: boolean[]): boolean =>
    kind === 'choice' || kind === 'if' ? parts.includes(true) : !parts.includes(false);
  return solved(processes, false, equation, (a, b) => a === b);
}
