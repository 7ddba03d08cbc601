// Linux's `ulimit -d` and `-v`. Under them V8 is refused memory long before its heap is full, and crashes.

/** What is asked of Node. Elsewhere it is not there, and no limit is known. */
interface Host {
  getBuiltinModule(name: 'node:fs'): { readFileSync(path: string, encoding: 'utf8'): string };
}

export interface MemoryLimit {
  readonly flag: '-d' | '-v';
  readonly bytes: number;
}

function processFile(name: string): string {
  try {
    const host = (globalThis as { process?: Host }).process!;
    return host.getBuiltinModule('node:fs').readFileSync(`/proc/self/${name}`, 'utf8');
  } catch {
    return '';
  }
}

function figure(text: string, name: string): number {
  return parseInt(text.slice(text.indexOf(name) + name.length));
}

let known: MemoryLimit[] | undefined;

/** Those that are set. */
export function memoryLimits(): MemoryLimit[] {
  if (known) return known;
  const text = processFile('limits');
  const both: MemoryLimit[] = [
    { flag: '-d', bytes: figure(text, 'Max data size') },
    { flag: '-v', bytes: figure(text, 'Max address space') },
  ];
  return (known = both.filter(({ bytes }) => bytes > 0));
}

/** How many more bytes the process may take. */
export function roomUnder({ flag, bytes }: MemoryLimit): number {
  return bytes - 1024 * figure(processFile('status'), flag === '-d' ? 'VmData:' : 'VmSize:');
}

export function outOfMemoryUnder(limits: readonly MemoryLimit[]): string {
  const sizes = limits.map(({ flag, bytes }) => `${Math.round(bytes / 2 ** 20)} MiB (ulimit ${flag})`);
  return `out of memory: the process may use ${sizes.join(' and ')}`;
}
