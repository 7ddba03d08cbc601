import { included, roleOf } from './collections.js';
import { type Sort, type Term, textOf, type Value } from './core.js';
import { byOwnRules, equal } from './equality.js';
import { isNumber, LESS, ordered, SAME } from './numbers.js';
import { ANY, BOOL, parametersOf } from './sorts.js';
import { all, BOOLEANS, Declared, Doubt, isBoolean, isKind, isLoose, not, type Result, shown, some } from './values.js';

/** mCRL2's `<` and `<=`: sets and bags by inclusion, lists as in a dictionary, and constructors as they are declared. */
export function precedes(a: Result, b: Result, sort: Sort, orEqual: boolean): boolean | Doubt {
  if (a instanceof Doubt || b instanceof Doubt) return a instanceof Doubt ? a : (b as Doubt);
  if (isNumber(a) && isNumber(b)) return ordered(a, b, orEqual ? LESS | SAME : LESS);
  if (isBoolean(a) && isBoolean(b)) return a === b ? orEqual : b === BOOLEANS[1];
  if (roleOf(a) && roleOf(a) === roleOf(b)) {
    const inclusion = (): boolean | Doubt => included(a as Term, b as Term, (x, y) => precedes(x, y, BOOL, true));
    return all([inclusion, () => orEqual || not(equal(a, b))], (test) => test());
  }
  if (isKind(a, 'list') && isKind(b, 'list'))
    return inTurn(a.operands, b.operands, () => ('of' in sort ? sort.of : ANY), orEqual);
  const own = textOf(a) === textOf(b) ? orEqual : byOwnRules(orEqual ? '<=' : '<', a, b);
  if (own !== undefined) return own;
  if (a instanceof Declared && b instanceof Declared && a.sort.kind === 'declared') {
    const { rules, isStruct } = a.sort;
    if (!isStruct && orEqual && rules.has('<'))
      return some([() => equal(a, b), () => precedes(a, b, sort, false)], (test) => test());
    const plain = isStruct || rules.size === 0 ? byConstructors(a, b, orEqual) : undefined;
    if (plain !== undefined) return plain;
  }
  if (equal(a, b) === true) return orEqual;
  const { splits, cause } = Doubt.about(a, b);
  return new Doubt(
    splits,
    cause ?? (splits.length > 0 ? undefined : () => `nothing orders ${shown(a)} and ${shown(b)}`),
  );
}

/** Undefined unless constructors have built both. */
export function byConstructors(a: Declared, b: Declared, orEqual: boolean): boolean | Doubt | undefined {
  const constructors = a.sort.kind === 'declared' ? a.sort.constructors : [];
  const [first, second] = [a, b].map(({ operator }) => constructors.indexOf(operator));
  if (first < 0 || second < 0) return undefined;
  return first === second
    ? inTurn(a.operands, b.operands, (i) => parametersOf(a.operator)[i], orEqual, true)
    : first < second;
}

/** A constructor's last field is compared with `<=` itself, if that is asked. */
function inTurn(
  a: readonly Value[],
  b: readonly Value[],
  sortAt: (i: number) => Sort,
  orEqual: boolean,
  areFields = false,
): boolean | Doubt {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (areFields && i === a.length - 1) return precedes(a[i], b[i], sortAt(i), orEqual);
    const same = equal(a[i], b[i]);
    if (same !== true) return same || precedes(a[i], b[i], sortAt(i), false);
    // The user's own order may tell apart what her equality does not.
    if (isLoose(a[i]) && precedes(a[i], b[i], sortAt(i), false) === true) return true;
  }
  return a.length === b.length ? orEqual : a.length < b.length;
}
