import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../base/errors.js';
import type { Imports } from '../synthesis/read/spectra/imports.js';
import { fileError } from './system-errors.js';

/** Reads what a specification imports, from its own folder. For a stream, that is the working one. */
export function importsBeside(source: unknown): Imports {
  return (path) => {
    const main = source instanceof URL ? fileURLToPath(source) : source;
    const file = resolve(typeof main === 'string' ? dirname(main) : '.', path);
    try {
      // A pipe or a device might never end.
      if (!statSync(file).isFile()) throw new InputError('it is no plain file');
      return readFileSync(file);
    } catch (error) {
      throw fileError(error, 'read', file);
    }
  };
}
