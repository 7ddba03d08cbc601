import { extname } from 'node:path';
import { InputError } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { type Background, Checker, explain } from '../../../check/checker.js';
import type { Decision } from '../../../check/decide.js';
import { drawEvidenceDot, drawEvidenceSvg } from '../../../check/evidence/drawing.js';
import type { Evidence } from '../../../check/evidence/evidence.js';
import { evidenceText } from '../../../check/evidence/wording.js';
import { dataOfFormula, type FormulaData, formulaReader } from '../../../check/formula/formula.js';
import { stateSpaceAdvice } from '../../../check/model/aut-faults.js';
import { AutReader } from '../../../check/model/aut-reader.js';
import { modelChunks } from '../../../check/model/aut-writer.js';
import { dataOfModel, type ModelData } from '../../../check/model/model.js';
import { type Diagnostic, diagnosticText } from '../../../formats/diagnostic.js';
import { readAll } from '../../../formats/encoding.js';
import { printable } from '../../../formats/printable.js';
import { gameChunks } from '../../../formats/writers.js';
import { dataOf } from '../../../game/game.js';
import { dataOfSolution } from '../../../game/solution.js';
import { check } from '../../../verify/verify.js';
import { command, timeoutOf, type Values } from '../../command.js';
import { checkOutput, displayName, emit, readOperand, sameOutput } from '../../files.js';
import { DONE, failureOf } from '../../status.js';
import { complain, print, ProgressLine, remark } from '../../terminal.js';
import { dataBeside, readModelData } from './model-data.js';
import { hiddenOf, sortsOf } from '../../../settings/sort-lists.js';

const FAILS = 1;

const help = `Usage: leeway check MODEL FORMULA... [options]
       leeway check MODEL -f FORMULA [options]

Checks formulas of the modal mu-calculus, in mCRL2's notation, on a transition
system in an .aut file; plain, gzip or bzip2. Prints true (status 0), or false
and a counterexample (status 1). Several formulas get a line each.

Options:
  -f, --formula FORMULA  a formula as text; may be repeated
  --evidence FILE        write the part of the model that settles the verdict:
                         .aut, .svg or .dot
  --game FILE            write the parity game in PGSolver's format
  --verify               prove the game's solution
  --data FILE            the .mcrl2 file that declares the model's data;
                         by default NAME.mcrl2 beside NAME.aut
  --sort NAME=V1,V2      all values of a sort that nothing declares, where the
                         labels leave the verdict open; may be repeated
  --tau NAME,...         hide these actions, such as CADP's i
  --json                 a line of JSON for each formula
  --timeout SECONDS      for reading the model, and for each formula

Examples:
  leeway check model.aut -f '[true*] <true> true'
  leeway check model.aut.gz properties/*.mcf --verify
  leeway check model.aut delivery.mcf --evidence why.svg
`;

const OPTIONS = {
  formula: 'list',
  evidence: 'string',
  game: 'string',
  verify: 'boolean',
  data: 'string',
  sort: 'list',
  tau: 'list',
  json: 'boolean',
  timeout: 'string',
} as const;

type Flags = Values<typeof OPTIONS>;

/** A formula, or why it could not be read. */
interface Task {
  /** Its file, or its text. */
  readonly name: string;
  /** How messages name it. */
  readonly place: string;
  formula?: FormulaData;
  error?: unknown;
}

function checkFlags({ formula = [], evidence, game, data }: Flags, operands: readonly string[]): void {
  const count = formula.length + operands.length - 1;
  if (operands.length === 0 || count === 0)
    throw new InputError('expected a model and a formula: leeway check MODEL FORMULA, or -f for its text');
  if (/\.mcrl2$/i.test(operands[0])) throw new InputError(stateSpaceAdvice(operands[0]), { file: operands[0] });
  const inputs = [...operands, data ?? dataBeside(operands[0]) ?? []].flat();
  if (inputs.filter((operand) => operand === '-').length > 1)
    throw new InputError('standard input can be read only once');
  if (count > 1 && (evidence ?? game))
    throw new InputError(`--${evidence ? 'evidence' : 'game'} is for one formula, but there are ${count}`);
  if (evidence === '-' || game === '-')
    throw new InputError('standard output has the verdict; give --evidence and --game a file');
  if (evidence && !/\.(aut(\.gz)?|svg|dot)$/i.test(evidence))
    throw new InputError('cannot tell the format; the name must end in .aut, .svg or .dot', { file: evidence });
  if (evidence && game && sameOutput(evidence, game))
    throw new InputError('named for both the evidence and the game', { file: game });
  for (const input of inputs) for (const output of [evidence, game]) checkOutput(output, input);
}

function evidenceChunks(file: string, evidence: Evidence): Iterable<Uint8Array> {
  const extension = extname(file).toLowerCase();
  if (extension !== '.svg' && extension !== '.dot') return modelChunks(dataOfModel(evidence.model));
  return [Buffer.from((extension === '.svg' ? drawEvidenceSvg : drawEvidenceDot)(evidence))];
}

class Session {
  private readonly progress = new ProgressLine();
  private readonly timeout: number | undefined;
  private readonly background: Background;

  constructor(
    private readonly flags: Flags,
    private readonly modelFile: string,
  ) {
    this.timeout = timeoutOf(flags.timeout);
    this.background = { sorts: sortsOf(flags.sort ?? []), tau: hiddenOf(flags.tau ?? []) };
  }

