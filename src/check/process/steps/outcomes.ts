// What a row of operators makes of the offers of several components.
import type { Frame } from '../../data/compiled/scope.js';
import { textOf } from '../../data/core.js';
import { equal } from '../../data/equality.js';
import { productText } from '../../data/sorts.js';
import { Doubt } from '../../data/values.js';
import type { Operator } from '../process.js';
import { actionsIn, type Channel, type Offer, type Offers } from './offers.js';

/** A cell stands for one argument of the offers, or for several that must be the same. */
type Cell = number;

interface Action {
  readonly channel: Channel;
  readonly operands: readonly Cell[];
}

/** That some actions have the same arguments, or that they do not. It shows only when those have values. */
export interface Proviso {
  readonly actions: readonly (readonly Cell[])[];
  readonly areSame: boolean;
  /** Of the rule of `comm`. */
  readonly at: number;
}

interface Draft {
  readonly actions: readonly Action[];
  /** For each argument, its cell, which is the number of one of the arguments. */
  readonly cells: readonly Cell[];
  readonly provisos: readonly Proviso[];
}

export interface Outcome {
  readonly result: Offer;
  /** For each offer, the same with what its partners give, and what is hidden. */
  readonly givens: readonly Offer[];
  /** Whether each step can find its moves from that by itself, and all have this result. */
  readonly isSettled: boolean;
  /** By cell. */
  readonly values: Frame;
  readonly cellsOfResult: readonly Cell[];
  readonly cellsOfOffers: readonly (readonly Cell[])[];
  /** The open cells that no other argument and no proviso shares. */
  readonly lone: ReadonlySet<Cell>;
  readonly provisos: readonly Proviso[];
}

/** With open arguments there may be several: `a(x) | b(1)` communicates if x is 1, and else does not. */
export function outcomesOf(given: readonly Offer[], operators: readonly Operator[], offers: Offers): Outcome[] {
  const values = given.flatMap((offer) => offer.values);
  let next = 0;
  const rows = given.map((offer) => offer.values.map(() => next++));
  const actions = given.flatMap(({ shape }, i) => actionsIn(shape, rows[i]));
  let drafts: Draft[] = [{ actions, cells: rows.flat(), provisos: [] }];
  for (const operator of operators) drafts = drafts.flatMap((draft) => applied(operator, draft, values));
  return drafts.map(({ actions: left, cells, provisos: unmapped }) => {
    const cellsOf = (row: readonly Cell[]): Cell[] => row.map((argument) => cells[argument]);
    const provisos = unmapped.map((proviso) => ({ ...proviso, actions: proviso.actions.map(cellsOf) }));
    const sorted = left.toSorted(({ channel: a }, { channel: b }) => +(a.name > b.name) - +(a.name < b.name));
    const [cellsOfResult, cellsOfOffers] = [cellsOf(sorted.flatMap(({ operands }) => operands)), rows.map(cellsOf)];
    const uses = [...cells, ...provisos.flatMap((proviso) => proviso.actions.flat())];
    const open = cells.filter((cell) => values[cell] === undefined);
    const lone = new Set(open.filter((cell) => uses.indexOf(cell) === uses.lastIndexOf(cell)));
    const known = values.map((value, cell) =>
      lone.has(cell) && !cellsOfResult.includes(cell) ? offers.hidden : value,
    );
    const valuesOf = (row: readonly Cell[]): Frame => row.map((cell) => known[cell]);
    return {
      result: offers.offerOf(offers.shapeOf(sorted.map(({ channel }) => channel)), valuesOf(cellsOfResult)),
      givens: given.map(({ shape }, i) => offers.offerOf(shape, valuesOf(cellsOfOffers[i]))),
      isSettled: provisos.length === 0 && open.every((cell) => known[cell] !== undefined),
      values: known,
      cellsOfResult,
      cellsOfOffers,
      lone,
      provisos,
    };
  });
}

