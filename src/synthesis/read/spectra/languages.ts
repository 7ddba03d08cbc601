// Regular languages over steps, with Brzozowski's derivatives. Equal forms are one object, so those are finitely many.
import type { Monitor } from '../../../base/monitor.js';
import type { Formula } from '../../spec/formula.js';

export interface Language {
  readonly id: number;
  readonly kind: 'step' | '.' | '|' | '&' | '~' | 'repeat';
  /** A sequence has none, or a first part and the rest. */
  readonly operands: readonly Language[];
  readonly condition?: Formula;
  readonly least: number;
  readonly most: number;
  readonly hasEmptyWord: boolean;
}

export class Languages {
  private readonly known = new Map<string, Language>();
  readonly none: Language;
  readonly emptyWord: Language;

  constructor(private readonly monitor: Monitor) {
    [this.none, this.emptyWord] = [this.made('|', [], false), this.made('.', [], true)];
  }

  step(condition: Formula): Language {
    return condition.kind === 'false' ? this.none : this.made('step', [], false, { condition });
  }

  sequence(first: Language, rest: Language): Language {
    if (first === this.none || rest === this.emptyWord) return first;
    if (rest === this.none || first === this.emptyWord) return rest;
    return this.made('.', [first, rest], first.hasEmptyWord && rest.hasEmptyWord);
  }

  joined(kind: '|' | '&', parts: readonly Language[]): Language {
    if (kind === '&' && parts.includes(this.none)) return this.none;
    const operands = [...new Set(parts.flatMap((part) => (part.kind === kind ? part.operands : [part])))].sort(
      (a, b) => a.id - b.id,
    );
    if (operands.length === 1) return operands[0];
    return this.made(
      kind,
      operands,
      operands[kind === '|' ? 'some' : 'every'](({ hasEmptyWord }) => hasEmptyWord),
    );
  }

  complement(language: Language): Language {
    return language.kind === '~' ? language.operands[0] : this.made('~', [language], !language.hasEmptyWord);
  }

  repeated(body: Language, least: number, most: number): Language {
    return most === 0 ? this.emptyWord : this.made('repeat', [body], least === 0 || body.hasEmptyWord, { least, most });
  }

  /** The rests of its words after a first step, in which `holds` tells the conditions that are met. */
  after(language: Language, holds: (condition: Formula) => boolean): Language {
    const { kind, operands, condition, least, most } = language;
    const [first, rest] = operands;
    const after = (part: Language): Language => this.after(part, holds);
    const then = (head: Language, tail: Language): Language =>
      this.joined(
        '|',
        (head.kind === '|' ? head.operands : [head]).map((part) => this.sequence(part, tail)),
      );
    this.monitor.tick(10);
    if (kind === 'step') return condition!.kind === 'true' || holds(condition!) ? this.emptyWord : this.none;
    if (kind === '|' || kind === '&') return this.joined(kind, operands.map(after));
    if (kind === '~') return this.complement(after(first));
    if (kind === 'repeat') return then(after(first), this.repeated(first, Math.max(0, least - 1), most - 1));
    return first
      ? this.joined('|', [then(after(first), rest), first.hasEmptyWord ? after(rest) : this.none])
      : this.none;
  }

  private made(
    kind: Language['kind'],
    operands: Language[],
    hasEmptyWord: boolean,
    more: Partial<Language> = {},
  ): Language {
    const { known } = this;
    const key = `${kind} ${operands.map(({ id }) => id)} ${more.condition?.id} ${more.least} ${more.most}`;
    if (!known.has(key)) known.set(key, { id: known.size, kind, operands, hasEmptyWord, least: 1, most: 1, ...more });
    return known.get(key)!;
  }
}
