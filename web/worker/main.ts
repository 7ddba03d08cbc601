import { typedError } from '../../src/base/errors.js';
import { type Diagnostic, diagnosticOf } from '../../src/formats/diagnostic.js';
import type { Progress } from '../../src/index.js';
import { runJob } from '../../src/synthesis/engines/rival.js';
import { explain } from './explanation.js';
import { FileInspection } from './file-inspection.js';
import { ModelSession } from './model-session.js';
import { Session } from './session.js';
import { SpecificationSession } from './specification-session.js';

export interface Call {
  service: keyof Services;
  method: string;
  args: unknown[];
}

/** Each call gets one result or failure, in the order of the calls. */
export type Reply = { progress: Progress } | { result: unknown } | { failure: Diagnostic };

const reply = (message: Reply): void => postMessage(message);
const onProgress = (progress: Progress): void => reply({ progress });

/** The page starts a worker for each, so that it can stop one alone. */
const services = {
  game: new Session(onProgress),
  specification: new SpecificationSession(onProgress),
  explanation: { explain },
  model: new ModelSession(onProgress),
  file: new FileInspection(onProgress),
  rival: { isReady: () => true, runJob },
};
export type Services = typeof services;

let queue = Promise.resolve();

onmessage = ({ data: { service, method, args } }: MessageEvent<Call>) => {
  queue = queue.then(async () => {
    try {
      reply({ result: await Reflect.apply(Reflect.get(services[service], method), services[service], args) });
    } catch (thrown) {
      reply({ failure: diagnosticOf(typedError(thrown) as Error) });
    }
  });
};
