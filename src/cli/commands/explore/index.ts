import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { InputError } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import type { FileKind } from '../../../formats/file-kind.js';
import { displaced } from './displaced.js';
import { command, wholeNumber } from '../../command.js';
import { checkedKind } from './checked-kind.js';
import { displayName, emit, readOperand } from '../../files.js';
import { type Resource, servePage } from './page-server.js';
import { DONE } from '../../status.js';
import { complain, print } from '../../terminal.js';

const help = `Usage: leeway explore [FILE...] [options]

Serves a page on this machine alone, where you can edit, solve and play a game,
synthesise and simulate a controller, or check a model. A FILE is a game, a
specification, a model or a formula. Ctrl-C stops the server.

Options:
  --port N             the port to listen on (default: any free one)
  --no-open            print the address without opening a browser
  --min-parity         the least priority seen infinitely often decides
  -o, --output FILE    only write the page, one file for any static host

Examples:
  leeway explore
  leeway explore arbiter.tlsf
  leeway explore protocol.aut delivery.mcf
  leeway explore game.pg.gz --port 8080 --no-open
`;

/** Where web/index.html learns of the files. */
const NO_GAME = '<meta name="leeway-game" content="" />';

/** The file's kind and its text, decompressed and in UTF-8. It is parsed too, so that a broken file is refused here. */
async function readText(operand: string): Promise<{ name: string; kind: FileKind; body: Buffer }> {
  const monitor = new Monitor();
  const chunks: Buffer[] = [];
  await readOperand(
    operand,
    { push: (chunk) => void chunks.push(Buffer.from(chunk)), finish: () => undefined },
    monitor,
  );
  const name = displayName(operand);
  return { name, kind: checkedKind(chunks, name, monitor), body: Buffer.concat(chunks) };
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
  options: { port: 'string', 'no-open': 'boolean', 'min-parity': 'boolean', output: 'string' },
  async run(values, operands) {
    const port = wholeNumber('--port', values.port, 0, 65535) ?? 0;
    let page = readFileSync(join(__dirname, '../web/index.html'), 'utf8');
    if (values.output !== undefined) {
      if (operands.length > 0)
        throw new InputError('-o writes the page without a file; share a game with a link from the page');
      await emit(values.output, [Buffer.from(page)]);
      return DONE;
    }
    const resources = new Map<string, Resource>();
    if (operands.length > 0) {
      // The time tells a reload, which keeps the edits, from a new run of this command.
      const facts = new URLSearchParams({ run: String(Date.now()) });
      const files = [];
      for (const operand of operands) files.push(await readText(operand));
      for (const message of displaced(files).values()) complain(`warning: ${message}`);
      for (const [i, { name, body }] of files.entries()) {
        resources.set(`/game${i || ''}`, { type: 'application/octet-stream', body });
        facts.append('name', basename(name));
      }
      facts.set('parity', values['min-parity'] ? 'min' : 'max');
      page = page.replace(NO_GAME, NO_GAME.replace('""', `"${String(facts).replaceAll('&', '&amp;')}"`));
    }
    resources.set('/', { type: 'text/html; charset=utf-8', body: Buffer.from(page) });
    const server = await servePage(resources, port);
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    print(`Leeway's explorer is at ${address} (Ctrl-C stops it)\n`);
    if (!values['no-open']) openBrowser(address);
    await once(server, 'close');
    return DONE;
  },
});
