import { parentPort, workerData } from 'node:worker_threads';
import { type Request, solveFile } from './solve-file.js';

parentPort?.on('message', async (file: string) =>
  parentPort?.postMessage(await solveFile(file, workerData as Request)),
);
