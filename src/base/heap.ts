import { LimitError } from './errors.js';
import { memoryLimits, outOfMemoryUnder, roomUnder } from './memory-limits.js';

const MIB = 2 ** 20;
/** The share of the heap's room that one call may fill. The rest is for garbage, and for a table that doubles. */
const SHARE = 0.7;
/** One collection of young objects can move this much into the heap, which in a small one is more than the rest. */
const LEAP = 32 * MIB;
/** V8 counts up to this much for young objects into its limit. */
const YOUNG_GENERATION = 192 * MIB;

/** What is asked of Node. Elsewhere none of it is there, and the heap goes unwatched. */
interface Host {
  execArgv?: string[];
  availableMemory?(): number;
  env?: Record<string, string | undefined>;
  getBuiltinModule?(name: 'node:v8'): {
    getHeapStatistics(): { heap_size_limit: number };
    getHeapSpaceStatistics(): { space_name: string; space_used_size: number }[];
  };
}

/** For typed arrays that have no bound of their own. The system would grant them, and later kill the process. */
export function checkRoom(bytes: number): void {
  if (((globalThis as { process?: Host }).process?.availableMemory?.() ?? Infinity) < bytes)
    throw new LimitError('out of memory');
}

/** Stops short of `ulimit -d` and `-v`. Where a supervisor would catch the crash, a tight limit is worth the risk. */
function watchProcess(isSupervised: boolean): () => void {
  const margins = memoryLimits().map((limit) => {
    const safe = Math.min(Math.max(limit.bytes / 5, 3 * LEAP), 16 * LEAP);
    return { limit, margin: isSupervised ? Math.min(safe, roomUnder(limit) / 5) : safe };
  });
  return () => {
    for (const { limit, margin } of margins)
      if (roomUnder(limit) < margin) throw new LimitError(outOfMemoryUnder([limit]));
  };
}

/**
 * V8 ends the whole process when its heap is full, with no error to catch. This returns a check that throws a
 * LimitError before that. Typed arrays lie outside the heap, so only work that makes many objects can meet it.
 */
export function watchHeap(): () => void {
  const host = (globalThis as { process?: Host }).process;
  const v8 = host?.getBuiltinModule?.('node:v8');
  if (!host || !v8) return () => undefined;
  const used = (): number =>
    v8
      .getHeapSpaceStatistics()
      .reduce((sum, space) => sum + (space.space_name === 'new_space' ? 0 : space.space_used_size), 0);
  const total = v8.getHeapStatistics().heap_size_limit;
  const flags = [host.env?.NODE_OPTIONS, ...(host.execArgv ?? [])].join(' ');
  const asked = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const limit = Math.min(total, Number(asked) * MIB || Math.max(total - YOUNG_GENERATION, total / 2));
  const before = used();
  const room = limit - before;
  const most = before + Math.min(SHARE * room, Math.max(room - LEAP, room / 3));
  const checkProcess = watchProcess(host.env?.LEEWAY_SUPERVISOR !== undefined);
  return () => {
    checkProcess();
    if (before >= limit || used() <= most) return;
    const size = `${Math.round(limit / MIB)} MiB`;
    throw new LimitError(`out of memory: JavaScript's heap of ${size} is full; Node's --max-old-space-size raises it`);
  };
}
