import { type Int, type Ints, lesser } from '../../solve/kernel/platform.js';
import type { Nodes } from './nodes.js';

const FALSE: Int = 0;
const TRUE: Int = 1;

// Operations in the cache. Those with three operands add the third, and so are kept apart by their signs.
const AND: Int = 1;
const EXISTS: Int = 2;
const DISJOINT: Int = 3;
const COFACTOR: Int = 4;
const SHIFT: Int = 5;
const RESTRICT: Int = 6;
const COMPOSE: Int = 7;
const PRODUCT: Int = 1000;

export function and(table: Nodes, a: Int, b: Int): Int {
  const f = a < b ? a : b;
  const g = a < b ? b : a;
  if (f === FALSE || f === (g ^ 1)) return FALSE;
  if (f === TRUE || f === g) return g;
  const known = table.lookUp(AND, f, g);
  if (known >= 0) return known;
  const level = lesser(table.level(f), table.level(g));
  const low = and(table, table.low(f, level), table.low(g, level));
  return table.remember(AND, f, g, table.node(level, low, and(table, table.high(f, level), table.high(g, level))));
}

function or(table: Nodes, f: Int, g: Int): Int {
  return and(table, f ^ 1, g ^ 1) ^ 1;
}

/** "If `test` then `yes` else `no`". */
export function choose(table: Nodes, test: Int, yes: Int, no: Int): Int {
  if (test <= TRUE || yes === no) return test === FALSE ? no : yes;
  if (yes <= TRUE || yes >> 1 === test >> 1)
    return yes === TRUE || yes === test ? or(table, test, no) : and(table, test ^ 1, no);
  if (no <= TRUE || no >> 1 === test >> 1)
    return no === FALSE || no === test ? and(table, test, yes) : or(table, test ^ 1, yes);
  if (test & 1) return choose(table, test ^ 1, no, yes);
  if (no & 1) return choose(table, test, yes ^ 1, no ^ 1) ^ 1;
  const known = table.lookUp(-test, yes, no);
  if (known >= 0) return known;
  const level = lesser(table.level(test), lesser(table.level(yes), table.level(no)));
  const low = choose(table, table.low(test, level), table.low(yes, level), table.low(no, level));
  const high = choose(table, table.high(test, level), table.high(yes, level), table.high(no, level));
  return table.remember(-test, yes, no, table.node(level, low, high));
}

/** Whether the two exclude each other. Makes no nodes, and stops at the first witness. */
export function disjoint(table: Nodes, a: Int, b: Int): boolean {
  const f = a < b ? a : b;
  const g = a < b ? b : a;
  if (f === FALSE || f === (g ^ 1)) return true;
  if (f === TRUE || f === g) return false;
  const known = table.lookUp(DISJOINT, f, g);
  if (known >= 0) return known === TRUE;
  const level = lesser(table.level(f), table.level(g));
  const isDisjoint =
    disjoint(table, table.low(f, level), table.low(g, level)) &&
    disjoint(table, table.high(f, level), table.high(g, level));
  return table.remember(DISJOINT, f, g, isDisjoint ? TRUE : FALSE) === TRUE;
}

/** `variables` is a cube of positive literals. */
export function exists(table: Nodes, f: Int, variables: Int): Int {
  if (f <= TRUE) return f;
  const level = table.level(f);
  while (table.level(variables) < level) variables = table.high(variables, table.level(variables));
  if (variables === TRUE) return f;
  const known = table.lookUp(EXISTS, f, variables);
  if (known >= 0) return known;
  const quantified = table.level(variables) === level;
  const low = exists(table, table.low(f, level), variables);
  const high = quantified && low === TRUE ? TRUE : exists(table, table.high(f, level), variables);
  return table.remember(EXISTS, f, variables, quantified ? or(table, low, high) : table.node(level, low, high));
}

