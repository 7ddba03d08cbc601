import { Monitor, type Progress } from '../../base/monitor.js';
import { LABELLED_SVG_CAPACITY } from '../../draw/labelled-graph.js';
import { gameChunks } from '../../formats/writers.js';
import { dataOf } from '../../game/game.js';
import { checkAnswer } from '../../synthesis/checker/check.js';
import type { Circuit } from '../../synthesis/circuit/circuit.js';
import type { Answer } from '../../synthesis/engines/race.js';
import type { JobThread } from '../../synthesis/engines/rival.js';
import { unusedPins } from '../../synthesis/explain/unused-pins.js';
import { circuitFile } from '../../synthesis/export/file.js';
import { mealySvg } from '../../synthesis/export/mealy-drawing.js';
import { mealyTable } from '../../synthesis/export/mealy-table.js';
import { LtlSpecification } from '../../synthesis/spec/ltl.js';
import type { ScalarType, Value } from '../../synthesis/spec/signals.js';
import { dataOfSpecification, type Specification } from '../../synthesis/spec/specification.js';
import type { Warning } from '../../synthesis/spec/warning.js';
import { synthesizeOnThreads } from '../../synthesis/synthesize.js';
import { blobOf, type Download, type Drawing, drawingOr } from '../results.js';
import { type SpecificationInput, specificationOf } from './input.js';
import { restOf } from './panel.js';
import { type Run, Runner } from './run.js';

export { type JobThread, runJob } from '../../synthesis/engines/rival.js';
export type { Value } from '../../synthesis/spec/signals.js';
export type { Warning } from '../../synthesis/spec/warning.js';
export { explain, type Explained } from './explanation.js';
export type { SpecificationInput } from './input.js';
export type { Quote, Run, RunStep } from './run.js';

export interface Signal {
  name: string;
  type: ScalarType;
  /** False, the number nearest to 0, or the first name. */
  rest: Value;
}

export interface Synthesised {
  realizable: boolean;
  latches: number;
  gates: number;
  /** The signals that the person sets, and those of the circuit. */
  theirs: Signal[];
  own: Signal[];
  /** The circuit shows its signals before the person sets hers. */
  leads: boolean;
  isShield: boolean;
  /** An automaton has no requirements that an explanation could name. */
  hasRequirements: boolean;
  warnings: readonly Warning[];
  drawing: Drawing;
}

/** The specification in hand, and its checked circuit. */
export class SpecificationSession {
  private held!: { specification: Specification; circuit: Circuit; answer: Answer; runner: Runner };
  private thread: Promise<JobThread | undefined> | undefined;

  /** `startThread` gives a second thread, where there can be one. */
  constructor(
    private readonly onProgress: (progress: Progress) => void,
    private readonly startThread: () => Promise<JobThread | undefined>,
  ) {}

  async synthesise(input: SpecificationInput, upright: boolean): Promise<Synthesised> {
    const monitor = this.newMonitor();
    const specification = specificationOf(input, monitor);
    const thread = await (this.thread ??= this.startThread());
    const shield = input.shield ? { patience: input.patience.trim() ? Number(input.patience) : undefined } : undefined;
    const options = { counterStrategy: true, shield, calm: input.calm };
    const { answer, synthesis } = await synthesizeOnThreads(specification, options, thread, monitor);
    const [realizable, circuit] = [answer.realizable, (synthesis.controller ?? synthesis.counterStrategy)!];
    const verdict = checkAnswer(specification, { ...answer, circuit: answer.circuit! }, monitor);
    if (!verdict.ok) throw new Error(`the result is wrong, please report it: ${verdict.message}`);
    const unused = realizable && !shield ? unusedPins(specification, circuit, input.calm, monitor.work, monitor) : [];
    const drawing = drawingOr(
      () => mealySvg(specification, circuit, monitor, upright),
      'The machine is too large to draw here. It can still be run and downloaded.',
    );
    const { vertices: states, edges: transitions } = LABELLED_SVG_CAPACITY;
    const limits = { states, transitions, work: Infinity };
    const table = 'svg' in drawing ? mealyTable(specification, circuit, limits, monitor) : undefined;
    const runner = new Runner(specification, circuit, realizable, table, monitor);
    this.held = { specification, circuit, answer, runner };
    const [theirs, own] = [runner.panel.theirs, runner.panel.own].map((elements) =>
      elements.map((element) => ({ name: element.name, type: element.type, rest: restOf(element) })),
    );
    return {
      realizable,
      latches: circuit.latches.length,
      gates: circuit.gates.length,
      theirs,
      own,
      leads: realizable === specification.moore,
      isShield: realizable && input.shield,
      hasRequirements: specification instanceof LtlSpecification,
      warnings: [...dataOfSpecification(specification).warnings, ...unused],
      drawing,
    };
  }

  fixedAfter(given: Value[][]): (Value | undefined)[] {
    return this.held.runner.fixedAfter(given, this.newMonitor());
  }

  run(given: Value[][]): Run {
    return this.held.runner.run(given, this.newMonitor());
  }

  file(extension: string, name: string): Download {
    const [{ specification, circuit, answer }, monitor] = [this.held, this.newMonitor()];
    const warnings: string[] = [];
    const target = { name, extension, onClash: ({ message }: { message: string }) => void warnings.push(message) };
    const chunks =
      extension === '.pg'
        ? gameChunks(dataOf(answer.game(monitor)))
        : [circuitFile(target, specification, circuit, monitor)];
    return { content: blobOf(chunks), warnings };
  }

  private newMonitor(): Monitor {
    return new Monitor({ onProgress: this.onProgress });
  }
}
