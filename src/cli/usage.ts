import { fittingCommand, headOf } from './fitting-command.js';
import { BAD_INPUT, DONE, failureOf } from './status.js';
import { unknownName } from './suggest.js';
import { complain, print } from './terminal.js';

/** Set by the build. */
declare const LEEWAY_VERSION: string;

const COMMANDS: Record<string, string> = {
  solve: 'find the winners and winning strategies of parity games',
  verify: "check a game's solution, or a circuit against its specification",
  trace: 'show strategy iteration round by round',
  generate: 'write a random game or one of a known family',
  synth: 'build a controller from Spectra, LTL, TLSF or an automaton',
  check: 'check formulas of the mu-calculus on a model',
  states: 'list the states of an mCRL2 model',
  draw: 'draw a game as SVG or DOT',
  explore: 'games, specifications and models in the browser',
};

const HELP = `Usage: leeway COMMAND [options]

Commands:
${Object.entries(COMMANDS)
  .map(([name, purpose]) => `  ${name.padEnd(10)}${purpose}`)
  .join('\n')}

Examples:
  leeway solve game.pg
  leeway solve game.pg.gz -o game.sol
  leeway verify game.pg.gz game.sol

'leeway COMMAND --help' tells more; 'leeway --version' prints the version.
Exit status: 0 done, 1 wrong or false, 2 bad input or usage, 3 out of time
or memory, or past a limit; synth ends in 10 (realizable) or 20.
`;

/** Answers a first argument that is no command. Returns the exit status. */
export function usage(name: string | undefined, args: string[]): number {
  if (name === undefined) {
    process.stderr.write(HELP);
    return BAD_INPUT;
  }
  if (['help', '--help', '-h', '--version', '-V'].includes(name)) {
    print(/v/i.test(name) ? `${LEEWAY_VERSION}\n` : HELP);
    return DONE;
  }
  const message = name.startsWith('-')
    ? `the command comes before its options; ${unknownName('option', name, ['--help', '--version'])}`
    : unknownName('command', name, Object.keys(COMMANDS));
  const isFile = !name.startsWith('-') && (/[./]/.test(name) || headOf(name) !== '');
  complain(isFile ? `unknown command '${name}'; did you mean '${fittingCommand([name, ...args])}'?` : message);
  return BAD_INPUT;
}

/** Reports an error that no command has caught. Returns the exit status. */
export function report(error: unknown): number {
  const { status, message } = failureOf(error);
  complain(message);
  return status;
}