function applied(operator: Operator, draft: Draft, values: Frame): Draft[] {
  const { kind, rules, ruleFor } = operator;
  const { actions } = draft;
  const isListed = ({ channel }: Action): boolean => ruleFor.has(channel.name);
  if (kind === 'block') return actions.some(isListed) ? [] : [draft];
  if (kind === 'hide') return [{ ...draft, actions: actions.filter((action) => !isListed(action)) }];
  if (kind === 'rename')
    return [{ ...draft, actions: actions.map((action) => (isListed(action) ? renamed(action, operator) : action)) }];
  if (kind === 'comm') {
    const others = actions.filter((action) => !isListed(action));
    return communicated(operator, { ...draft, actions: others }, actions.filter(isListed), [], values);
  }
  const names = actions.map(({ channel }) => channel.name).sort();
  const isAllowed = rules.some(
    ({ from }) => from.length === names.length && from.every((name, i) => name === names[i]),
  );
  return isAllowed || names.length === 0 ? [draft] : [];
}

function renamed({ channel, operands }: Action, { ruleFor }: Operator): Action {
  return { channel: { name: ruleFor.get(channel.name)!.to, sorts: channel.sorts }, operands };
}

/** The first waiting action joins some of the others, or is left. Those that are left must be unable to communicate. */
function communicated(
  operator: Operator,
  draft: Draft,
  waiting: readonly Action[],
  left: readonly Action[],
  values: Frame,
): Draft[] {
  const [first, ...others] = waiting;
  if (!first) {
    const provisos: Proviso[] = [];
    for (const [i, action] of left.entries()) {
      const { at } = operator.ruleFor.get(action.channel.name)!;
      for (const group of groupsWith(action, left.slice(i + 1), operator)) {
        const same = unified(draft, group, values, at);
        const isCertain =
          same?.provisos.length === draft.provisos.length && same.cells.every((cell, k) => cell === draft.cells[k]);
        if (isCertain) return [];
        if (same) provisos.push({ actions: group.map(({ operands }) => operands), areSame: false, at });
      }
    }
    return [{ ...draft, actions: [...draft.actions, ...left], provisos: [...draft.provisos, ...provisos] }];
  }
  const tried = new Set<string>();
  const joined = groupsWith(first, others, operator).flatMap((group) => {
    const same = unified(draft, group, values, operator.ruleFor.get(first.channel.name)!.at);
    // Among partners with the same arguments, it does not matter which are taken.
    const textAt = (cell: Cell): string => (values[cell] === undefined ? `open ${cell}` : textOf(values[cell]));
    const key = group.flatMap(({ operands }) => operands.map((each) => textAt(draft.cells[each]))).join();
    if (!same || tried.has(key)) return [];
    tried.add(key);
    const rest = others.filter((action) => !group.includes(action));
    return communicated(
      operator,
      { ...same, actions: [...same.actions, renamed(first, operator)] },
      rest,
      left,
      values,
    );
  });
  return [...joined, ...communicated(operator, draft, others, [...left, first], values)];
}

/** The ways to make the left side of a rule from the action and some of the others. */
function groupsWith(action: Action, others: readonly Action[], { ruleFor }: Operator): Action[][] {
  const { name, sorts } = action.channel;
  const { from } = ruleFor.get(name)!;
  const alike = others.filter(
    ({ channel }) => from.includes(channel.name) && productText(channel.sorts) === productText(sorts),
  );
  const chosen = (names: readonly string[], start: number): Action[][] =>
    names.length === 0
      ? [[]]
      : alike.flatMap((other, i) =>
          i >= start && other.channel.name === names[0]
            ? chosen(names.slice(1), names[1] === names[0] ? i + 1 : 0).map((rest) => [other, ...rest])
            : [],
        );
  return chosen(from.toSpliced(from.indexOf(name), 1), 0).map((partners) => [action, ...partners]);
}

/** With the same arguments for all of the group. Undefined if they differ. */
function unified(draft: Draft, [first, ...others]: readonly Action[], values: Frame, at: number): Draft | undefined {
  let { cells, provisos } = draft;
  for (const { operands } of others) {
    for (const [i, operand] of operands.entries()) {
      const [a, b] = [cells[first.operands[i]], cells[operand]];
      const [kept, dropped] = values[a] === undefined ? [b, a] : [a, b];
      const same = values[dropped] === undefined || equal(values[a]!, values[b]!);
      if (same === false) return undefined;
      if (same instanceof Doubt) provisos = [...provisos, { actions: [[a], [b]], areSame: true, at }];
      else if (values[dropped] === undefined) cells = cells.map((cell) => (cell === dropped ? kept : cell));
    }
  }
  return { ...draft, cells, provisos };
}
