// platform.ts for WebAssembly, in AssemblyScript. A list is the address of its first element.

export type Int = i32;

declare function report(work: f64, decided: i32, rounds: f64): void;

@unmanaged
@final
export class Host {
  report(work: f64, decided: i32, rounds: f64): void {
    report(work, decided, rounds);
  }
}

@unmanaged
@final
export class Ints {
  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (index << 2));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (index << 2), value);
  }
}

@unmanaged
@final
export class Bytes {
  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + index);
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + index, value);
  }
}

@unmanaged
@final
export class Doubles {
  @inline
  @operator('[]')
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (index << 3));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (index << 3), value);
  }
}

/** Stands in front of each list. */
@unmanaged
class Block {
  capacity: usize;
  nextFree: Block | null;
}

const HEADER: usize = 8;
const CACHE_LINE: usize = 64;
/** Below 4 GiB by enough for the kernel's few objects, so that no address wraps round. */
const MOST_BYTES: u64 = 0xfc000000;
const LARGEST_LIST: u64 = 0x3fff0000;

/** Freed blocks, by the bit length of their capacity. */
const freed = memory.data(33 * 4);

function freeListOf(capacity: usize): usize {
  return freed + 4 * (32 - clz(capacity));
}

function allocate(length: i32, width: u64): usize {
  const wanted = <u64>(<u32>length) * width;
  if (wanted > LARGEST_LIST) outOfMemory();
  const size = <usize>wanted;
  for (let list = freeListOf(size); list <= freeListOf(size) + 4; list += 4) {
    const block = changetype<Block | null>(load<usize>(list));
    if (!block || block.capacity < size) continue;
    store<usize>(list, changetype<usize>(block.nextFree));
    memory.fill(changetype<usize>(block) + HEADER, 0, size);
    return changetype<usize>(block) + HEADER;
  }
  if (<u64>heap.alloc(0) + wanted > MOST_BYTES) outOfMemory();
  const fresh = (heap.alloc(HEADER + CACHE_LINE + size) + HEADER + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  changetype<Block>(fresh - HEADER).capacity = size;
  return fresh;
}

export function newInts(length: i32): Ints {
  return changetype<Ints>(allocate(length, 4));
}

export function newBytes(length: i32): Bytes {
  return changetype<Bytes>(allocate(length, 1));
}

export function newDoubles(length: i32): Doubles {
  return changetype<Doubles>(allocate(length, 8));
}

export function free<List>(list: List): void {
  const block = changetype<Block>(changetype<usize>(list) - HEADER);
  block.nextFree = changetype<Block | null>(load<usize>(freeListOf(block.capacity)));
  store<usize>(freeListOf(block.capacity), changetype<usize>(block));
}

export function tail(list: Ints, from: i32): Ints {
  return changetype<Ints>(changetype<usize>(list) + (from << 2));
}

export function copyInts(source: Ints, from: i32, target: Ints, at: i32, length: i32): void {
  if (length > 64) memory.copy(changetype<usize>(tail(target, at)), changetype<usize>(tail(source, from)), length << 2);
  else for (let i = 0; i < length; i++) target[at + i] = source[from + i];
}

export function fillBytes(list: Bytes, value: i32, length: i32): void {
  memory.fill(changetype<usize>(list), <u8>value, length);
}

export function lesser(a: i32, b: i32): i32 {
  return min(a, b);
}

export function greater(a: i32, b: i32): i32 {
  return max(a, b);
}

export function bitLength(value: i32): i32 {
  return 32 - clz(value);
}

export function multiply(a: i32, b: i32): i32 {
  return a * b;
}

/** The host takes a trap to mean that the work needs more memory than WebAssembly has. */
export function outOfMemory(): void {
  unreachable();
}
