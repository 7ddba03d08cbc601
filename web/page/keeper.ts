// The work on the page, kept in the browser's storage as JSON under one key. What users have stored must keep opening:
// a change that an older record does not fit takes a new version, and a migration.
import { notify } from './dom.js';

const KEY = 'leeway-work';
const VERSION = 1;
/** How much earlier work is kept. The oldest goes first. */
const EARLIER = { records: 20, characters: 1_000_000 };

/** Each part is a flat record, whose reader supplies what is missing. A job's says whether the person has `edited` it. */
type Part = 'page' | 'look' | 'game' | 'specification' | 'model';
export type Fields = Record<string, string | boolean | undefined>;

/** Edited work whose place something else has taken. */
export interface Earlier {
  readonly part: Part;
  readonly fields: Fields;
  /** As from `Date.now()`. */
  readonly time: number;
}

type Work = Partial<Record<Part, Fields>> & { version: number; earlier?: Earlier[] };

/** A tab's own storage outlasts a reload, and the shared one hands the latest work to a new tab. */
const STORAGES = ['sessionStorage', 'localStorage'] as const;
type StorageName = (typeof STORAGES)[number];

function stored(storage: StorageName): Work | undefined {
  try {
    const work = JSON.parse(window[storage].getItem(KEY) ?? 'null') as Work | null;
    return typeof work?.version === 'number' ? work : undefined;
  } catch {
    return undefined;
  }
}

const sameTexts = (a: Fields | undefined, b: Fields | undefined): boolean =>
  ['text', 'formula', 'formulas'].every((field) => (a?.[field] || '') === (b?.[field] || ''));

/** The kept fields, where they have the type of their defaults. */
export function withDefaults<T extends Fields>(kept: Fields, defaults: T): T {
  return Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, typeof kept[name] === typeof value ? kept[name] : value]),
  ) as T;
}

export class Keeper {
  onEarlier: () => void = () => undefined;
  private readonly work: Work;
  /** The work of a newer version is neither read nor written over. */
  private readonly usable = STORAGES.filter((storage) => (stored(storage)?.version ?? VERSION) <= VERSION);
  private warned = false;

  constructor() {
    this.work = { ...this.usable.map(stored).find(Boolean), version: VERSION, earlier: undefined };
    if (this.usable.length < STORAGES.length)
      notify('The work that is kept here comes from a newer version of Leeway, and is left alone.');
  }

  /** The newest first. All tabs share it. */
  get earlier(): Earlier[] {
    const list = this.usable.includes('localStorage') && stored('localStorage')?.earlier;
    return Array.isArray(list) ? list.filter((entry) => entry?.fields) : [];
  }

  /** Undefined if the part was never kept. */
  recall<T extends Fields>(part: Part, defaults: T): T | undefined {
    const kept = this.work[part];
    return typeof kept === 'object' && kept !== null ? withDefaults(kept, defaults) : undefined;
  }

  keep(part: Part, fields: Fields): void {
    const before = this.work[part];
    if (JSON.stringify(fields) === JSON.stringify(before)) return;
    this.work[part] = fields;
    for (const storage of this.usable) {
      const there = stored(storage)?.[part];
      if (storage === 'localStorage' && there && !sameTexts(there, before)) {
        // Another tab has written since. A mere change of view does not take the place of its work.
        if (sameTexts(fields, before)) continue;
        this.shelve(part, there);
      }
      this.write(storage, { [part]: fields });
    }
  }

  /** Call it before opening something in the part's place. Returns whether there was edited work to set aside. */
  setAside(part: Part): boolean {
    return this.shelve(part, this.work[part]);
  }

  private shelve(part: Part, fields: Fields | undefined): boolean {
    if (!fields?.edited || !this.usable.includes('localStorage')) return false;
    const others = this.earlier.filter((entry) => entry.part !== part || !sameTexts(entry.fields, fields));
    const earlier = [{ part, fields, time: Date.now() }, ...others].slice(0, EARLIER.records);
    while (earlier.length > 1 && JSON.stringify(earlier).length > EARLIER.characters) earlier.pop();
    const written = this.write('localStorage', { earlier });
    this.onEarlier();
    return written;
  }

  private write(storage: StorageName, change: Partial<Work>): boolean {
    try {
      window[storage].setItem(KEY, JSON.stringify({ ...this.work, ...stored(storage), ...change }));
      if (storage === this.usable.at(-1)) this.warned = false;
      return true;
    } catch {
      if (!this.warned)
        notify('This browser does not keep the work, so a reload would lose it. Download what you need.');
      this.warned = true;
      return false;
    }
  }
}
