import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

export const CORPUS = resolve(process.env.LEEWAY_CORPUS ?? '../shared');
export const hasCorpus = existsSync(join(CORPUS, 'games'));

const folder = mkdtempSync(join(tmpdir(), 'leeway-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const scratchFile = (name) => join(folder, name);
export const nameOf = (path) => basename(path).replace(/\.\w+$/, '');

/** An uncompressed copy of a file of the corpus. */
export function unpacked(path) {
  const copy = scratchFile(basename(path, '.gz'));
  const bytes = readFileSync(join(CORPUS, path));
  writeFileSync(copy, path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  return copy;
}

export function unpackedFolder(path) {
  return readdirSync(join(CORPUS, path)).map((name) => unpacked(join(path, name)));
}

/** The rows of a folder's table, without its header. */
export function rowsOf(folder, name = 'expected.tsv') {
  const lines = readFileSync(join(CORPUS, folder, name), 'utf8')
    .trim()
    .split('\n');
  return lines.slice(1).map((line) => line.split('\t'));
}
