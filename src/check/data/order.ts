import { included, roleOf } from './collections.js';
import { equal } from './equality.js';
import { isNumber, LESS, ordered, SAME } from './numbers.js';
import { ANY, BOOL, type Sort } from './sorts.js';
import { all, BOOLEANS, Doubt, isBoolean, isKind, not, type Result, shown, type Term, type Value } from './values.js';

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
  if (isKind(a, 'built') && isKind(b, 'built')) {
    const constructors = sort.kind === 'declared' ? sort.constructors : [];
    const [first, second] = [a, b].map((term) =>
      constructors.findIndex(({ name, from }) => name === term.name && from.length === term.operands.length),
    );
    if (first >= 0 && second >= 0)
      return first === second
        ? inTurn(a.operands, b.operands, (i) => constructors[first].from[i], orEqual)
        : first < second;
  }
  if (equal(a, b) === true) return orEqual;
  const { splits, cause } = Doubt.about(a, b);
  return new Doubt(
    splits,
    cause ?? (splits.length > 0 ? undefined : () => `nothing orders ${shown(a)} and ${shown(b)}`),
  );
}

function inTurn(
  a: readonly Value[],
  b: readonly Value[],
  sortAt: (i: number) => Sort,
  orEqual: boolean,
): boolean | Doubt {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const same = equal(a[i], b[i]);
    if (same !== true) return same || precedes(a[i], b[i], sortAt(i), orEqual);
  }
  return a.length === b.length ? orEqual : a.length < b.length;
}
