import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/bin/leeway.cjs');
export const example = (name) => join(ROOT, 'examples', name);

export function leeway(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', input: '', maxBuffer: 2 ** 30, ...options });
}

/** A folder that goes away with the process. `file(name, content)` writes into it and returns the path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-test-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const file = (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, file };
}

const CORPUS = process.env.LEEWAY_CORPUS;
export const needsCorpus = { skip: CORPUS ? false : 'LEEWAY_CORPUS is not set' };
export const corpusPath = (...parts) => resolve(CORPUS, ...parts);

export function corpusTable(folder) {
  const [header, ...lines] = readFileSync(corpusPath(folder, 'expected.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => Object.fromEntries(line.split('\t').map((cell, i) => [header.split('\t')[i], cell])));
}
