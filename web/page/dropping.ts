// Files that the person picks or drops, and those in the folders that she drops.
import { hasKnownEnding } from '../../src/explorer/display.js';
import { byId, guarded, on } from './dom.js';

export interface Picked {
  /** With the folders that were dropped. */
  readonly path: string;
  readonly file: Blob;
}

const MOST_FILES = 2000;

const entriesOf = (reader: FileSystemDirectoryReader): Promise<FileSystemEntry[]> =>
  new Promise((resolve, reject) => reader.readEntries(resolve, reject));

/** Only those that Leeway reads, in the order of their paths. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<Picked[]> {
  const picked: Picked[] = [];
  for (const folders = [folder]; folders.length > 0;) {
    const reader = folders.pop()!.createReader();
    // A reader gives a hundred at a time.
    for (let entries; (entries = await entriesOf(reader)).length > 0;) {
      for (const entry of entries.filter(({ name }) => !/^(\.|node_modules$)/.test(name))) {
        if (entry.isDirectory) folders.push(entry as FileSystemDirectoryEntry);
        else if (hasKnownEnding(entry.name)) {
          const file = await new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
          );
          picked.push({ path: entry.fullPath.slice(1), file });
        }
      }
      if (picked.length > MOST_FILES)
        throw new Error(`the folder ${folder.name} has over ${MOST_FILES} files; drop a part of it`);
    }
  }
  if (picked.length === 0) throw new Error(`the folder ${folder.name} has no game, specification, model or formula`);
  return picked.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** `hasFolder` tells whether they are a folder's. */
export function listenForFiles(open: (files: Picked[], hasFolder: boolean) => Promise<unknown>): void {
  on('open', 'click', () => byId('file').click());
  on('file', 'change', () => {
    const files = Array.from(byId('file').files ?? [], (file) => ({ path: file.name, file }));
    byId('file').value = '';
    return open(files, false);
  });
  const drop = async ({ items }: DataTransfer): Promise<unknown> => {
    // The browser empties the list as soon as the event is over.
    const all = [...items].flatMap((item) =>
      item.kind === 'file' ? { entry: item.webkitGetAsEntry(), file: item.getAsFile()! } : [],
    );
    const lists = all.map(({ entry, file }) =>
      entry?.isDirectory
        ? filesIn(entry as FileSystemDirectoryEntry).catch(unreadable(entry.name))
        : [{ path: file.name, file }],
    );
    return open(
      (await Promise.all(lists)).flat(),
      all.some(({ entry }) => entry?.isDirectory),
    );
  };
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    const handle = (event: DragEvent): unknown => {
      if (!event.dataTransfer?.types.includes('Files')) return undefined;
      event.preventDefault();
      // An editor would paste the file into its text.
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragenter' || type === 'dragover');
      return type === 'drop' && drop(event.dataTransfer);
    };
    addEventListener(type, guarded(handle), { capture: true });
  }
}

const unreadable =
  (name: string) =>
  (error: Error): never => {
    throw error instanceof DOMException
      ? new Error(`this browser does not let the page read the folder ${name}; drop the files in it`)
      : error;
  };
