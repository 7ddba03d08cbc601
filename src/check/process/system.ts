import { InputError, withinMemory } from '../../base/errors.js';
import { Monitor, type WorkOptions } from '../../base/monitor.js';
import { type Diagnostic, diagnosticText } from '../../formats/diagnostic.js';
import { readAll, type Reader } from '../../formats/encoding.js';
import type { ParseOptions } from '../../formats/game-reader.js';
import { type SourceText, TextReader } from '../../formats/source-text.js';
import { type Model, type ModelData, modelOf } from '../model/model.js';
import { signatureOf } from '../typing/equations.js';
import { NO_INFERENCE } from '../typing/inference.js';
import type { Signature } from '../typing/signature.js';
import { Typer } from '../typing/typer.js';
import { Exploration } from './exploration.js';
import { defineGlobals } from './globals.js';
import { explainingLimits } from './growth.js';
import { lostCommunications, whyAbsent } from './names/slips.js';
import { suppliesOf } from './names/supply.js';
import { type Process, reachedFrom } from './process.js';
import { checkGuarded, mayEnd } from './recursion.js';
import { snapshotOf } from './snapshot.js';
import type { Facts } from './steps/context.js';
import { parseSystemSyntax } from './text/parser.js';
import { ProcessTyper } from './text/typer.js';
import { EquationChecks } from '../data/overlaps.js';

/** For the search for overlapping equations: at least so much work, and this share of what exploring took. */
const [OVERLAP_WORK, OVERLAP_SHARE] = [200_000, 1 / 50];

export class SystemData {
  readonly signature: Signature;
  readonly warnings: readonly Diagnostic[];
  private readonly initial: Process;
  private readonly facts: Facts;
  private readonly equationChecks = new EquationChecks();
  private readonly overlaps: Diagnostic[] = [];
  private begun: Exploration | undefined;

  constructor(source: SourceText) {
    const { declarations, globals, definitions, initial } = parseSystemSyntax(source);
    for (const { name, sort, at } of globals)
      declarations.symbols.push({ name, sort: sort!, at, isConstructor: false });
    this.signature = signatureOf([declarations], true, NO_INFERENCE);
    const typer = new Typer(this.signature, source, NO_INFERENCE);
    defineGlobals(globals, typer);
    this.initial = new ProcessTyper(definitions, typer).process(initial);
    const processes = reachedFrom(this.initial);
    checkGuarded(processes, source);
    this.facts = { source, supplies: suppliesOf(processes), mayEnd: mayEnd(processes) };
    this.warnings = lostCommunications(this.initial, this.facts.supplies, source);
  }

  /** All calls share it. */
  exploration(monitor: Monitor): Exploration {
    return (this.begun ??= new Exploration(this.initial, this.facts, monitor));
  }

  whyAbsent(action: string): string | undefined {
    return whyAbsent(action, this.initial, this.facts.supplies, this.facts.source);
  }

  /** What has shown in the states so far, and in the equations that they took. */
  findings(monitor: Monitor): Diagnostic[] {
    const { context, labels } = this.exploration(monitor);
    const used = new Map([...context.evaluator.tried]);
    for (const [{ rules }, { samples }] of context.compiler.equations) if (samples.length > 0) used.set(rules, samples);
    monitor.within(OVERLAP_WORK + OVERLAP_SHARE * monitor.work, () =>
      this.equationChecks.run(this.signature, used, monitor, (warning) => this.overlaps.push(warning)),
    );
    return [...labels.warnings, ...this.overlaps];
  }

  /** With the warnings of the text and of its states. */
  wholeModel(monitor: Monitor): ModelData {
    const exploration = this.exploration(monitor);
    explainingLimits(exploration, () => exploration.search(monitor));
    return { ...snapshotOf(exploration), warnings: [...this.warnings, ...this.findings(monitor)] };
  }
}

/** The data behind a system; not exported by the package. */
export let dataOfSystem: (system: System) => SystemData;
let systemOf: (data: SystemData) => System;

/** Processes in mCRL2. It keeps the states that checks have explored, so that later ones need not explore them again. */
export class System {
  readonly #data: SystemData;

  private constructor(data: SystemData) {
    this.#data = data;
  }

  static {
    systemOf = (data) => new System(data);
    dataOfSystem = (system) => {
      if (!(system instanceof System)) throw new InputError('expected a System, as parseSystem makes it');
      return system.#data;
    };
  }

  /** Slips in its text that remove behaviour. */
  get warnings(): string[] {
    return this.#data.warnings.map(diagnosticText);
  }
}

export function systemReader(file: string | undefined, monitor: Monitor): Reader<SystemData> {
  return new TextReader((source) => new SystemData(source), file, monitor);
}

/** Reads the text of an `.mcrl2` file. */
export function parseSystem(text: string | Uint8Array, options: ParseOptions = {}): System {
  const monitor = new Monitor(options);
  return withinMemory(() => systemOf(readAll(text, systemReader(options.file, monitor), options.file, monitor)));
}

/** All states that the system can reach, numbered breadth first from 0. */
export function statesOf(system: System, options: WorkOptions = {}): Model {
  return withinMemory(() => modelOf(dataOfSystem(system).wholeModel(new Monitor(options))));
}
