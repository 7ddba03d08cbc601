// Of the outputs that are allowed, those nearest to a wish.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Diagrams } from '../../bdd/diagrams.js';
import type { ScalarType } from '../spec/signals.js';
import { preferring } from '../symbolic/choices.js';

/** A Boolean, a name or a number, by its bits with the lowest first. */
export interface Wish {
  readonly type: ScalarType;
  readonly given: readonly Bdd[];
  readonly wished: readonly Bdd[];
}

/** Those that change the fewest values, and among them those that change the numbers by the least in sum. */
export function nearest(bdd: Diagrams, allowed: Bdd, wishes: readonly Wish[], outputs: Bdd): Bdd {
  let moves = withFewestChanges(bdd, allowed, wishes, outputs);
  const isOpen = (bit: Bdd): boolean =>
    bdd.scoped(() => bdd.and(bdd.product(moves, bit, outputs), bdd.product(moves, not(bit), outputs))) !== FALSE;
  const total = wishes
    .filter(({ type, given }) => type.kind === 'range' && given.some(isOpen))
    .map((wish) => distance(bdd, wish))
    .reduce((a, b) => sum(bdd, a, b, FALSE), []);
  const { scope } = bdd;
  for (const digit of total.toReversed()) bdd.release(scope, (moves = preferring(bdd, moves, not(digit), outputs)));
  return moves;
}

function withFewestChanges(bdd: Diagrams, allowed: Bdd, wishes: readonly Wish[], outputs: Bdd): Bdd {
  const agreements = wishes.map(({ given, wished }) => bdd.andAll(given.map((f, i) => bdd.equivalent(f, wished[i]))));
  agreements.sort((f, g) => bdd.level(g) - bdd.level(f));
  let open = bdd.exists(allowed, outputs);
  const { scope } = bdd;
  let moves = FALSE;
  // Entry i: that the first i values differ from their wishes in no more places than have been tried.
  for (let within = [FALSE, ...agreements.map(() => FALSE)]; open !== FALSE;) {
    const fewer = within;
    within = [TRUE];
    agreements.forEach((agrees, i) => within.push(bdd.choose(agrees, within[i], fewer[i])));
    const found = bdd.and(bdd.and(open, allowed), within.at(-1)!);
    [moves, open] = [bdd.or(moves, found), bdd.and(open, not(bdd.exists(found, outputs)))];
    bdd.keep(scope, [moves, open, ...within]);
  }
  return moves;
}

/** It has one digit more than the longer of the two. */
function sum(bdd: Diagrams, a: readonly Bdd[], b: readonly Bdd[], carry: Bdd): Bdd[] {
  const digits = Array.from({ length: Math.max(a.length, b.length) }, (_, i) => {
    const isSame = bdd.equivalent(a[i] ?? FALSE, b[i] ?? FALSE);
    const digit = bdd.equivalent(isSame, carry);
    carry = bdd.choose(isSame, a[i] ?? FALSE, carry);
    return digit;
  });
  return [...digits, carry];
}

function distance(bdd: Diagrams, { type, given, wished }: Wish): Bdd[] {
  // With their signs turned round, numbers in two's complement are all greater by the same amount, and have no sign.
  const isSigned = type.kind === 'range' && type.low < 0;
  const [a, b] = [given, wished].map((bits) => bits.map((f, i) => f ^ +(isSigned && i === bits.length - 1)));
  const [above, below] = [sum(bdd, a, b.map(not), TRUE), sum(bdd, b, a.map(not), TRUE)];
  return a.map((_, i) => bdd.choose(above.at(-1)!, above[i], below[i]));
}
