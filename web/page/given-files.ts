// The files that `leeway explore` was given: it serves them, or has written them into the page.
import type { Fields } from './keeper.js';
import { bytesOf } from './link.js';

export interface GivenFile {
  readonly name: string;
  /** Changes with its text. */
  readonly stamp: string;
  /** Why it could not be read again from the disk. */
  readonly problem: string;
  load(): Promise<File>;
}

/** What is set beside the files. */
export interface Settings {
  readonly minParity?: boolean;
  readonly specification?: Fields;
}

export function givenFiles(): { run: string; files: GivenFile[]; settings: Settings } {
  const facts = new URLSearchParams(document.querySelector<HTMLMetaElement>('meta[name=leeway-game]')!.content);
  const [stamps, problems, data] = ['stamp', 'problem', 'data'].map((field) => facts.getAll(field));
  const files = facts.getAll('name').map((name, i) => ({
    name,
    stamp: stamps[i],
    problem: problems[i],
    load: async () =>
      new File([i < data.length ? bytesOf(data[i]) : await (await fetch(`game${i || ''}`)).blob()], name),
  }));
  const lists = ['inputs', 'outputs', 'parameters'].flatMap((field) =>
    facts.getAll(field).map((value) => [field, value]),
  );
  const specification = { ...Object.fromEntries(lists), moore: facts.has('moore') };
  return { run: facts.get('run') ?? '', files, settings: { minParity: facts.get('parity') === 'min', specification } };
}
