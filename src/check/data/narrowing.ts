import { type CaseHost, Cases, isListable } from './cases.js';
import { type Operator, type Sort, type Term, Unknown, type Value } from './core.js';
import { functionSort } from './sorts.js';
import { Doubt } from './values.js';

/** Cases that are taken from infinite sorts before a search for all values is given up. */
const SEARCHED_CASES = 20_000;

/**
 * All values of these sorts that the test does not rule out; some may come twice. They start as unknowns, which are split
 * where the test is in doubt. Undefined if that does not come to an end.
 */
export function narrowed(
  host: CaseHost,
  sorts: readonly Sort[],
  test: (values: readonly Value[]) => boolean | Doubt,
): (readonly Value[])[] | undefined {
  const cases = new Cases(host, tupleSort(sorts), '', SEARCHED_CASES);
  const found: (readonly Value[])[] = [];
  for (let tuple; (tuple = cases.next()) !== undefined;) {
    const truth = tuple instanceof Unknown ? Doubt.about(tuple) : test((tuple as Term).operands);
    if (truth === false || (truth !== true && cases.refine(truth))) continue;
    const { unknowns } = cases;
    if (unknowns.length > 0) {
      if (!unknowns.every(({ region }) => isListable(region)) || !cases.open(unknowns[0])) return undefined;
    } else if ((tuple as Term).operands.length < sorts.length) return undefined;
    else found.push((tuple as Term).operands);
  }
  return found;
}

function tupleSort(sorts: readonly Sort[]): Sort {
  const constructors: Operator[] = [];
  const sort: Sort = { kind: 'declared', text: '', constructors, isStruct: true, rules: new Map() };
  const parts = { rules: [], selects: new Map(), comparisons: new Map() };
  constructors.push({ name: '', sort: functionSort(sorts, sort), role: 'constructor', ...parts });
  return sort;
}
