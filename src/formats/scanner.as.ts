// The fast path of the game reader, in AssemblyScript. It takes whole, ordinary rows and stops in front of
// anything else, so it never reports an error: src/formats/game-reader.ts reads that row and calls again.

/** Bytes of input a call. The shortest row, `0 0 0 0;`, has 8 bytes, and an edge has at least 2. */
export const CAPACITY: i32 = 1 << 17;
const LIST: i32 = CAPACITY / 2 + 64;

export const INPUT: i32 = 1024;
export const IDS: i32 = INPUT + CAPACITY + 64;
export const PRIORITIES: i32 = IDS + LIST;
export const ENDS: i32 = PRIORITIES + LIST;
export const LINES: i32 = ENDS + LIST;
export const LABEL_STARTS: i32 = LINES + LIST;
export const LABEL_ENDS: i32 = LABEL_STARTS + LIST;
export const OWNERS: i32 = LABEL_ENDS + LIST;
export const TARGETS: i32 = OWNERS + LIST;

// What the last call found.
export let position: i32 = 0;
export let edgeCount: i32 = 0;
export let highestTarget: i32 = 0;
export let mayRepeatEdges: bool = false;
export let mayHaveLoops: bool = false;
export let idsInSequence: bool = false;
export let linesInSequence: bool = false;

const SPACE = 32;
const TAB = 9;
const LF = 10;
const CR = 13;
const QUOTE = 34;
const COMMA = 44;
const SEMICOLON = 59;
/** Rows up to this long are checked for repeated edges pair by pair, and longer ones with a hash table. */
const SHORT_ROW = 8;
const LONG_ROW = 16383;
const SEEN: i32 = TARGETS + 4 * LIST;

/** A class only because TypeScript's grammar allows `@inline` on methods and not on functions. */
class Input {
  /**
   * Reads up to nine digits, eight of them at once. The value is in the low half and the digit count in the
   * high half; the count is 0 for no number or a longer one.
   */
  @inline
  static readNumber(at: i32): u64 {
    const digits = load<u64>(at) ^ 0x3030303030303030;
    const others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
    let count = ctz(others) >> 3;
    let value = digits << ((8 - count) << 3);
    value = ((value * 2561) >> 8) & 0x00ff00ff00ff00ff;
    value = ((value * 6553601) >> 16) & 0x0000ffff0000ffff;
    value = (value * 42949672960001) >> 32;
    if (count == 8 && Input.isDigit(at + 8)) {
      value = value * 10 + (load<u8>(at + 8) & 15);
      count = Input.isDigit(at + 9) ? 0 : 9;
    }
    return (count << 32) | value;
  }

  @inline
  static isDigit(at: i32): bool {
    return <u32>load<u8>(at) - 48 < 10;
  }

  @inline
  static skipBlanks(at: i32): i32 {
    for (let byte: i32 = load<u8>(at); byte == SPACE || byte == TAB; byte = load<u8>(at)) at++;
    return at;
  }

  /** The next quote or control character. The zero after the input ends the search. */
  @inline
  static findLabelStop(at: i32): i32 {
    let stops = 0;
    do {
      const bytes = v128.load(at);
      stops = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(<i8>QUOTE)), i8x16.le_u(bytes, i8x16.splat(<i8>CR))));
      at += 16;
    } while (stops == 0);
    return at - 16 + ctz(stops);
  }
}

function repeatsInLongRow(from: i32, to: i32): bool {
  const shift = clz(to - from) - 2;
  const mask = -1 >>> shift;
  memory.fill(SEEN, 255, (mask + 1) << 2);
  for (let i = from; i < to; i++) {
    const target = load<i32>(i << 2, TARGETS);
    let slot = (target * 0x61c88647) >>> shift;
    for (; load<i32>(slot << 2, SEEN) != -1; slot = (slot + 1) & mask) {
      if (load<i32>(slot << 2, SEEN) == target) return true;
    }
    store<i32>(slot << 2, target, SEEN);
  }
  return false;
}

