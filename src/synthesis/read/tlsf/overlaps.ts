import { LeewayError, TimeoutError } from '../../../base/errors.js';
import { quoted } from '../../../formats/printable.js';
import type { SourceText } from '../../../formats/source-text.js';
import { type FormulaBuilder, Syntax } from '../ltl/syntax.js';
import type { Warning } from '../../spec/warning.js';
import { Bus, Code, describe, type Value } from './values.js';

/** A call that took one case of a definition, and a later case that may apply too. Both are known by their offsets. */
interface Doubt {
  readonly name: string;
  readonly operands: readonly Value[];
  readonly taken: number;
  readonly result: Value;
  readonly later: number;
  /** Undefined if it does not apply. */
  valueOfLater(): Value | undefined;
}

const MOST_DOUBTS = 20_000;
/** A case that is never taken may recurse for ever. */
const WORK_A_DOUBT = 100_000;
const WORK_IN_ALL = 4_000_000;

/**
 * TLSF takes the first case that applies. syfco takes, of all that apply, the value that is least in an order of its
 * own: numbers ascend, and signals go by name with the inputs first.
 */
export class Overlaps {
  private readonly doubts: Doubt[] = [];

  constructor(
    private readonly source: SourceText,
    private readonly builder: FormulaBuilder,
  ) {}

  note(doubt: Doubt): void {
    if (this.doubts.length < MOST_DOUBTS) this.doubts.push(doubt);
  }

  /** One for each definition of which syfco would, or might, give another value. */
  warnings(inputs: ReadonlySet<string>): Warning[] {
    const { source } = this;
    const limit = source.monitor.work + WORK_IN_ALL;
    const warnings = new Map<string, Warning>();
    for (const doubt of [...this.doubts]) {
      const { name, operands, taken, later } = doubt;
      const verb = warnings.has(name) || source.monitor.work > limit ? undefined : this.judge(doubt, inputs);
      if (!verb) continue;
      const lines = [taken, later].map((at) => source.lineOf(at).line);
      const call = `${quoted(name)} apply${operands.length > 0 ? ' to ' : ''}${operands.slice(0, 8).map(describe).join(', ')}`;
      const where = lines[0] === lines[1] ? `line ${lines[0]}` : `lines ${lines.join(' and ')}`;
      const message = `${where}: two cases of ${call}; Leeway takes the first, as TLSF says, but syfco ${verb} the later one; make the conditions exclude each other, or write 'otherwise'`;
      warnings.set(name, { kind: 'overlapping-cases', message, lines: [...new Set(lines)] });
    }
    return [...warnings.values()];
  }

  private judge({ result, valueOfLater }: Doubt, inputs: ReadonlySet<string>): string | undefined {
    try {
      return this.source.monitor.within(WORK_A_DOUBT, () => {
        const other = valueOfLater();
        if (other === undefined || this.keyOf(other) === this.keyOf(result)) return undefined;
        const [own, theirs] = [result, other].map((value) =>
          value instanceof Syntax && value.kind === 'signal' ? Number(!inputs.has(value.name)) + value.name : value,
        );
        if (typeof own === 'object' || typeof own !== typeof theirs) return 'may take';
        return theirs < own ? 'takes' : undefined;
      });
    } catch (error) {
      // syfco has no value at all for a case that is broken.
      if (error instanceof LeewayError && !(error instanceof TimeoutError)) return undefined;
      throw error;
    }
  }

  private keyOf(value: Value): unknown {
    if (value instanceof Syntax) return this.builder.build(value);
    if (value instanceof Map) return `{${[...value.keys()].sort().join()}`;
    return value instanceof Bus ? value.name : value instanceof Code ? value.patterns.join() : value;
  }
}
