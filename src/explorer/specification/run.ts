// A circuit run step by step, and what there is to say about the run.
import type { Monitor } from '../../base/monitor.js';
import { TRUE } from '../../bdd/bdd.js';
import { blame, shortText } from '../../synthesis/checker/blame.js';
import type { Circuit } from '../../synthesis/circuit/circuit.js';
import { brokenOn, UNSAFE } from '../../synthesis/circuit/status.js';
import { wishFor } from '../../synthesis/circuit/wishes.js';
import type { MealyTable } from '../../synthesis/export/mealy-table.js';
import { dataOfLtl, LtlSpecification } from '../../synthesis/spec/ltl.js';
import { asWritten, isAssumption, type Outline, type Requirement } from '../../synthesis/spec/requirements.js';
import type { Value } from '../../synthesis/spec/signals.js';
import type { Specification } from '../../synthesis/spec/specification.js';
import { Overrulings, type Reason } from './overruling.js';
import { letterOf, Panel, through, valueIn } from './panel.js';
import { brokenIn, forcedAfter, type Letter } from './prefix.js';

/** So many of the latest overrulings get a reason. */
const EXPLAINED = 3;
const FILLING_WORK = 20_000_000;

/** A requirement. Only one from an imported file has a `file`. */
export interface Quote {
  file: string | undefined;
  line: number;
  text: string;
}

export const quoteOf = (one: Requirement): Quote => ({ file: one.file, line: one.line, text: shortText(one) });

export interface RunStep {
  /** For each of the person's signals, and then for each of the circuit's. */
  values: Value[];
  /** The assumptions that it breaks; against an environment, the guarantees. */
  broken: Quote[];
  /** False where a shield reports that the guarantees cannot be kept from here. */
  isSafe: boolean;
  /** The outputs that a shield has set against the wish. */
  overruled: string[];
  reason?: { kind: Reason['kind']; guarantees: Quote[] };
}

export interface Run {
  /** The last is the coming one. */
  steps: RunStep[];
  /** In the drawing. */
  state: number | undefined;
  /** Against an environment: the latest steps after which it is where it was, and what fails if they repeat. */
  defeat?: { loopStart: number; part?: { text: string; step: number } };
}

export class Runner {
  readonly panel: Panel;
  private readonly outline: Outline | undefined;
  private readonly overrulings: Overrulings | undefined;
  private reasons = new Map<string, Reason>();

  /** `table` is that of the drawing. */
  constructor(
    private readonly specification: Specification,
    private readonly circuit: Circuit,
    private readonly isController: boolean,
    private readonly table: MealyTable | undefined,
    monitor: Monitor,
  ) {
    this.panel = new Panel(specification, circuit);
    this.outline = specification instanceof LtlSpecification ? dataOfLtl(specification).outline(monitor) : undefined;
    this.overrulings = circuit.reporting && new Overrulings(specification, this.panel, this.outline);
  }

  /** For each of the person's signals, its value in the step after these, if the assumptions fix it. */
  fixedAfter(given: readonly Value[][], monitor: Monitor): (Value | undefined)[] {
    const { panel, specification } = this;
    const assumptions = this.isController ? this.duties : [];
    const forced = monitor.within(FILLING_WORK, () =>
      forcedAfter(this.lettersOf(given), assumptions, specification.inputs, monitor),
    );
    return panel.theirs.map((element) =>
      element.bits.every((bit) => forced?.has(bit)) ? valueIn(forced!, element) : undefined,
    );
  }

  /** `given` has the person's values for each step, and last those that she is about to give. */
  run(given: readonly Value[][], monitor: Monitor): Run {
    const { panel, table, duties } = this;
    const states: string[] = [];
    const letters = this.lettersOf(given, states);
    const broken = brokenIn(letters, duties, monitor);
    const steps = letters.map((letter, step): RunStep => {
      // A shield forgives what was broken, and reports in its own way. The page says what its generated code would.
      const reported = (one: Requirement): boolean =>
        letter.get(brokenOn(one.line)) === true &&
        (broken[step].includes(one) || (!broken[step].some(({ line }) => line === one.line) && !one.isImplied));
      const isOverruled = (bit: string): boolean =>
        letter.has(wishFor(bit)) && letter.get(wishFor(bit)) !== letter.get(bit);
      return {
        values: [...panel.theirs, ...panel.own].map((element) => valueIn(letter, element)),
        broken: asWritten(this.overrulings ? duties.filter(reported) : broken[step]).map(quoteOf),
        isSafe: !letter.get(UNSAFE),
        overruled: panel.own.flatMap(({ name, bits }) => (this.overrulings && bits.some(isOverruled) ? name : [])),
      };
    });
    this.addReasons(steps, letters, given, monitor);
    const past = letters.slice(0, -1);
    return {
      steps,
      state: table && past.reduce((from, letter) => stateAfter(table, from, letter), 0),
      defeat: this.isController ? undefined : this.defeatIn(past, states, monitor),
    };
  }

  /** What the person owes. */
  private get duties(): Requirement[] {
    return this.outline?.requirements.filter((one) => isAssumption(one) === this.isController) ?? [];
  }

  private lettersOf(given: readonly Value[][], states?: string[]): Letter[] {
    const { panel, circuit } = this;
    const letters = given.map((values) => letterOf(panel.theirs, values));
    return panel.recorded(through(circuit.reporting ?? circuit, letters, states));
  }

  private addReasons(steps: RunStep[], letters: Letter[], given: readonly Value[][], monitor: Monitor): void {
    const known = this.reasons;
    this.reasons = new Map();
    for (const [i, step] of [...steps.entries()].filter(([, step]) => step.overruled.length > 0).slice(-EXPLAINED)) {
      const key = JSON.stringify(given.slice(0, i + 1));
      const reason = known.get(key) ?? this.overrulings!.reasonFor(letters.slice(0, i + 1), step.isSafe, monitor);
      this.reasons.set(key, reason);
      step.reason = { kind: reason.kind, guarantees: reason.guarantees.map(quoteOf) };
    }
  }

  private defeatIn(past: readonly Letter[], states: readonly string[], monitor: Monitor): Run['defeat'] {
    const { outline, specification } = this;
    const loopStart = states.slice(0, -1).lastIndexOf(states[past.length]);
    if (loopStart < 0) return undefined;
    // A counter that the environment does not read need not repeat with it.
    const pins = [...specification.inputs, ...specification.outputs];
    const named = past.map((letter) => Object.fromEntries(pins.map((name) => [name, letter.get(name)!])));
    const run = { stem: named.slice(0, loopStart), loop: named.slice(loopStart) };
    const blamed = outline && blame(outline, run, 'guarantees', monitor);
    return { loopStart, part: blamed && { text: shortText(blamed.requirement), step: blamed.step } };
  }
}

function stateAfter({ bdd, signals, states }: MealyTable, state: number, letter: Letter): number {
  const high = new Set(signals.filter(({ name }) => letter.get(name)).map(({ level }) => level));
  for (const [target, letters] of states[state]) {
    let node = letters;
    while (node > TRUE) node = bdd[high.has(bdd.level(node)) ? 'high' : 'low'](node, bdd.level(node));
    if (node === TRUE) return target;
  }
  throw new Error('the drawing lacks a step of the circuit, please report it');
}
