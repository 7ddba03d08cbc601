// All that differs between the kernel's two targets. This is the JavaScript side; the WebAssembly build reads
// platform.as.ts in its place. Every other file here must be both strict TypeScript and AssemblyScript.

/** A whole number of 32 bits. A plain `number` is a double in both targets. */
export type Int = number;

export type Ints = Int32Array;
export type Bytes = Uint8Array;
export type Doubles = Float64Array;

/** Hears of progress, and may throw to stop the work. */
export interface Host {
  report(work: number, decided: Int, rounds: number): void;
}

// New lists hold zeros. What is never written costs address space only. In WebAssembly a list has no length, no
// bounds are checked, and memory is used again only after `free`.

export function newInts(length: Int): Ints {
  return new Int32Array(length);
}

export function newBytes(length: Int): Bytes {
  return new Uint8Array(length);
}

export function newDoubles(length: Int): Doubles {
  return new Float64Array(length);
}

export function free<List>(list: List): void {
  void list;
}

/** The same memory, from index `from` on. */
export function tail(list: Ints, from: Int): Ints {
  return list.subarray(from);
}

export function copyInts(source: Ints, from: Int, target: Ints, at: Int, length: Int): void {
  if (length > 64) target.set(source.subarray(from, from + length), at);
  else for (let i = 0; i < length; i++) target[at + i] = source[from + i];
}

export function fillBytes(list: Bytes, value: Int, length: Int): void {
  list.fill(value, 0, length);
}

export function lesser(a: Int, b: Int): Int {
  return a < b ? a : b;
}

export function greater(a: Int, b: Int): Int {
  return a > b ? a : b;
}

export function bitLength(value: Int): Int {
  return 32 - Math.clz32(value);
}

/** Wraps round at 32 bits. */
export function multiply(a: Int, b: Int): Int {
  return Math.imul(a, b);
}

export function outOfMemory(): void {
  throw new RangeError('out of memory');
}
