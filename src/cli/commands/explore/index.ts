import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { command, wholeNumber } from '../../command.js';
import { checkOutput, emit } from '../../files.js';
import { DONE } from '../../status.js';
import { complain, print } from '../../terminal.js';
import { GivenFiles } from './given-files.js';
import { type Resource, servePage } from './page-server.js';

/** Browsers keep the page's work by address, so it is the same in each run. */
const PORT = 7373;
const SPARE_PORTS = 20;

const help = `Usage: leeway explore [FILE...] [options]

Serves a page on this machine alone, where you can edit, solve and play a game,
synthesise and simulate a controller, or check a model. A FILE is a game, a
specification, a model or a formula. The files that Spectra imports come along,
as does NAME.mcrl2 beside NAME.aut. Ctrl-C stops the server.

Options:
  --port N             the port to listen on (default: ${PORT}; 0: any free one)
  --no-open            print the address without opening a browser
  --min-parity         the least priority seen infinitely often decides
  --ins A,B  --outs C,D  --moore  --param NAME=VALUE
                       fill the fields of a specification, as for leeway synth
  -o, --output FILE    only write the page, one file with the FILEs in it

Examples:
  leeway explore
  leeway explore arbiter.tlsf
  leeway explore protocol.mcrl2 delivery.mcf
  leeway explore game.pg.gz --port 8080 --no-open
  leeway explore door.ltl --outs open -o exercise.html
`;

/** Where web/index.html learns of the files. */
const NO_FILES = '<meta name="leeway-game" content="" />';

function pageWith(facts: URLSearchParams): Buffer {
  const page = readFileSync(join(__dirname, '../web/index.html'), 'utf8');
  return Buffer.from(page.replace(NO_FILES, NO_FILES.replace('""', `"${String(facts).replaceAll('&', '&amp;')}"`)));
}

function openBrowser(address: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['cmd', '/c', 'start', ''] };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => complain('could not start a browser; open the address yourself'))
    .unref();
}

export const run = command({
  help,
  options: {
    port: 'string',
    'no-open': 'boolean',
    'min-parity': 'boolean',
    ins: 'list',
    outs: 'list',
    moore: 'boolean',
    param: 'list',
    output: 'string',
  },
  async run(values, operands) {
    const port = wholeNumber('--port', values.port, 0, 65535);
    for (const operand of operands) checkOutput(values.output, operand);
    const files = new GivenFiles(operands);
    await files.read();
    for (const source of files.sources) checkOutput(values.output, source);
    const settings = {
      parity: values['min-parity'] ? 'min' : 'max',
      inputs: values.ins?.join(', '),
      outputs: values.outs?.join(', '),
      moore: values.moore ? 'true' : undefined,
      parameters: values.param?.join(', '),
    };
    /** `run` tells a reload, which keeps the edits, from the opening of something new. */
    const factsFor = (run: string): URLSearchParams =>
      new URLSearchParams([
        ['run', run],
        ...files.all.flatMap(({ path, stamp, problem }) => [
          ['stamp', stamp],
          ['problem', problem ?? ''],
          ['name', path],
        ]),
        ...Object.entries(settings).filter((entry): entry is [string, string] => entry[1] !== undefined),
      ]);

    if (values.output !== undefined) {
      const facts = factsFor(JSON.stringify([files.all.map(({ stamp }) => stamp), settings]));
      for (const { body } of files.all) facts.append('data', gzipSync(body).toString('base64url'));
      await emit(values.output, [pageWith(facts)]);
      return DONE;
    }
    const started = String(Date.now());
    const resources = new Map<string, () => Promise<Resource>>();
    const offerFiles = (): void =>
      files.all.forEach(({ body }, i) =>
        resources.set(`/game${i || ''}`, async () => ({ type: 'application/octet-stream', body })),
      );
    offerFiles();
    resources.set('/', async () => {
      await files.refresh();
      offerFiles();
      return { type: 'text/html; charset=utf-8', body: pageWith(factsFor(started)) };
    });
    const server = await servePage(resources, port ?? PORT, port === undefined ? SPARE_PORTS : 0);
    const taken = (server.address() as AddressInfo).port;
    if (port === undefined && taken !== PORT)
      complain(`warning: port ${PORT} is in use, so this page keeps its work apart from that one's`);
    const address = `http://127.0.0.1:${taken}/`;
    print(`Leeway's explorer is at ${address} (Ctrl-C stops it)\n`);
    if (!values['no-open']) openBrowser(address);
    await once(server, 'close');
    return DONE;
  },
});