  /** The formulas are read first, so that a slip in one shows at once. */
  async run(formulaFiles: readonly string[]): Promise<number> {
    const { modelFile } = this;
    const tasks = await this.readFormulas(formulaFiles);
    let status = DONE;
    if (tasks.every(({ formula }) => !formula))
      return Math.max(...tasks.map((task) => this.reportFailure(task, task.error)));
    const started = performance.now();
    const monitor = this.newMonitor();
    const data = await readModelData(modelFile, this.flags.data, monitor, (warning) => this.warn(warning));
    const reader = new AutReader(displayName(modelFile), monitor);
    const model = dataOfModel(await this.progress.during(() => readOperand(modelFile, reader, monitor)));
    const checker = new Checker(model, { ...this.background, data }, monitor);
    const readSeconds = (performance.now() - started) / 1000;
    const unused = checker.unusedSorts(tasks.flatMap(({ formula }) => formula ?? []));
    for (const warning of [...model.warnings, ...checker.warnings, ...unused]) this.warn(warning);
    for (const task of tasks) {
      try {
        if (!task.formula) throw task.error;
        const own = await this.progress.during(() =>
          this.checkOne(task, checker, model, tasks.length === 1, readSeconds),
        );
        status = Math.max(status, own);
      } catch (error) {
        status = Math.max(status, this.reportFailure(task, error));
      }
    }
    return status;
  }

  private async readFormulas(files: readonly string[]): Promise<Task[]> {
    const texts = this.flags.formula ?? [];
    const tasks: Task[] = [
      ...files.map((file) => ({ name: file, place: displayName(file) })),
      ...texts.map((text, i) => ({ name: text, place: texts.length > 1 ? `<formula ${i + 1}>` : '<formula>' })),
    ];
    for (const [i, task] of tasks.entries()) {
      const monitor = this.newMonitor();
      const reader = formulaReader(task.place, monitor);
      try {
        task.formula = dataOfFormula(
          i < files.length
            ? await readOperand(task.name, reader, monitor)
            : readAll(task.name, reader, task.place, monitor),
        );
      } catch (error) {
        task.error = error;
      }
    }
    return tasks;
  }

  private async checkOne(
    task: Task,
    checker: Checker,
    model: ModelData,
    alone: boolean,
    readSeconds: number,
  ): Promise<number> {
    const { flags } = this;
    const monitor = this.newMonitor();
    const seconds = { read: readSeconds, build: 0, solve: 0 };
    let since = performance.now();
    const lap = (phase: 'build' | 'solve'): void => {
      seconds[phase] += (performance.now() - since) / 1000;
      since = performance.now();
    };
    const onSolved = ({ product, solution }: Decision): void => {
      lap('solve');
      const verdict = flags.verify && check(dataOf(product.game), dataOfSolution(solution), monitor);
      // Status 1 would read as a verdict, so this ends as a fault of Leeway's.
      if (verdict && !verdict.ok) throw new Error(`the game's solution is wrong: ${verdict.message}`);
      since = performance.now();
    };
    const decision = checker.decide(task.formula!, monitor, {
      onWarning: (warning) => this.warn(warning),
      onBuilt: () => lap('build'),
      onSolved,
    });
    const {
      holds,
      product: { game },
    } = decision;
    const explains = alone && !flags.json && (!holds || flags.evidence !== undefined);
    const evidence = explains || flags.evidence ? explain(decision, monitor) : undefined;
    this.progress.clear();
    if (flags.json) {
      const sizes = {
        states: model.size,
        transitions: model.targets.length,
        vertices: game.vertexCount,
        edges: game.edgeCount,
      };
      const rounded = Object.fromEntries(
        Object.entries(seconds).map(([phase, time]) => [phase, Number(time.toFixed(6))]),
      );
      print(`${JSON.stringify({ formula: task.name, holds, ...sizes, seconds: rounded, verified: flags.verify })}\n`);
    } else if (alone) print(`${holds}\n${explains ? evidenceText(evidence!, holds, model) : ''}`);
    else print(`${String(holds).padEnd(5)}  ${printable(task.name.replace(/\s+/g, ' '))}\n`);
    if (flags.verify && !flags.json) remark("Verified: both strategies win their whole region of the formula's game");
    // After the verdict, which evidence that is too large to draw must not cost the user.
    if (flags.game) await emit(flags.game, gameChunks(dataOf(game)));
    if (flags.evidence) await emit(flags.evidence, evidenceChunks(flags.evidence, evidence!));
    return holds ? DONE : FAILS;
  }

  private reportFailure({ name, place }: Task, error: unknown): number {
    const { status, message } = failureOf(error, place);
    if (this.flags.json) print(`${JSON.stringify({ formula: name, error: message })}\n`);
    complain(message);
    return status;
  }

  private warn(warning: Diagnostic): void {
    this.progress.clear();
    complain(`warning: ${diagnosticText(warning)}`);
  }

  private newMonitor(): Monitor {
    return new Monitor({ timeout: this.timeout, onProgress: this.progress.onProgress });
  }
}

export const run = command({
  help,
  options: OPTIONS,
  run(flags, operands) {
    checkFlags(flags, operands);
    return new Session(flags, operands[0]).run(operands.slice(1));
  },
});
