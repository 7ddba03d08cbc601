import type { Operator } from '../process.js';
import { covers, type Supply } from './supply.js';

/** Names, sorted, each as often as it occurs. */
export type Names = readonly string[];

/** Where one multi-action would come from more than this many, its names count as free. */
const MOST_SOURCES = 4096;

/**
 * Which multi-actions the operators round a process may let pass, by their names alone. It may admit too many. Free
 * names may occur any number of times, and the others must make one of the `wholes`, or be a part of one.
 */
export class Demand {
  private readonly wholes: Names[];
  private readonly byName = new Map<string, Names[]>();

  constructor(
    wholes: readonly Names[],
    readonly free: ReadonlySet<string>,
    /** The names that may communicate further out. */
    readonly communicating: ReadonlySet<string>,
    /** False where others may add to the multi-action. */
    private readonly isExact: boolean,
  ) {
    const distinct = new Map([[], ...wholes].map((names) => this.bound(names)).map((names) => [names.join(), names]));
    this.wholes = [...distinct.values()];
    for (const whole of this.wholes)
      for (const name of new Set(whole)) void (this.byName.get(name)?.push(whole) ?? this.byName.set(name, [whole]));
  }

  static ofAll(names: Iterable<string>): Demand {
    return new Demand([], new Set(names), new Set(), true);
  }

  /** For one of several processes in parallel. */
  get partial(): Demand {
    return this.isExact ? new Demand(this.wholes, this.free, this.communicating, false) : this;
  }

  admits(names: Names): boolean {
    return this.rests(names).some((rest) => rest.length === 0 || !this.isExact);
  }

  /** The ways to complete the names with what the supply has. Each lists what is still missing. */
  completions(names: Names, supply: Supply): Names[] {
    return this.rests(names).filter((rest) => !this.isExact || covers(supply, rest));
  }

  mentions(name: string): boolean {
    return this.free.has(name) || this.byName.has(name);
  }

  /** For what stands within the operator. */
  within({ kind, rules, ruleFor }: Operator): Demand {
    const { wholes, free, communicating, isExact } = this;
    const listed = [...ruleFor.keys()];
    if (kind === 'allow')
      return new Demand(
        rules.map(({ from }) => from).filter((from) => this.admits(from)),
        new Set(),
        communicating,
        true,
      );
    const sources = new Map<string, Names[]>(kind === 'comm' ? [] : listed.map((name) => [name, []]));
    const sourcesOf = (name: string): Names[] => sources.get(name) ?? [[name]];
    for (const { from, to } of rules) if (to) sources.set(to, [...sourcesOf(to), from]);
    const before = (names: Iterable<string>): string[] => [...names].flatMap(sourcesOf).flat();
    const [inner, alsoFree]: [Names[], string[]] = [[], kind === 'hide' ? listed : []];
    for (const whole of wholes) {
      const choices = whole.map(sourcesOf).filter((each) => isExact || each.length > 0);
      if (choices.reduce((count, each) => count * each.length, 1) > MOST_SOURCES) alsoFree.push(...before(whole));
      else
        inner.push(
          ...choices.reduce<Names[]>(
            (all, each) => all.flatMap((some) => each.map((more) => [...some, ...more])),
            [[]],
          ),
        );
    }
    const partners = [...before(communicating), ...(kind === 'comm' ? listed : [])];
    return new Demand(inner, new Set([...before(free), ...alsoFree]), new Set(partners), isExact);
  }

  private bound(names: Names): string[] {
    return names.filter((name) => !this.free.has(name)).sort();
  }

  private rests(given: Names): Names[] {
    const names = this.bound(given);
    return (names.length > 0 ? (this.byName.get(names[0]) ?? []) : this.wholes).flatMap((whole) => {
      let found = 0;
      const rest = whole.filter((name) => name !== names[found] || !++found);
      return found === names.length ? [rest] : [];
    });
  }
}
