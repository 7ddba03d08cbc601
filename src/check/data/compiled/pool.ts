import { Column } from '../../../base/column.js';
import { HashIndex } from '../../../base/hash-index.js';
import { mixed, Trie } from '../../../base/trie.js';
import { type Operator, type Ratio, Term, textOf, type Value } from '../core.js';
import { BOOLEANS, Declared, Doubt, type Host, listOf, Mapping, type Result } from '../values.js';
import { areKnown, type Frame } from './scope.js';

/** Numbers below this find their id in a list. */
const SMALL_NUMBERS = 1 << 12;

/** Makes a term of operands from the pool, and keeps their list. */
export type Maker = (operands: readonly Value[]) => Term;

/**
 * One object for each value, so that values that are not loose are equal exactly if they are identical. Each has an id,
 * counted from 1.
 */
export class Pool {
  private readonly values: (Value | undefined)[] = [undefined, ...BOOLEANS];
  /** By id, the maker of a term. */
  private readonly heads = new Column();
  private readonly index = new HashIndex();
  private readonly makers = new Map<Operator | string, Maker>();
  private readonly smallNumbers = new Int32Array(SMALL_NUMBERS);
  /** Other numbers, and by a text all that has no maker. */
  private readonly ids = new Map<bigint | string, number>();
  /** By the id of a list, that of its tail, or 0. */
  private readonly tails = new Column();
  readonly list = this.maker('list', listOf);

  constructor(private readonly host: Host) {
    for (let id = 0; id < this.values.length; id++) for (const column of [this.heads, this.tails]) column.push(0);
  }

  valueOf(id: number): Value {
    return this.values[id]!;
  }

  /** Of a number, or a term from the pool. */
  idOf(value: Value): number {
    if (value instanceof Term) return value.id;
    if (typeof value !== 'bigint') return this.idFor(textOf(value), value as Ratio);
    const number = Number(value);
    if (number >= 0 && number < SMALL_NUMBERS) return (this.smallNumbers[number] ||= this.add(value, 0));
    return this.idFor(value, value);
  }

  /** The pool's own object for a value without unknowns. */
  shared(value: Value): Value {
    if (!(value instanceof Term)) return typeof value === 'bigint' ? value : this.valueOf(this.idOf(value));
    if (value.id !== 0) return value;
    const { kind, name } = value;
    const operands = value.operands.map((operand) => this.shared(operand));
    if (value instanceof Declared) return this.constructorOf(value.operator)(operands);
    if (kind === 'list' || kind === 'set' || kind === 'bag')
      return this.maker(kind, (parts) => new Term(kind, name, parts))(operands);
    const domain = value instanceof Mapping ? value.domain.map(({ text }) => text) : [];
    return this.valueOf(this.idFor(`${kind} ${domain} ${operands.map((part) => this.idOf(part))} ${name}`, value));
  }

  constructorOf(operator: Operator): Maker {
    return this.maker(operator, (operands) => new Declared(operator, operands, this.host));
  }

  /** Of a list that is not empty. */
  tail(list: Term): Term {
    let id = this.tails.data[list.id];
    if (id === 0) {
      ({ id } = this.list(list.operands.slice(1)));
      this.tails.data[list.id] = id;
    }
    return this.values[id] as Term;
  }

  /** A function that is computed once for each list of values. Undefined stands for a doubt, in them and in the result. */
  memoised(compute: (values: readonly Value[]) => Result): (values: Frame) => Value | undefined {
    const [keys, results] = [new Trie(), new Column()];
    return (values) => {
      if (!areKnown(values)) return undefined;
      let key = 0;
      for (let i = 0; i < values.length; i++) key = keys.child(key, this.idOf(values[i]));
      while (results.length <= key) results.push(-1);
      if (results.data[key] < 0) {
        const result = compute(values);
        const id = result instanceof Doubt ? 0 : this.idOf(this.shared(result));
        results.data[key] = id;
      }
      return this.values[results.data[key]];
    };
  }

  private maker(name: Operator | string, create: Maker): Maker {
    const { makers, index, values, heads } = this;
    const head = makers.size + 1;
    const make: Maker = (operands) => {
      let hash = mixed(0, head);
      for (let i = 0; i < operands.length; i++) hash = mixed(hash, this.idOf(operands[i]));
      for (let id = index.first(hash); id >= 0; id = index.next(hash))
        if (heads.data[id] === head && areSame((values[id] as Term).operands, operands)) return values[id] as Term;
      const term = create(operands);
      index.add(hash, this.add(term, head));
      return term;
    };
    return makers.get(name) ?? makers.set(name, make).get(name)!;
  }

  private idFor(key: bigint | string, value: Value): number {
    return this.ids.get(key) ?? this.ids.set(key, this.add(value, 0)).get(key)!;
  }

  private add(value: Value, head: number): number {
    this.heads.push(head);
    this.tails.push(0);
    if (value instanceof Term) value.id = this.values.length;
    return this.values.push(value) - 1;
  }
}

function areSame(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
