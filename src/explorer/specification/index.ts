import { Monitor, type Progress } from '../../base/monitor.js';
import { TRUE } from '../../bdd/bdd.js';
import { LABELLED_SVG_CAPACITY } from '../../draw/labelled-graph.js';
import { gameChunks } from '../../formats/writers.js';
import { dataOf } from '../../game/game.js';
import { blame, shortText } from '../../synthesis/checker/blame.js';
import { checkAnswer } from '../../synthesis/checker/check.js';
import type { Circuit } from '../../synthesis/circuit/circuit.js';
import { Simulation } from '../../synthesis/circuit/simulation.js';
import type { Answer } from '../../synthesis/engines/race.js';
import type { JobThread } from '../../synthesis/engines/rival.js';
import { circuitFile } from '../../synthesis/export/file.js';
import { mealySvg } from '../../synthesis/export/mealy-drawing.js';
import { type MealyTable, mealyTable } from '../../synthesis/export/mealy-table.js';
import { dataOfLtl, LtlSpecification } from '../../synthesis/spec/ltl.js';
import { dataOfSpecification, type Specification } from '../../synthesis/spec/specification.js';
import type { Warning } from '../../synthesis/spec/warning.js';
import { synthesizeOnThreads } from '../../synthesis/synthesize.js';
import { blobOf, type Drawing, drawingOr } from '../results.js';
import { type SpecificationInput, specificationOf } from './input.js';
import { type Overruling, Overrulings } from './overruling.js';

export { type JobThread, runJob } from '../../synthesis/engines/rival.js';
export type { Warning } from '../../synthesis/spec/warning.js';
export { explain, type Explained } from './explanation.js';
export type { SpecificationInput } from './input.js';
export type { Overruling } from './overruling.js';

export interface Synthesised {
  realizable: boolean;
  latches: number;
  gates: number;
  /** The signals that the person sets, and those of the circuit. */
  theirs: readonly string[];
  own: readonly string[];
  /** The circuit shows its signals before the person sets hers. */
  leads: boolean;
  isShield: boolean;
  /** An automaton has no requirements that an explanation could name. */
  hasRequirements: boolean;
  warnings: readonly Warning[];
  drawing: Drawing;
}

export interface Run {
  /** A digit for each of the person's signals, and then for each of the circuit's. */
  steps: string[];
  /** The circuit's digits for the coming step. */
  coming: string;
  /** In the drawing. */
  state: number | undefined;
  /** By a shield, in the coming step too. */
  overruled?: Overruling[];
  /** Against an environment: the latest steps after which it is where it was, and what fails if they repeat. */
  defeat?: { loopStart: number; part?: { text: string; step: number } };
}

/** The specification in hand, and its checked circuit. */
export class SpecificationSession {
  private specification!: Specification;
  private circuit!: Circuit;
  private answer!: Answer;
  private overrulings: Overrulings | undefined;
  private thread: Promise<JobThread | undefined> | undefined;
  private table: MealyTable | undefined;

  /** `startThread` gives a second thread, where there can be one. */
  constructor(
    private readonly onProgress: (progress: Progress) => void,
    private readonly startThread: () => Promise<JobThread | undefined>,
  ) {}

  async synthesise(input: SpecificationInput, upright: boolean): Promise<Synthesised> {
    const monitor = new Monitor({ onProgress: this.onProgress });
    const specification = specificationOf(input, monitor);
    const thread = await (this.thread ??= this.startThread());
    const shield = input.shield ? { patience: input.patience.trim() ? Number(input.patience) : undefined } : undefined;
    const { answer, synthesis } = await synthesizeOnThreads(
      specification,
      { counterStrategy: true, shield },
      thread,
      monitor,
    );
    const [realizable, circuit] = [answer.realizable, (synthesis.controller ?? synthesis.counterStrategy)!];
    const verdict = checkAnswer(specification, { ...answer, circuit: answer.circuit! }, monitor);
    if (!verdict.ok) throw new Error(`the result is wrong, please report it: ${verdict.message}`);
    const isShield = realizable && input.shield;
    Object.assign(this, {
      specification,
      circuit,
      answer,
      overrulings: isShield ? new Overrulings(specification) : undefined,
    });
    const drawing = drawingOr(
      () => mealySvg(specification, circuit, monitor, upright),
      'The machine is too large to draw here. It can still be run and downloaded.',
    );
    const { vertices: states, edges: transitions } = LABELLED_SVG_CAPACITY;
    this.table =
      'svg' in drawing
        ? mealyTable(specification, circuit, { states, transitions, work: Infinity }, monitor)
        : undefined;
    return {
      realizable,
      latches: circuit.latches.length,
      gates: circuit.gates.length,
      theirs: circuit.inputs,
      own: circuit.outputs.map(({ name }) => name),
      leads: realizable === specification.moore,
      isShield,
      hasRequirements: specification instanceof LtlSpecification,
      warnings: dataOfSpecification(specification).warnings,
      drawing,
    };
  }

  /** `given` has the person's values for each step, and last those that she is about to give. */
  run(given: boolean[][]): Run {
    const { circuit, specification, table } = this;
    const simulation = new Simulation(circuit, new Monitor());
    const latches: string[] = [];
    const steps = given.map((values) => (latches.push(simulation.state), simulation.step(values)));
    const overruled = this.overrulings?.in(steps, new Monitor({ onProgress: this.onProgress }));
    const coming = steps.pop()!.slice(circuit.inputs.length);
    const names = [...circuit.inputs, ...circuit.outputs.map(({ name }) => name)];
    const letters = steps.map((digits) => new Set(names.filter((_, i) => digits[i] === '1')));
    const state = table && letters.reduce((from, letter) => stateAfter(table, from, letter), 0);
    const loopStart = latches.slice(0, -1).lastIndexOf(latches[steps.length]);
    if (this.answer.realizable || loopStart < 0) return { steps, coming, state, overruled };
    const named = letters.map((letter) => Object.fromEntries(names.map((name) => [name, letter.has(name)])));
    const [run, monitor] = [{ stem: named.slice(0, loopStart), loop: named.slice(loopStart) }, new Monitor()];
    const outline = specification instanceof LtlSpecification ? dataOfLtl(specification).outline(monitor) : undefined;
    const blamed = outline && blame(outline, run, 'guarantees', monitor);
    const part = blamed && { text: shortText(blamed.requirement), step: blamed.step };
    return { steps, coming, state, defeat: { loopStart, part } };
  }

  file(extension: string, name: string): Blob {
    const monitor = new Monitor({ onProgress: this.onProgress });
    if (extension === '.pg') return blobOf(gameChunks(dataOf(this.answer.game(monitor))));
    return blobOf([circuitFile({ name, extension }, this.specification, this.circuit, monitor)]);
  }
}

function stateAfter({ bdd, signals, states }: MealyTable, state: number, letter: ReadonlySet<string>): number {
  const high = new Set(signals.filter(({ name }) => letter.has(name)).map(({ level }) => level));
  for (const [target, letters] of states[state]) {
    let node = letters;
    while (node > TRUE) node = bdd[high.has(bdd.level(node)) ? 'high' : 'low'](node, bdd.level(node));
    if (node === TRUE) return target;
  }
  throw new Error('the drawing lacks a step of the circuit, please report it');
}
