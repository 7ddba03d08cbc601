import { parse } from 'node:path';
import { Monitor } from '../../../base/monitor.js';
import { gameChunks } from '../../../formats/writers.js';
import { dataOf } from '../../../game/game.js';
import { dataOfSolution } from '../../../game/solution.js';
import { checkAnswer } from '../../../synthesis/checker/check.js';
import type { Circuit } from '../../../synthesis/circuit/circuit.js';
import { diagnose, quickWarnings } from '../../../synthesis/explain/diagnosis.js';
import { type Explanation, explanationOf } from '../../../synthesis/explain/explain.js';
import { unusedPins } from '../../../synthesis/explain/unused-pins.js';
import type { Clash } from '../../../synthesis/export/code/clashes.js';
import { circuitFile } from '../../../synthesis/export/file.js';
import { dataOfSpecification, type Specification } from '../../../synthesis/spec/specification.js';
import { MOST_PATIENCE } from '../../../synthesis/shield/shield.js';
import { synthesizeOnThreads } from '../../../synthesis/synthesize.js';
import { check } from '../../../verify/verify.js';
import { command, soleOperand, timeoutOf, wholeNumber } from '../../command.js';
import { emit } from '../../files.js';
import { loadSpecification, specificationName } from '../../specification.js';
import { failureOf, WRONG_SOLUTION } from '../../status.js';
import { complain, print, ProgressLine, remark } from '../../terminal.js';
import { threadFor } from '../../threads.js';
import { checkFlags, type Flags, help, OPTIONS } from './flags.js';
import { inlineLess } from './inlining.js';
import { adviceOn } from './other-tools.js';

const REALIZABLE = 10;
const UNREALIZABLE = 20;

function encode(
  file: string,
  specification: Specification,
  circuit: Circuit,
  monitor: Monitor,
): { bytes: Uint8Array; clashes: Clash[] } {
  const { name, ext } = parse(file);
  const clashes: Clash[] = [];
  const onClash = (clash: Clash): void => void clashes.push(clash);
  return {
    bytes: circuitFile({ name, extension: ext.toLowerCase(), onClash }, specification, circuit, monitor),
    clashes,
  };
}

function proofOf(realizable: boolean, circuit: Circuit | undefined, isShield = false): string {
  if (!circuit) return "both strategies win their whole region of the specification's game";
  if (realizable && isShield) return 'the shield meets the specification, whatever the wishes';
  return realizable ? 'the controller meets the specification' : 'the counter-strategy defeats every controller';
}

/** What there is to say beyond the verdict and the reader's warnings. */
function findings(
  specification: Specification,
  realizable: boolean,
  inFull: boolean,
  monitor: Monitor,
): Partial<Explanation> {
  const data = dataOfSpecification(specification);
  if (!('formula' in data))
    return inFull ? { text: 'An automaton has no requirements that --explain could name.' } : {};
  if (inFull) return explanationOf(diagnose(data, realizable, monitor), realizable, []);
  if (realizable) return { warnings: quickWarnings(data, monitor.work, monitor) };
  return { text: 'Add --explain to see which guarantees conflict, and what would mend them.' };
}

async function synth(
  spec: string | undefined,
  flags: Flags,
  monitor: Monitor,
  progress: ProgressLine,
): Promise<number> {
  const started = performance.now();
  const name = specificationName(flags, spec);
  const specification = await loadSpecification(flags, spec, monitor);
  progress.clear();
  for (const warning of specification.warnings) complain(`warning: ${warning}`);
  const controller = !flags.realizability;
  const counterStrategy = controller && (flags.verify || flags['counter-strategy'] !== undefined);
  const shield = flags.shield ? { patience: wholeNumber('--patience', flags.patience, 0, MOST_PATIENCE) } : undefined;
  const options = { controller, counterStrategy, shield, calm: flags.calm, proof: flags.verify && !controller };
  const { synthesis, answer } = await synthesizeOnThreads(specification, options, threadFor('symbolic.cjs'), monitor);
  const { realizable, circuit } = answer;
  if (flags.verify) {
    const verdict = circuit
      ? checkAnswer(specification, { ...answer, circuit }, monitor)
      : check(dataOf(answer.solved!.game), dataOfSolution(answer.solved!.solution), monitor);
    if (!verdict.ok) {
      progress.clear();
      complain(`${name}: the result is wrong, please report it: ${verdict.message}`);
      return WRONG_SOLUTION;
    }
  }
  const file = realizable ? (flags.output ?? (flags.json ? undefined : '-')) : flags['counter-strategy'];
  const shown = synthesis.controller ?? synthesis.counterStrategy;
  const { bytes, clashes = [] } = shown && file ? encode(file, specification, shown, monitor) : {};
  progress.clear();
  if (flags.game) await emit(flags.game, gameChunks(dataOf(answer.game(monitor))));
  if (bytes && file !== '-') await emit(file!, [bytes]);
  if (!flags.json) print(realizable ? 'REALIZABLE\n' : 'UNREALIZABLE\n');
  if (bytes && file === '-') print(bytes);
  if (flags.verify && !flags.json) remark(`Verified: ${proofOf(realizable, circuit, flags.shield)}`);
  for (const { message } of clashes) complain(`warning: ${file}: ${message}`);

  const workOfVerdict = monitor.work;
  const {
    warnings: doubts = [],
    text,
    conflict = [],
    suggestions = [],
    complete,
  } = findings(specification, realizable, flags.explain === true, monitor);
  const isPlain = synthesis.controller && !shield;
  const warnings = [
    ...doubts,
    ...(isPlain ? unusedPins(specification, synthesis.controller, flags.calm === true, workOfVerdict, monitor) : []),
  ];
  progress.clear();
  for (const { message } of warnings) complain(`warning: ${message}`);
  if (text && (flags.explain || !flags.json)) remark(text);
  if (flags.json) {
    const line = {
      file: name,
      realizable,
      latches: synthesis.controller?.latches.length ?? null,
      gates: synthesis.controller?.gates.length ?? null,
      seconds: Number(((performance.now() - started) / 1000).toFixed(6)),
      verified: flags.verify === true,
      warnings: [...dataOfSpecification(specification).warnings, ...clashes, ...warnings],
      ...(flags.explain && !realizable ? { conflict, suggestions } : {}),
      complete,
    };
    print(`${JSON.stringify(line)}\n`);
  }
  return realizable ? REALIZABLE : UNREALIZABLE;
}

export const run = command({
  help,
  options: OPTIONS,
  adviceOn,
  async run(flags, operands) {
    const spec = operands.length > 0 ? soleOperand(operands, 'specification') : undefined;
    checkFlags(flags, spec);
    inlineLess();
    const progress = new ProgressLine();
    const monitor = new Monitor({ timeout: timeoutOf(flags.timeout), onProgress: progress.onProgress });
    try {
      return await progress.during(() => synth(spec, flags, monitor, progress));
    } catch (error) {
      const { status, message } = failureOf(error, specificationName(flags, spec));
      complain(message);
      return status;
    }
  },
});
