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
import type { Specification } from '../spec/specification.js';
import type { Circuit } from '../circuit/circuit.js';
import { type MealyTable, mealyTable } from './mealy-table.js';

/** A drawing may have this many lines of text for each edge that it may have. */
const LINES_AN_EDGE = 4;
const UNFOLDING = 20_000_000;
const LONGEST_NAME = 60;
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
  const edges = table.states.flatMap((transitions, from) =>
    Array.from(transitions, ([to, letters]): LabelledEdge => {
      const lines = linesOf(table, letters, room) ?? refuse();
      room -= lines.length;
      return { from, to, lines };
    }),
  );
  return { nodes: table.states.map((_, state) => ({ text: String(state) })), edges, start: 0, legend: LEGEND };
}

/** A name that could be taken for a part of the label is quoted. */
function spelled(name: string): string {
  const short = shortened(name, LONGEST_NAME);
  return /^[^\s!&/,"–]+$/u.test(name) && name !== 'true' ? short : JSON.stringify(short);
}

/** One for each value of the outputs and each product in its condition. Undefined if they are more than `most`. */
function linesOf({ bdd, reads, writes, signals }: MealyTable, letters: Bdd, most: number): string[] | undefined {
  const named = (literals: readonly number[]): string[] =>
    signals.flatMap(({ name, level }) =>
      literals.includes(2 * level) ? [spelled(name)] : literals.includes(2 * level + 1) ? [`!${spelled(name)}`] : [],
    );
  const lines: string[] = [];
  for (let left = bdd.exists(letters, cubeOfPins(bdd, reads)); left !== FALSE;) {
    const answer = someLetter(bdd, writes, left);
    const condition = bdd.restrict(letters, answer);
    const cover = irredundantCover(bdd, condition, not(condition), most - lines.length);
    if (!cover) return undefined;
    const outputs = named(bdd.somePath(answer).filter((literal) => literal % 2 === 0)).join(', ') || '–';
    for (const cube of cover) lines.push(`${named(cube).join(' & ') || 'true'} / ${outputs}`);
    left = bdd.and(left, not(answer));
  }
  return lines;
}
