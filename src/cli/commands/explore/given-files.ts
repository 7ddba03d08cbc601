import { basename, dirname, resolve } from 'node:path';
import { LeewayError } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { placementOf } from '../../../explorer/files/placement.js';
import { readAll } from '../../../formats/encoding.js';
import { importsBeside } from '../../../node/imports.js';
import { spectraReader } from '../../../synthesis/read/spectra/reader.js';
import { dataBeside } from '../../data-beside.js';
import { failureOf } from '../../status.js';
import { complain } from '../../terminal.js';
import { GivenFile, type PageFile, pageFile } from './given-file.js';

/** The files that the command was given, and those that `leeway check` and `leeway synth` would read with them. */
export class GivenFiles {
  private readonly files: GivenFile[];
  private imports: PageFile[] = [];
  private specification: GivenFile | undefined;

  constructor(operands: readonly string[]) {
    this.files = operands.map((operand) => new GivenFile(operand));
  }

  get all(): PageFile[] {
    return [...this.files, ...this.imports];
  }

  /** Where they are on disk. */
  get sources(): string[] {
    const imported = this.imports.map(({ path }) => resolve(dirname(this.specification!.operand), path));
    return [...this.files.map(({ operand }) => operand), ...imported];
  }

  /** A broken one is refused here. */
  async read(): Promise<void> {
    const { files } = this;
    for (const file of files) await file.read();
    const { model, source, specification, left } = placementOf(files);
    for (const [{ name }, reason] of left) complain(`warning: ${name} was not opened: ${reason}`);
    if (model && !source) await this.addData(dataBeside(model.operand));
    this.specification = specification;
    this.readImports();
  }

  /** Picks up what has changed on disk. */
  async refresh(): Promise<void> {
    for (const file of this.files) await file.refresh();
    try {
      this.readImports();
    } catch (error) {
      // The page reads the specification too, and shows the fault in its place.
      if (!(error instanceof LeewayError)) throw error;
    }
  }

  private async addData(operand: string | undefined): Promise<void> {
    if (operand === undefined) return;
    const file = new GivenFile(operand);
    await file.read().then(
      // The page shows the job of the last file, which this must not change.
      () => this.files.unshift(file),
      (error) => complain(`warning: ${failureOf(error, file.name).message}. These declarations are not used`),
    );
  }

  private readImports(): void {
    const { specification } = this;
    this.imports = [];
    if (specification?.kind !== 'spectra') return;
    const [{ operand, name, body }, monitor] = [specification, new Monitor()];
    const imports = (path: string): Uint8Array => {
      const text = Buffer.from(importsBeside(operand)(path)!);
      if (!this.files.some((file) => file.path === basename(path) && file.body.equals(text)))
        this.imports.push(pageFile(path, text));
      return text;
    };
    readAll(body, spectraReader({ file: name, imports }, monitor), name, monitor);
  }
}
