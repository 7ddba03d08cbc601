// The entry of the thread that `threadFor` starts.
import { parentPort, workerData } from 'node:worker_threads';
import { loadBundle } from './bundles.js';

process.getBuiltinModule ??= require;
const { bundle, job, finishes } = workerData;
parentPort!.postMessage(
  (loadBundle(bundle) as { runJob(job: unknown, finishes: Int32Array): unknown }).runJob(job, finishes),
);
