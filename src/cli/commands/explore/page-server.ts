import { createServer, type Server } from 'node:http';
import { InputError } from '../../../base/errors.js';
import { codeOf } from '../../../node/system-errors.js';

export interface Resource {
  readonly type: string;
  readonly body: Buffer;
}

/** A site on the internet can point a name of its own at 127.0.0.1; its requests then carry that name. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** Serves a fixed set of paths, on loopback only. Port 0 takes a free one. If another is in use, the `spare` next ones are tried. */
export function servePage(
  resources: ReadonlyMap<string, () => Promise<Resource>>,
  port: number,
  spare: number,
): Promise<Server> {
  const server = createServer((request, response) => {
    const send = (status: number, { type, body }: Resource): void => {
      response.writeHead(status, {
        'Content-Type': type,
        'Content-Length': body.length,
        'Cache-Control': 'no-store',
        'X-Content-Type-Options': 'nosniff',
        'Cross-Origin-Resource-Policy': 'same-origin',
        // These let the page's threads share memory, which a race of two engines needs.
        'Cross-Origin-Opener-Policy': 'same-origin',
        'Cross-Origin-Embedder-Policy': 'require-corp',
        Allow: 'GET, HEAD',
      });
      response.end(body);
    };
    const refuse = (status: number, text: string): void =>
      send(status, { type: 'text/plain', body: Buffer.from(`${text}\n`) });
    const resource = resources.get((request.url ?? '').split('?')[0]);
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) refuse(403, 'This server answers only to localhost.');
    else if (request.method !== 'GET' && request.method !== 'HEAD') refuse(405, 'Method not allowed.');
    else if (!resource) refuse(404, 'Not found.');
    else
      resource().then(
        (found) => send(200, found),
        (error: Error) => refuse(500, error.message),
      );
  });
  return new Promise((resolve, reject) => {
    server.once('error', (error) => {
      if (spare > 0) return resolve(servePage(resources, port + 1, spare - 1));
      const cause = codeOf(error) === 'EADDRINUSE' ? 'it is in use' : error.message;
      reject(new InputError(`cannot listen on port ${port}: ${cause}; choose another with --port`));
    });
    server.listen(port, '127.0.0.1', () => resolve(server));
  });
}
