import type { Expression, Sort } from '../data/core.js';
import { negated } from '../data/expressions.js';
import { ANY, container, distance, functionSort, isNumberSort, joined, NAT } from '../data/sorts.js';
import { BAG, type Data, LIST, SET, type Variable } from '../data/syntax/tree.js';
import { arityOf, typingOf } from './builtin-sorts.js';
import type { Inference } from './inference.js';
import { bySort, EXACT, expressions, FAR_FETCHED, fitting, naturalSort, type Option } from './overloads.js';
import type { Signature } from './signature.js';

const SWAPPED = new Map([
  ['>', '<'],
  ['>=', '<='],
]);

/** The ways to read a built-in operation, given the ways to read its operands. */
export class BuiltinTyper {
  constructor(
    private readonly signature: Signature,
    private readonly inference: Inference,
  ) {}

  options(data: Data & { kind: 'apply' }, given: readonly Option[][]): Option[] {
    const { name, at, end } = data;
    if (name === LIST || name === SET || name === BAG) return this.literals(data, given);
    if (SWAPPED.has(name)) return this.options({ ...data, name: SWAPPED.get(name)! }, given.toReversed());
    if (name === '!=')
      return this.options({ ...data, name: '==' }, given).map((option) => ({
        ...option,
        expression: negated(option.expression),
      }));
    const typing = typingOf(name, given.length);
    if (!typing) return [];
    const orBuilds = !this.signature.isComplete && this.inference.constructors.has(`${name}/${given.length}`);
    const tuples = given.reduce<Option[][]>(
      (all, options) => all.flatMap((tuple) => bySort(options).map((option) => [...tuple, option])),
      [[]],
    );
    const readings = tuples.flatMap((tuple): Option[] => {
      const sorts = tuple.map((option) => option.sort);
      const result = typing(...sorts);
      if (!result) return [];
      const isNatural = sorts.every(
        (sort, i) => distance(sort, naturalSort(given[i])) === 0 && tuple[i].rank === given[i][0].rank,
      );
      // Numbers are converted where they meet. Anything else is read again, for the sort that the two have in common.
      const common = /^([=<]=?|if|\+\+)$/.test(name) ? joined(sorts.at(-2)!, sorts.at(-1)!) : undefined;
      const operands = tuple.map((option, i) =>
        common && !isNumberSort(common) && i >= tuple.length - 2 ? (fitting(given[i], common) ?? option) : option,
      );
      const head = { operands: expressions(operands), at, end };
      const laws = this.signature.lawsOf(name, result);
      return [
        {
          sort: result,
          rank: isNatural ? EXACT : FAR_FETCHED,
          expression:
            name === 'if'
              ? { kind: name, ...head }
              : { kind: 'builtin', name, sort: common ?? sorts[0], orBuilds, laws, ...head },
        },
      ];
    });
    return bySort(readings.sort((a, b) => a.rank - b.rank));
  }

  private literals({ name, at, end }: Data & { kind: 'apply' }, given: readonly Option[][]): Option[] {
    const isCount = (i: number): boolean => name === BAG && i % 2 === 1;
    let common = [ANY];
    for (const options of given.filter((_, i) => !isCount(i))) {
      const next = common.flatMap((sort) => options.flatMap((option) => joined(sort, option.sort) ?? []));
      common = [...new Map(next.map((sort) => [sort.text, sort])).values()];
    }
    // The first has the natural sorts of the elements, if those go together.
    return common.flatMap((of, place): Option[] => {
      const chosen = given.map((options, i) => fitting(options, isCount(i) ? NAT : of));
      if (!chosen.every((option) => option !== undefined)) return [];
      const sort = container(name === LIST ? 'List' : name === SET ? 'FSet' : 'FBag', of);
      const expression: Expression = { kind: 'builtin', name, sort, operands: expressions(chosen), at, end };
      return [{ sort, rank: place === 0 ? EXACT : FAR_FETCHED, expression }];
    });
  }

  /** As in `apply(succ, 1)`. The sort that is wanted tells which of its overloads is meant. */
  asValue(data: Data & { kind: 'apply' }): Option {
    const { name, at, end } = data;
    const variables = Array.from({ length: arityOf(name) }, (): Variable => ({ name: '', sort: undefined, at }));
    const on = (sorts: readonly Sort[]): Option[] => {
      const given = variables.map((variable, i): Option[] => [
        {
          sort: sorts[i],
          rank: EXACT,
          expression: { kind: 'variable', variable, sort: sorts[i], operands: [], at, end },
        },
      ]);
      return this.options(data, given).map(({ sort, expression }) => ({
        sort: functionSort(sorts, sort),
        rank: EXACT,
        expression: { kind: 'lambda', variables, sorts, free: [], text: name, operands: [expression], at, end },
      }));
    };
    const specialised = (wanted: Sort): Option[] =>
      wanted.kind === 'function' && wanted.from.length === variables.length ? on(wanted.from) : [];
    return { ...on(variables.map(() => ANY))[0], specialised };
  }
}
