import { diagnosticOf, typedError } from '../../src/explorer/failures.js';
import { FileInspection } from '../../src/explorer/files/index.js';
import { GameSession } from '../../src/explorer/game/index.js';
import { ModelSession } from '../../src/explorer/model/index.js';
import { explain, runJob, SpecificationSession } from '../../src/explorer/specification/index.js';
import type { Progress } from '../../src/index.js';
import type { Call, Reply } from './messages.js';
import { startThread } from './thread.js';

const reply = (message: Reply): void => postMessage(message);
const onProgress = (progress: Progress): void => reply({ progress });

/** The page starts a worker for each, so that it can stop one alone. */
const services = {
  game: new GameSession(onProgress),
  specification: new SpecificationSession(onProgress, startThread),
  explanation: { explain },
  model: new ModelSession(onProgress),
  file: new FileInspection(onProgress),
  rival: { isReady: () => true, runJob },
};
export type Services = typeof services;

let queue = Promise.resolve();

onmessage = ({ data: { service, method, args } }: MessageEvent<Call<keyof Services>>) => {
  queue = queue.then(async () => {
    try {
      reply({ result: await Reflect.apply(Reflect.get(services[service], method), services[service], args) });
    } catch (thrown) {
      reply({ failure: diagnosticOf(typedError(thrown) as Error) });
    }
  });
};
