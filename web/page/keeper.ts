// The work on the page, kept in the browser's storage as JSON under one key. What users have stored must keep opening:
// a change that an older record does not fit takes a new version, and a migration.
import { notify } from './dom.js';

const KEY = 'leeway-work';
const VERSION = 1;
/** How much earlier work is kept. The oldest goes first. */
const EARLIER = { records: 20, characters: 1_000_000 };

export const JOBS = ['game', 'specification', 'model'] as const;
export type JobName = (typeof JOBS)[number];

/**
 * Each part is a flat record, whose reader supplies what is missing. A job's says whether the person has `edited` it since
 * it was opened. What is `undone` is the job's record from before the person began to undo.
 */
type Part = 'page' | 'look' | JobName | `${JobName}-undone`;
export type Fields = Record<string, string | boolean | undefined>;

/** Edited work whose place something else has taken. */
export interface Earlier {
  readonly part: JobName;
  readonly fields: Fields;
  /** As from `Date.now()`. */
  readonly time: number;
  /** Where it is a tab's work that another tab has written over. That tab's next such work takes its place. */
  readonly tab?: string;
}

type Work = Partial<Record<Part, Fields>> & {
  version: number;
  earlier?: Earlier[];
  tabs?: Partial<Record<Part, string>>;
};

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

/** These say how the work is looked at. */
const VIEW_FIELDS = ['edited', 'view', 'solver', 'permissive', 'large'];

function workIn(fields: Fields = {}): string {
  const { formula, formulas } = fields;
  const whole = { ...fields, formula: formulas ? '' : formula, formulas: String(formulas ?? '').replace(/\d+\}$/, '') };
  return JSON.stringify(
    Object.entries(whole)
      .filter(([name, value]) => value && !VIEW_FIELDS.includes(name))
      .sort(),
  );
}

const sameWork = (a: Fields | undefined, b: Fields | undefined): boolean => workIn(a) === workIn(b);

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
  private readonly tab = Math.random().toString(36).slice(2);
  private warned = false;
  /** The earlier work, once the storage has refused it. */
  private unstored: Earlier[] | undefined;

  constructor() {
    this.work = { ...this.usable.map(stored).find(Boolean), version: VERSION, earlier: undefined };
    if (this.usable.length < STORAGES.length)
      notify('The work that is kept here comes from a newer version of Leeway, and is left alone.');
    // A reload ends the history of undo.
    for (const job of JOBS) this.setAsideUndone(job);
  }

  /** The newest first. All tabs share it. */
  get earlier(): Earlier[] {
    const list = this.unstored ?? (this.usable.includes('localStorage') && stored('localStorage')?.earlier);
    return Array.isArray(list) ? list.filter((entry) => entry?.fields && JOBS.includes(entry.part)) : [];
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
    const job = JOBS.find((name) => name === part);
    if (job && sameWork(fields, this.work[`${job}-undone`])) this.dropUndone(job);
    for (const storage of this.usable) {
      const { [part]: there, tabs } = stored(storage) ?? ({} as Partial<Work>);
      if (storage === 'localStorage' && there && !sameWork(there, before)) {
        // Another tab has written since. A mere change of view does not take the place of its work.
        if (sameWork(fields, before)) continue;
        this.shelve(part.split('-')[0] as JobName, there, tabs?.[part] && `${tabs[part]} ${part}`);
      }
      this.write(storage, { [part]: fields, tabs: { ...tabs, [part]: this.tab } });
    }
  }

  /** Call it before each change to a job's work. What undo takes back is held until it is redone, or edited over. */
  beforeChange(job: JobName, isUndoOrRedo: boolean): void {
    const [present, undone] = [this.work[job], this.work[`${job}-undone`]];
    if (!isUndoOrRedo) this.dropUndone(job);
    else if (present?.edited && !undone?.edited) this.keep(`${job}-undone`, present);
  }

  /** Call it before opening something in the place of a job's work. It tells the person if that was edited. */
  setAside(job: JobName): void {
    this.setAsideUndone(job);
    const fields = this.work[job];
    if (this.shelve(job, fields)) notify(`Your work on ${fields!.name} is now listed under Examples.`);
  }

  private setAsideUndone(job: JobName): void {
    const fields = this.work[`${job}-undone`];
    if (!sameWork(fields, this.work[job]) && this.shelve(job, fields))
      notify(`The work on ${fields!.name} that you undid is now listed under Examples.`);
    this.dropUndone(job);
  }

  private dropUndone(job: JobName): void {
    if (this.work[`${job}-undone`]) this.keep(`${job}-undone`, {});
  }

  /** Returns whether it was edited, and so is worth keeping. */
  private shelve(part: JobName, fields: Fields | undefined, tab?: string): boolean {
    if (!fields?.edited) return false;
    const others = this.earlier.filter(
      (entry) => entry.part !== part || !(sameWork(entry.fields, fields) || (tab && entry.tab === tab)),
    );
    const earlier = [{ part, fields, time: Date.now(), tab }, ...others];
    const isFull = (): boolean =>
      earlier.length > EARLIER.records || JSON.stringify(earlier).length > EARLIER.characters;
    const gone: unknown[] = [];
    while (earlier.length > 1 && isFull()) gone.push(earlier.pop()!.fields.name);
    if (gone.length > 0) notify(`The list of earlier work is full, and has lost the oldest: ${gone.join(', ')}.`);
    const isStored = this.usable.includes('localStorage') && this.write('localStorage', { earlier });
    this.unstored = isStored ? undefined : earlier;
    this.onEarlier();
    return true;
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
