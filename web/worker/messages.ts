// What the page and a worker say to each other.
import type { Diagnostic } from '../../src/explorer/failures.js';
import type { Progress } from '../../src/index.js';

export interface Call<Service extends string = string> {
  service: Service;
  method: string;
  args: unknown[];
}

/** Each call gets one result or failure, in the order of the calls. */
export type Reply = { progress: Progress } | { result: unknown } | { failure: Diagnostic };
