// The built-in operations on whole numbers, Booleans and lists. For any other operands they leave the work to `general`.
import { Term, type Value } from '../core.js';
import { BOOLEANS, fitsLimits, isLoose } from '../values.js';
import type { Pool } from './pool.js';
import type { Code, Frame } from './scope.js';

const [FALSE, TRUE] = BOOLEANS;
/** A product beyond this is held against the limit on digits. */
const LARGE = 2n ** 64n;

type Operand = Value | undefined;
type General = (values: Frame) => Operand;

const isList = (value: Operand): value is Term => value instanceof Term && value.kind === 'list';
const hasItems = (value: Operand): value is Term => isList(value) && value.operands.length > 0;
const isExact = (value: Operand): value is Value => value !== undefined && !isLoose(value);
const truth = (holds: boolean): Term => (holds ? TRUE : FALSE);

/** The commonest ones have a function each, so that V8 can inline what they do. */
export function shortcutFor(name: string, [a, b]: readonly Code[], general: General, pool: Pool): Code | undefined {
  const withOne =
    (quick: (x: Operand) => Operand | false): Code =>
    (frame) => {
      const x = a(frame);
      const result = quick(x);
      return result === false || result === undefined ? general([x]) : result;
    };
  const withTwo =
    (quick: (x: Operand, y: Operand) => Operand | false): Code =>
    (frame) => {
      const x = a(frame);
      const y = b(frame);
      const result = quick(x, y);
      return result === false || result === undefined ? general([x, y]) : result;
    };
  const onNumber = (quick: (x: bigint) => Operand | false): Code => withOne((x) => typeof x === 'bigint' && quick(x));
  const onNumbers = (quick: (x: bigint, y: bigint) => Operand | false): Code =>
    withTwo((x, y) => typeof x === 'bigint' && typeof y === 'bigint' && quick(x, y));
  const listOf = (items: readonly Value[]): Operand => fitsLimits(pool.list(items));

  if (!b) {
    if (/^(Pos|Nat|Int|Real)2/.test(name)) {
      const least = { Pos: 1n, Nat: 0n }[name.split('2')[1]];
      return onNumber((x) => (least === undefined || x >= least) && x);
    }
    switch (name) {
      case '!':
        return (frame) => {
          const x = a(frame);
          return x === TRUE ? FALSE : x === FALSE ? TRUE : general([x]);
        };
      case '-':
        return onNumber((x) => -x);
      case 'abs':
        return onNumber((x) => (x < 0n ? -x : x));
      case 'succ':
        return onNumber((x) => x + 1n);
      case 'pred':
        return onNumber((x) => x - 1n);
      case '#':
        return withOne((x) => isList(x) && BigInt(x.operands.length));
      case 'head':
        return withOne((x) => hasItems(x) && x.operands[0]);
      case 'rhead':
        return withOne((x) => hasItems(x) && x.operands.at(-1));
      case 'tail':
        return withOne((x) => hasItems(x) && pool.tail(x));
      case 'rtail':
        return withOne((x) => hasItems(x) && listOf(x.operands.slice(0, -1)));
      default:
        return undefined;
    }
  }
  switch (name) {
    case '==':
      return (frame) => {
        const x = a(frame);
        const y = b(frame);
        return isExact(x) && isExact(y) ? truth(x === y) : general([x, y]);
      };
    case '<':
      return (frame) => {
        const x = a(frame);
        const y = b(frame);
        return typeof x === 'bigint' && typeof y === 'bigint' ? truth(x < y) : general([x, y]);
      };
    case '.':
      return (frame) => {
        const x = a(frame);
        const y = b(frame);
        return (isList(x) && typeof y === 'bigint' ? x.operands[Number(y)] : undefined) ?? general([x, y]);
      };
    case '<=':
      return onNumbers((x, y) => truth(x <= y));
    case '+':
      return onNumbers((x, y) => x + y);
    case '-':
      return onNumbers((x, y) => x - y);
    case '*':
      return onNumbers((x, y) => x < LARGE && -x < LARGE && y < LARGE && -y < LARGE && x * y);
    case 'div':
      return onNumbers((x, y) => x >= 0n && y > 0n && x / y);
    case 'mod':
      return onNumbers((x, y) => x >= 0n && y > 0n && x % y);
    case 'min':
      return onNumbers((x, y) => (x < y ? x : y));
    case 'max':
      return onNumbers((x, y) => (x < y ? y : x));
    case '|>':
      return withTwo((x, y) => x !== undefined && isList(y) && listOf([x, ...y.operands]));
    case '<|':
      return withTwo((x, y) => isList(x) && y !== undefined && listOf([...x.operands, y]));
    case '++':
      return withTwo((x, y) => isList(x) && isList(y) && listOf(x.operands.concat(y.operands)));
    case 'in':
      return withTwo(
        (x, y) => isExact(x) && isExact(y) && (y as Term).kind !== 'bag' && truth((y as Term).operands.includes(x)),
      );
    default:
      return undefined;
  }
}