/** `exists(and(a, b), variables)`, without the conjunction in between. */
export function product(table: Nodes, a: Int, b: Int, variables: Int): Int {
  const f = a < b ? a : b;
  const g = a < b ? b : a;
  if (f === FALSE || f === (g ^ 1)) return FALSE;
  if (f === TRUE || f === g) return exists(table, g, variables);
  const level = lesser(table.level(f), table.level(g));
  while (table.level(variables) < level) variables = table.high(variables, table.level(variables));
  if (variables === TRUE) return and(table, f, g);
  const known = table.lookUp(PRODUCT + variables, f, g);
  if (known >= 0) return known;
  const quantified = table.level(variables) === level;
  const low = product(table, table.low(f, level), table.low(g, level), variables);
  const high =
    quantified && low === TRUE ? TRUE : product(table, table.high(f, level), table.high(g, level), variables);
  return table.remember(PRODUCT + variables, f, g, quantified ? or(table, low, high) : table.node(level, low, high));
}

/** `f` where the literal holds, which is twice a level, plus one if negated. */
export function cofactor(table: Nodes, f: Int, literal: Int): Int {
  const level = table.level(f);
  if (level >= literal >> 1) return literal & 1 ? table.low(f, literal >> 1) : table.high(f, literal >> 1);
  const known = table.lookUp(COFACTOR, f, literal);
  if (known >= 0) return known;
  const low = cofactor(table, table.low(f, level), literal);
  return table.remember(COFACTOR, f, literal, table.node(level, low, cofactor(table, table.high(f, level), literal)));
}

/** `f` with each variable moved by one level, down for 1 and up for -1. */
export function shifted(table: Nodes, f: Int, by: Int): Int {
  if (f <= TRUE) return f;
  if (f & 1) return shifted(table, f ^ 1, by) ^ 1;
  const known = table.lookUp(SHIFT, f, by < 0 ? 0 : 1);
  if (known >= 0) return known;
  const level = table.level(f);
  const low = shifted(table, table.low(f, level), by);
  return table.remember(
    SHIFT,
    f,
    by < 0 ? 0 : 1,
    table.node(level + by, low, shifted(table, table.high(f, level), by)),
  );
}

/** A function that equals `f` where `care` holds, and is mostly smaller (Coudert and Madre). */
export function restrict(table: Nodes, f: Int, care: Int): Int {
  if (f <= TRUE || care <= TRUE) return f;
  if (f >> 1 === care >> 1) return f === care ? TRUE : FALSE;
  if (f & 1) return restrict(table, f ^ 1, care) ^ 1;
  const known = table.lookUp(RESTRICT, f, care);
  if (known >= 0) return known;
  const level = lesser(table.level(f), table.level(care));
  const without = table.low(care, level);
  const within = table.high(care, level);
  let result: Int;
  if (table.level(f) > level) result = restrict(table, f, or(table, without, within));
  else if (without === FALSE) result = restrict(table, table.high(f, level), within);
  else {
    result = restrict(table, table.low(f, level), without);
    if (within !== FALSE) result = table.node(level, result, restrict(table, table.high(f, level), within));
  }
  return table.remember(RESTRICT, f, care, result);
}

/** `f` with a function for the variable at each level. The cache takes those to be the same in each call. */
export function compose(table: Nodes, f: Int, functions: Ints): Int {
  if (f <= TRUE) return f;
  if (f & 1) return compose(table, f ^ 1, functions) ^ 1;
  const known = table.lookUp(COMPOSE, f, 0);
  if (known >= 0) return known;
  const level = table.level(f);
  const low = compose(table, table.low(f, level), functions);
  const high = compose(table, table.high(f, level), functions);
  return table.remember(COMPOSE, f, 0, choose(table, functions[level], high, low));
}

/** Empties the entries of the cache that name a free node. */
export function forgetUnused(table: Nodes): void {
  const cache = table.cache;
  for (let at = 0; at < table.cacheLength; at += 4) {
    const operation = cache[at];
    if (operation === 0) continue;
    const third = operation < 0 ? -operation : operation >= PRODUCT ? operation - PRODUCT : 0;
    const isLost =
      operation === COFACTOR ||
      (table.level(third) | table.level(cache[at + 1]) | table.level(cache[at + 2]) | table.level(cache[at + 3])) < 0;
    if (isLost) cache[at] = 0;
  }
}