function mayRepeat(from: i32, to: i32): bool {
  if (to - from > SHORT_ROW) return to - from > LONG_ROW || repeatsInLongRow(from, to);
  for (let i = from + 1; i < to; i++) {
    const target = load<i32>(i << 2, TARGETS);
    for (let j = from; j < i; j++) if (load<i32>(j << 2, TARGETS) == target) return true;
  }
  return false;
}

/**
 * Reads rows from the end of a row, and returns how many. The caller puts a zero byte after the input.
 * LINES counts line breaks from `from`, and ENDS counts edges from `edgesBefore`.
 */
export function scan(from: i32, nextId: i32, edgesBefore: i32, linesEndRows: bool): i32 {
  let done = INPUT + from;
  let rows = 0;
  let edges = 0;
  let line = 0;
  let highest = -1;
  let repeats = false;
  let loops = 0;
  let idGaps = 0;
  let lineGaps = 0;
  while (true) {
    let at = done;
    for (let byte: i32 = load<u8>(at); byte <= SPACE; byte = load<u8>(++at)) {
      if (byte == LF) line++;
      else if (byte == CR) line += i32(load<u8>(at + 1) != LF);
      else if (byte != SPACE && byte != TAB) break;
    }
    const id = Input.readNumber(at);
    if (id >> 32 == 0) break;
    at = Input.skipBlanks(at + i32(id >> 32));
    const priority = Input.readNumber(at);
    if (priority >> 32 == 0) break;
    at = Input.skipBlanks(at + i32(priority >> 32));
    const owner = <u32>load<u8>(at) - 48;
    if (owner > 1 || Input.isDigit(at + 1)) break;
    at = Input.skipBlanks(at + 1);

    let end = edges;
    let previous = -1;
    let rowHighest = highest;
    let unordered = 0;
    let complete = false;
    while (true) {
      const number = Input.readNumber(at);
      if (number >> 32 == 0) break;
      const target = i32(number);
      store<i32>(end++ << 2, target, TARGETS);
      unordered |= i32(target <= previous);
      loops |= i32(target == i32(id));
      previous = target;
      rowHighest = max(rowHighest, target);
      at += i32(number >> 32);
      if (load<u8>(at) != COMMA) {
        at = Input.skipBlanks(at);
        complete = load<u8>(at) != COMMA;
        if (complete) break;
      }
      at = Input.skipBlanks(at + 1);
    }
    if (!complete) break;

    let labelStart = 0;
    let labelEnd = 0;
    if (load<u8>(at) == QUOTE) {
      labelStart = at + 1;
      labelEnd = Input.findLabelStop(labelStart);
      if (load<u8>(labelEnd) != QUOTE) break;
      at = Input.skipBlanks(labelEnd + 1);
    }
    const last: i32 = load<u8>(at);
    if (linesEndRows ? last != LF && last != CR : last != SEMICOLON) break;

    if (unordered != 0 && !repeats) repeats = mayRepeat(edges, end);
    idGaps |= i32(id) ^ (nextId + rows);
    lineGaps |= line ^ (rows + 1);
    store<i32>(rows << 2, i32(id), IDS);
    store<i32>(rows << 2, i32(priority), PRIORITIES);
    store<i32>(rows << 2, edgesBefore + end, ENDS);
    store<i32>(rows << 2, line, LINES);
    store<i32>(rows << 2, labelStart, LABEL_STARTS);
    store<i32>(rows << 2, labelEnd, LABEL_ENDS);
    store<u8>(rows, owner, OWNERS);
    rows++;
    edges = end;
    highest = rowHighest;
    done = at + i32(!linesEndRows);
  }
  position = done - INPUT;
  edgeCount = edges;
  highestTarget = highest;
  mayRepeatEdges = repeats;
  mayHaveLoops = loops != 0;
  idsInSequence = idGaps == 0;
  linesInSequence = lineGaps == 0;
  return rows;
}
