import { LimitError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { labelledDot } from '../../draw/labelled-dot.js';
import {
  LABELLED_DOT_CAPACITY,
  LABELLED_SVG_CAPACITY,
  type LabelledEdge,
  type LabelledGraph,
} from '../../draw/labelled-graph.js';
import { labelledSvg } from '../../draw/labelled-svg.js';
import { type Capacity, shortened } from '../../draw/scene.js';
import { cubeOfPins } from '../spec/automaton.js';
import { type Bdd, FALSE, not } from '../../bdd/bdd.js';
import { irredundantCover } from '../../bdd/cover.js';
import { someLetter } from '../machine/machine.js';
import { portsOf } from '../spec/ports.js';
import { boundsOf, decoded, type Element, valueText } from '../spec/signals.js';
import type { Specification } from '../spec/specification.js';
import type { Circuit } from '../circuit/circuit.js';
import { type MealyTable, mealyTable } from './mealy-table.js';

/** A drawing may have this many lines of text for each edge that it may have. */
const LINES_AN_EDGE = 4;
const UNFOLDING = 20_000_000;
const LONGEST_NAME = 60;
/** Of one input that a label speaks of. */
const MOST_VALUES = 1 << 16;
const LEGEND = [
  'A line of a label is: what the machine reads / what it sets true.',
  'A dash means that it sets all false.',
];

/** A controller or a counter-strategy as an SVG image. Throws a LimitError past 40 states, 150 edges or 600 lines of labels. */
export function drawMealySvg(specification: Specification, circuit: Circuit): string {
  return mealySvg(specification, circuit, new Monitor());
}

/** The same in Graphviz's DOT language. Throws a LimitError past 1,000 states, 5,000 edges or 20,000 lines of labels. */
export function drawMealyDot(specification: Specification, circuit: Circuit): string {
  return mealyDot(specification, circuit, new Monitor());
}

export function mealySvg(specification: Specification, circuit: Circuit, monitor: Monitor, upright = false): string {
  return labelledSvg(graphOf(specification, circuit, LABELLED_SVG_CAPACITY, '.dot, .hoa or .aag', monitor), upright);
}

export function mealyDot(specification: Specification, circuit: Circuit, monitor: Monitor): string {
  return labelledDot(graphOf(specification, circuit, LABELLED_DOT_CAPACITY, '.hoa or .aag', monitor));
}

function graphOf(
  specification: Specification,
  circuit: Circuit,
  capacity: Capacity,
  instead: string,
  monitor: Monitor,
): LabelledGraph {
  let room = LINES_AN_EDGE * capacity.edges;
  const limit = `${capacity.vertices} states, ${capacity.edges} edges and ${room} lines of labels`;
  const refuse = (): never => {
    throw new LimitError(`the machine is too large to draw, where the limit is ${limit}; write it as ${instead}`);
  };
  const limits = { states: capacity.vertices, transitions: capacity.edges, work: UNFOLDING };
  const table = mealyTable(specification, circuit, limits, monitor) ?? refuse();
  const { inputs, outputs } = portsOf(circuit, specification);
  const [read, written] = [inputs, outputs].map((side) => side.flatMap(({ elements }) => elements));
  // A state that only values outside their types lead to is left out.
  const [numbers, edges] = [new Map([[0, 0]]), [] as LabelledEdge[]];
  for (const [state, from] of numbers) {
    for (const [target, letters] of table.states[state]) {
      const lines = linesOf(table, read, written, letters, room) ?? refuse();
      room -= lines.length;
      if (lines.length > 0 && !numbers.has(target)) numbers.set(target, numbers.size);
      if (lines.length > 0) edges.push({ from, to: numbers.get(target)!, lines });
    }
  }
  return { nodes: Array.from(numbers.keys(), (state) => ({ text: String(state) })), edges, start: 0, legend: LEGEND };
}

/** A name that could be taken for a part of the label is quoted. */
function spelled(name: string): string {
  const short = shortened(name, LONGEST_NAME);
  return /^[^\s!&/,"–]+$/u.test(name) && name !== 'true' ? short : JSON.stringify(short);
}

/** One for each value of the outputs and each product in its condition. Undefined if they are more than `most`. */
function linesOf(
  { bdd, reads, writes, signals }: MealyTable,
  read: readonly Element[],
  written: readonly Element[],
  letters: Bdd,
  most: number,
): string[] | undefined {
  const levels = new Map(signals.map(({ name, level }) => [name, level]));
  const named = (literals: readonly number[]): string[] =>
    signals.flatMap(({ name, level }) =>
      literals.includes(2 * level) ? [spelled(name)] : literals.includes(2 * level + 1) ? [`!${spelled(name)}`] : [],
    );
  const lines = new Set<string>();
  /** Parts the condition by the values of one number or name after another, and covers the Booleans that are left. */
  const add = (
    condition: Bdd,
    [element, ...others]: readonly Element[],
    parts: readonly string[],
    outputs: string,
  ): boolean => {
    if (condition === FALSE) return true;
    if (!element) {
      const cover = irredundantCover(bdd, condition, not(condition), most - lines.size);
      for (const cube of cover ?? []) lines.add(`${[...parts, ...named(cube)].join(' & ') || 'true'} / ${outputs}`);
      return cover !== undefined;
    }
    const [low, high] = boundsOf(element.type);
    const support = bdd.support(condition);
    if (!element.bits.some((bit) => support.includes(levels.get(bit)!))) return add(condition, others, parts, outputs);
    if (high - low > MOST_VALUES) return false;
    const cases = new Map<Bdd, number[]>();
    for (let number = low; number <= high; number++) {
      const rest = element.bits.reduce(
        (f, bit, i) => bdd.cofactor(f, 2 * levels.get(bit)! + (~(number >> i) & 1)),
        condition,
      );
      if (!cases.get(rest)?.push(number)) cases.set(rest, [number]);
    }
    return [...cases].every(([rest, numbers]) =>
      add(rest, others, cases.size > 1 ? [...parts, amongText(element, numbers)] : parts, outputs),
    );
  };
  for (let left = bdd.exists(letters, cubeOfPins(bdd, reads)); left !== FALSE;) {
    const answer = someLetter(bdd, writes, left);
    const path = new Set(bdd.somePath(answer));
    const outputs = written.flatMap(({ name, type, bits }) => {
      const value = decoded(
        type,
        bits.map((bit) => path.has(2 * levels.get(bit)!)),
      );
      return value === false ? [] : [valueText(spelled(name), value)];
    });
    if (
      !add(
        bdd.restrict(letters, answer),
        read.filter(({ type }) => type.kind !== 'boolean'),
        [],
        outputs.join(', ') || '–',
      )
    )
      return undefined;
    left = bdd.and(left, not(answer));
  }
  return [...lines];
}

/** As in `level = 3` and `level in {0-2, 7}`. The numbers ascend. */
function amongText({ name, type }: Element, numbers: readonly number[]): string {
  const stretches = numbers.flatMap((number, i) => {
    if (type.kind === 'enumeration') return [type.names[number]];
    const [starts, ends] = [numbers[i - 1] !== number - 1, numbers[i + 1] !== number + 1];
    return starts ? [`${i > 0 ? ', ' : ''}${number}`] : ends ? [`-${number}`] : [];
  });
  const text = stretches.join(type.kind === 'enumeration' ? ', ' : '');
  return `${spelled(name)} ${numbers.length > 1 ? `in {${text}}` : `= ${text}`}`;
}
