import { extname } from 'node:path';
import type { Monitor } from '../../../base/monitor.js';
import { findEvidence } from '../../../check/checker.js';
import { drawEvidenceDot, drawEvidenceSvg } from '../../../check/evidence/drawing.js';
import type { Evidence } from '../../../check/evidence/evidence.js';
import { evidenceText } from '../../../check/evidence/wording.js';
import { modelChunks } from '../../../check/model/aut-writer.js';
import { dataOfModel } from '../../../check/model/model.js';
import { type Diagnostic, diagnosticText } from '../../../formats/diagnostic.js';
import { printable } from '../../../formats/printable.js';
import { gameChunks } from '../../../formats/writers.js';
import { dataOf } from '../../../game/game.js';
import { emit } from '../../files.js';
import { DONE, failureOf } from '../../status.js';
import { complain, print, type ProgressLine, remark } from '../../terminal.js';
import type { Checked } from './check-formula.js';
import type { Flags } from './flags.js';
import type { GivenFormula } from './formulas.js';
import type { LoadedModel } from './model.js';

const FAILS = 1;

function evidenceChunks(file: string, evidence: Evidence): Iterable<Uint8Array> {
  const extension = extname(file).toLowerCase();
  if (extension !== '.svg' && extension !== '.dot') return modelChunks(dataOfModel(evidence.model));
  return [Buffer.from((extension === '.svg' ? drawEvidenceSvg : drawEvidenceDot)(evidence))];
}

function jsonOf(
  name: string,
  { holds, product: { game }, seconds }: Checked,
  loaded: LoadedModel,
  verified: boolean | undefined,
): string {
  const { explore, ...others } = seconds;
  const sizes = { ...loaded.counts(), vertices: game.vertexCount, edges: game.edgeCount };
  const rounded = Object.fromEntries(
    Object.entries({ read: loaded.seconds + explore, ...others }).map(([phase, time]) => [
      phase,
      Number(time.toFixed(6)),
    ]),
  );
  return JSON.stringify({ formula: name, holds, ...sizes, seconds: rounded, verified });
}

/** All that the command prints and writes. A verdict and a failure each return their exit status. */
export class Report {
  /** A formula that is `alone` gets its evidence printed. */
  constructor(
    private readonly flags: Flags,
    private readonly alone: boolean,
    private readonly progress: ProgressLine,
  ) {}

  readonly warn = (warning: Diagnostic): void => {
    this.progress.clear();
    complain(`warning: ${diagnosticText(warning)}`);
  };

  async verdict({ name }: GivenFormula, checked: Checked, loaded: LoadedModel, monitor: Monitor): Promise<number> {
    const { flags, alone } = this;
    const { holds, product } = checked;
    const explains = alone && !flags.json && (!holds || flags.evidence !== undefined || flags['show-states']);
    const evidence = explains || flags.evidence ? findEvidence(checked, monitor) : undefined;
    this.progress.clear();
    if (flags.json) print(`${jsonOf(name, checked, loaded, flags.verify)}\n`);
    else if (alone)
      print(`${holds}\n${explains ? evidenceText(evidence!, holds, product.model, flags['show-states']) : ''}`);
    else print(`${String(holds).padEnd(5)}  ${printable(name.replace(/\s+/g, ' '))}\n`);
    if (flags.verify && !flags.json) remark("Verified: both strategies win their whole region of the formula's game");
    // After the verdict, which evidence that is too large to draw must not cost the user.
    if (flags.game) await emit(flags.game, gameChunks(dataOf(product.game)));
    if (flags.evidence) await emit(flags.evidence, evidenceChunks(flags.evidence, evidence!));
    return holds ? DONE : FAILS;
  }

  failure({ name, place }: GivenFormula, error: unknown): number {
    const { status, message } = failureOf(error, place);
    if (this.flags.json) print(`${JSON.stringify({ formula: name, error: message })}\n`);
    complain(message);
    return status;
  }
}
