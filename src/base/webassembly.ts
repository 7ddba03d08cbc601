import { memoryLimits, roomUnder } from './memory-limits.js';

/** Gives the bytes of a program that the build has compiled. */
export type Program = () => Uint8Array<ArrayBuffer>;

const PAGE = 1 << 16;
/** V8 reserves up to 10 GiB of address space for a memory of any size. The rest must stay for the heap and for threads. */
const ADDRESS_SPACE = 14 * 2 ** 30;

/** Compiled code holds no state of any game, so one copy serves the process. Null where it cannot be had. */
const compiled = new Map<Program, WebAssembly.Module | null>();

/**
 * Starts a program with a memory of its own. Returns undefined where WebAssembly, its
 * SIMD or that much memory is missing or forbidden; every caller can do the work in JavaScript instead.
 */
export function instantiate<Exports>(
  program: Program,
  bytes: number,
  imports: WebAssembly.Imports = {},
): { wasm: Exports; memory: WebAssembly.Memory } | undefined {
  if (memoryLimits().some((limit) => limit.flag === '-v' && roomUnder(limit) < ADDRESS_SPACE)) return undefined;
  try {
    if (!compiled.has(program)) {
      compiled.set(program, null);
      compiled.set(program, new WebAssembly.Module(program()));
    }
    const module = compiled.get(program);
    if (!module) return undefined;
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    return { wasm: new WebAssembly.Instance(module, { ...imports, env: { memory } }).exports as Exports, memory };
  } catch {
    return undefined;
  }
}
