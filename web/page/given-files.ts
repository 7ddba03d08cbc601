// The files that `leeway explore` was given: it serves them, or has written them into the page.
import type { Fields } from './keeper.js';
import { bytesOf } from './link.js';

export interface GivenFile {
  /** Its name, or for an import the path from the folder of the specification. */
  readonly path: string;
  /** Changes with its text. */
  readonly stamp: string;
  /** Why it could not be read again from the disk. */
  readonly problem: string;
  load(): Promise<Blob>;
}

/** What is set beside the files. */
export interface Settings {
  readonly minParity?: boolean;
  readonly specification?: Fields;
}

export function givenFiles(): { run: string; files: GivenFile[]; settings: Settings } {
  const facts = new URLSearchParams(document.querySelector<HTMLMetaElement>('meta[name=leeway-game]')!.content);
  const [stamps, problems, data] = ['stamp', 'problem', 'data'].map((field) => facts.getAll(field));
  const files = facts.getAll('name').map((path, i) => ({
    path,
    stamp: stamps[i],
    problem: problems[i],
    load: async () => (i < data.length ? new Blob([bytesOf(data[i])]) : (await fetch(`game${i || ''}`)).blob()),
  }));
  const lists = ['inputs', 'outputs', 'parameters'].flatMap((field) =>
    facts.getAll(field).map((value) => [field, value]),
  );
  const specification = { ...Object.fromEntries(lists), moore: facts.has('moore') };
  return { run: facts.get('run') ?? '', files, settings: { minParity: facts.get('parity') === 'min', specification } };
}
