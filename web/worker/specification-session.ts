import { InputError } from '../../src/base/errors.js';
import { Monitor, type Progress } from '../../src/base/monitor.js';
import { parametersOf, spacedNamesOf } from '../../src/cli/signal-lists.js';
import { LABELLED_SVG_CAPACITY } from '../../src/draw/labelled-graph.js';
import { readAll } from '../../src/formats/encoding.js';
import { gameChunks } from '../../src/formats/writers.js';
import { dataOf } from '../../src/game/game.js';
import { TRUE } from '../../src/bdd/bdd.js';
import { checkCircuit } from '../../src/synthesis/checker/check.js';
import { blame, shortText } from '../../src/synthesis/checker/blame.js';
import { Simulation } from '../../src/synthesis/circuit/simulation.js';
import type { Circuit } from '../../src/synthesis/circuit/circuit.js';
import { circuitFile } from '../../src/synthesis/export/file.js';
import { mealySvg } from '../../src/synthesis/export/mealy-drawing.js';
import { type MealyTable, mealyTable } from '../../src/synthesis/export/mealy-table.js';
import { dataOfLtl, LtlSpecification } from '../../src/synthesis/read/ltl/specification.js';
import { settingsLeftBy } from '../../src/synthesis/read/settings.js';
import { SpecificationReader } from '../../src/synthesis/read/specification-reader.js';
import type { Specification } from '../../src/synthesis/read/specification.js';
import { type Synthesis, synthesizeOnThreads } from '../../src/synthesis/synthesize.js';
import { blobOf, type Drawing, drawingOr } from './results.js';
import { startThread } from './thread.js';

/** What the person has entered. Each setting counts only for the kinds of text that take it. */
export interface SpecificationInput {
  text: string;
  inputs: string;
  outputs: string;
  moore: boolean;
  parameters: string;
}

export interface Synthesised {
  realizable: boolean;
  latches: number;
  gates: number;
  /** The signals that the person sets, and those of the circuit. */
  theirs: readonly string[];
  own: readonly string[];
  /** The circuit shows its signals before the person sets hers. */
  leads: boolean;
  warnings: string[];
  drawing: Drawing;
}

export interface Run {
  /** A digit for each of the person's signals, and then for each of the circuit's. */
  steps: string[];
  /** The circuit's digits for the coming step. */
  coming: string;
  /** In the drawing. */
  state: number | undefined;
  /** Against an environment: the latest steps after which it is where it was, and what fails if they repeat. */
  defeat?: { loopStart: number; part?: { text: string; step: number } };
}

const FIELD_NAMES = {
  inputs: 'the list of inputs',
  outputs: 'the list of outputs',
  moore: 'Moore',
  parameters: 'a parameter',
};

/** The specification in hand, and its checked circuit. */
export class SpecificationSession {
  private specification!: Specification;
  private circuit!: Circuit;
  private synthesis!: Synthesis;
  private thread: ReturnType<typeof startThread> | undefined;
  private realizable = false;
  private table: MealyTable | undefined;

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  async synthesise(
    { text, inputs, outputs, moore, parameters }: SpecificationInput,
    upright: boolean,
  ): Promise<Synthesised> {
    const monitor = new Monitor({ onProgress: this.onProgress });
    const open = settingsLeftBy(text);
    const [ins, outs] = [inputs, outputs].map((list) =>
      open.signals && list.trim() ? spacedNamesOf(list) : undefined,
    );
    const isUnsided = open.signals && !ins && !outs;
    const options = {
      inputs: ins,
      outputs: isUnsided ? [] : outs,
      moore: open.moore && moore,
      parameters: open.parameters
        ? parametersOf(parameters.split(/[,;]/).filter((setting) => setting.trim()))
        : undefined,
    };
    const specification = readAll(text, new SpecificationReader(options, monitor, FIELD_NAMES), undefined, monitor);
    if (isUnsided && specification.inputs.length > 0) {
      const some = specification.inputs.slice(0, 6).join(', ') + (specification.inputs.length > 6 ? ', …' : '');
      throw new InputError(`under Outputs, name the signals that the controller sets, from among ${some}`);
    }
    const thread = await (this.thread ??= startThread());
    const { synthesis, answer } = await synthesizeOnThreads(specification, { counterStrategy: true }, thread, monitor);
    const [realizable, circuit] = [answer.realizable, answer.circuit!];
    const verdict = checkCircuit(specification, circuit, realizable, monitor);
    if (!verdict.ok) throw new Error(`the result is wrong, please report it: ${verdict.message}`);
    Object.assign(this, { specification, circuit, synthesis, realizable });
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
      warnings: specification.warnings,
      drawing,
    };
  }

  /** `given` has the person's values for each step, and last those that she is about to give. */
  run(given: boolean[][]): Run {
    const { circuit, specification, table } = this;
    const simulation = new Simulation(circuit, new Monitor());
    const latches: string[] = [];
    const steps = given.map((values) => (latches.push(simulation.state), simulation.step(values)));
    const coming = steps.pop()!.slice(circuit.inputs.length);
    const names = [...circuit.inputs, ...circuit.outputs.map(({ name }) => name)];
    const letters = steps.map((digits) => new Set(names.filter((_, i) => digits[i] === '1')));
    const state = table && letters.reduce((from, letter) => stateAfter(table, from, letter), 0);
    const loopStart = latches.slice(0, -1).lastIndexOf(latches[steps.length]);
    if (this.realizable || loopStart < 0) return { steps, coming, state };
    const named = letters.map((letter) => Object.fromEntries(names.map((name) => [name, letter.has(name)])));
    const [run, monitor] = [{ stem: named.slice(0, loopStart), loop: named.slice(loopStart) }, new Monitor()];
    const outline = specification instanceof LtlSpecification ? dataOfLtl(specification).outline(monitor) : undefined;
    const blamed = outline && blame(outline, run, 'guarantees', monitor);
    const part = blamed && { text: shortText(blamed.requirement), step: blamed.step };
    return { steps, coming, state, defeat: { loopStart, part } };
  }

  file(extension: string): Blob {
    if (extension === '.pg') return blobOf(gameChunks(dataOf(this.synthesis.game)));
    return blobOf([
      circuitFile(
        { name: 'controller', extension },
        this.specification,
        this.circuit,
        new Monitor({ onProgress: this.onProgress }),
      ),
    ]);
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
