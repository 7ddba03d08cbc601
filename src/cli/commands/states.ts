import { InputError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { drawModel } from '../../check/evidence/drawing.js';
import { modelChunks } from '../../check/model/aut-writer.js';
import { type ModelData, modelOf } from '../../check/model/model.js';
import { systemReader } from '../../check/process/system.js';
import { type Diagnostic, diagnosticText } from '../../formats/diagnostic.js';
import { printable } from '../../formats/printable.js';
import { counted } from '../../formats/wording.js';
import { command, soleOperand, timeoutOf } from '../command.js';
import { checkOutput, displayName, emit, readOperand } from '../files.js';
import { DONE } from '../status.js';
import { complain, print, ProgressLine } from '../terminal.js';

const help = `Usage: leeway states [MODEL] [options]

Explores all states of the processes in an .mcrl2 file, and counts them.

Options:
  -o, --output FILE    write them: .aut, .aut.gz, .svg or .dot; '-' prints .aut
  --json               print one line of JSON
  --timeout SECONDS    give up after this long

Examples:
  leeway states protocol.mcrl2
  leeway states protocol.mcrl2 -o protocol.aut
`;

function chunksFor(output: string, model: ModelData): Iterable<Uint8Array> {
  const format = /\.(svg|dot)$/i.exec(output)?.[1].toLowerCase() as 'svg' | 'dot' | undefined;
  return format ? [Buffer.from(drawModel(modelOf(model), format))] : modelChunks(model);
}

export const run = command({
  help,
  options: { output: 'string', json: 'boolean', timeout: 'string' },
  async run({ output, json, timeout }, operands) {
    const file = soleOperand(operands, 'model');
    if (output === '-' && json) throw new InputError('--json and -o - both want standard output; give -o a file');
    if (output !== undefined && !/^-$|^\/dev\/|\.(aut(\.gz)?|svg|dot)$/i.test(output))
      throw new InputError('cannot tell the format; the name must end in .aut, .aut.gz, .svg or .dot', {
        file: output,
      });
    checkOutput(output, file);
    const progress = new ProgressLine();
    const monitor = new Monitor({ timeout: timeoutOf(timeout), onProgress: progress.onProgress });
    const warn = (warning: Diagnostic): void => complain(`warning: ${diagnosticText(warning)}`);
    const started = performance.now();
    const system = await progress.during(() => readOperand(file, systemReader(displayName(file), monitor), monitor));
    system.warnings.forEach(warn);
    const model = await progress.during(() => system.wholeModel(monitor));
    const seconds = Number(((performance.now() - started) / 1000).toFixed(6));
    model.warnings.slice(system.warnings.length).forEach(warn);
    const { counts, deadlocks } = system.exploration(monitor);
    const summary = [
      counted(counts.states, 'state'),
      counted(counts.transitions, 'transition'),
      counted(deadlocks, 'deadlock'),
    ];
    // Before the file, since a model that is too large to draw must not cost the user its size.
    if (json) print(`${JSON.stringify({ file, ...counts, deadlocks, seconds })}\n`);
    else if (output !== '-') print(`${printable(displayName(file))}: ${summary.join(', ')}\n`);
    if (output !== undefined) await emit(output, chunksFor(output, model));
    return DONE;
  },
});
