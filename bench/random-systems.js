// Small random systems of processes, as trees and as mCRL2's text. All data is a number from 0 to 2.
import { Random } from '../dist/lib/base/random.js';

/** With their numbers of arguments. `q` receives any number, so it is never let out alone. */
const ACTIONS = { a: 0, b: 0, d: 0, s: 1, r: 1, c: 1, p: 1, t: 2, u: 2, w: 2 };
const COMMUNICATIONS = [
  [
    ['a|b', 'd'],
    ['a|a', 'd'],
    ['a|a|b', 'd'],
  ],
  [
    ['s|r', 'c'],
    ['s|r|r', 'c'],
    ['s|s', 'c'],
  ],
  [['t|u', 'w']],
];
const RENAMINGS = [
  ['a', 'b'],
  ['b', 'd'],
  ['s', 'r'],
  ['c', 's'],
  ['w', 't'],
];
const DEFINITIONS = 3;

export class RandomSystem {
  /** mCRL2's own tools take no parallel process or operator within a sequential one. With `isLinearisable` there is none. */
  constructor(seed, isLinearisable = false) {
    this.random = new Random(seed);
    this.isLinearisable = isLinearisable;
    this.variables = 0;
    this.definitions = Array.from({ length: DEFINITIONS }, () => this.sequential(3, ['n'], false, true));
    const parts = this.some(1, 3, () => this.component());
    const joined = { kind: 'comm', rules: [...this.communications(), ['p|q', 'c']], body: { kind: '||', parts } };
    const closed = this.chance(2)
      ? this.allowing(joined)
      : { kind: 'block', rules: [['q'], ...this.names()], body: joined };
    this.initial = this.chance(3) ? this.operator(closed) : closed;
  }

  get text() {
    const declarations = Object.entries({ ...ACTIONS, q: 1 }).map(
      ([name, count]) => `${name}${['', ': Nat', ': Nat # Nat'][count]};`,
    );
    const definitions = this.definitions.map((body, i) => `P${i}(n: Nat) = ${written(body)};`);
    return `act ${declarations.join(' ')}\nproc ${definitions.join('\n     ')}\ninit ${written(this.initial)};\n`;
  }

  chance = (outOf) => this.random.below(outOf) === 0;
  pick = (items) => items[this.random.below(items.length)];
  some = (least, most, make) => Array.from({ length: least + this.random.below(most - least + 1) }, make);
  names = () => [...new Set(this.some(1, 3, () => this.pick(Object.keys(ACTIONS))))].map((name) => [name]);
  communications = () => COMMUNICATIONS.filter((_, i) => i === 1 || !this.chance(3)).map(this.pick);

  component() {
    const call = () => ({ kind: 'call', index: this.random.below(DEFINITIONS), value: this.value([]) });
    const plain = this.chance(4) ? this.sequential(2, [], false, true) : call();
    if (!this.chance(3)) return plain;
    const inner = this.chance(2) ? plain : { kind: '||', parts: [plain, this.sequential(1, [], false, false)] };
    return this.operator(this.chance(2) ? inner : this.operator(inner));
  }

  operator(body) {
    return this.pick([
      () => ({ kind: 'hide', rules: this.names(), body }),
      () => ({ kind: 'block', rules: this.names(), body }),
      () => ({ kind: 'rename', rules: RENAMINGS.filter((_, i) => i === 0 || this.chance(2)), body }),
      () => ({ kind: 'comm', rules: this.communications(), body }),
      () => this.allowing(body),
    ])();
  }

  allowing(body) {
    const singles = Object.keys(ACTIONS).filter((name) => !this.chance('cdw'.includes(name) ? 8 : 2));
    const several = this.some(1, 4, () =>
      this.some(2, 3, () => this.pick('abcdsr'))
        .sort()
        .join('|'),
    );
    return { kind: 'allow', rules: [...new Set([...singles, ...several])].map((names) => [names]), body };
  }

  /** A call comes only where it `isGuarded`, and only at the end, so that the states are finitely many. */
  sequential(depth, scope, isGuarded, mayCall) {
    const inner = (more = [], guarded = isGuarded) => this.sequential(depth - 1, [...scope, ...more], guarded, mayCall);
    const finite = () => this.sequential(depth - 1, scope, false, false);
    const then = (first, rest) => ({ kind: '.', parts: [first, rest] });
    const call = () => ({ kind: 'call', index: this.random.below(DEFINITIONS), value: this.value(scope) });
    if (depth <= 0) {
      if (mayCall && !this.chance(4)) return isGuarded ? call() : then(this.action(scope), call());
      return this.chance(10) ? { kind: 'delta' } : this.action(scope);
    }
    const variable = `x${this.variables++}`;
    const within = [...scope, variable];
    const bounded = (body) => ({
      kind: 'if',
      condition: { sign: '<', left: { variable }, right: { number: 2 + this.random.below(2) } },
      parts: [body],
    });
    return this.pick([
      () => then(this.action(scope), inner([], true)),
      () => then(finite(), inner([], true)),
      ...Array(3).fill(() => ({ kind: '+', parts: this.some(2, 3, () => inner()) })),
      () => ({ kind: 'if', condition: this.condition(scope), parts: this.some(1, 2, () => inner()) }),
      () => ({ kind: 'sum', variable, body: bounded(inner([variable])) }),
      () => ({ kind: 'sum', variable, body: bounded(then(this.action(within), inner([variable], true))) }),
      () => ({
        kind: 'sum',
        variable,
        body: then({ kind: 'actions', actions: [['q', { variable }]] }, inner([variable], true)),
      }),
      ...(this.isLinearisable
        ? []
        : [
            () => ({ kind: this.pick(['||', '||_', '|']), parts: [finite(), finite()] }),
            () => this.operator(finite()),
          ]),
    ])();
  }

  action(scope) {
    const one = () => {
      const name = this.pick('aabbssrrrpptu');
      return [name, ...Array.from({ length: ACTIONS[name] }, () => this.value(scope))];
    };
    return { kind: 'actions', actions: Array.from({ length: this.pick([0, 1, 1, 1, 1, 1, 1, 1, 2]) }, one) };
  }

  value(scope) {
    if (scope.length === 0 || this.chance(4)) return { number: this.random.below(3) };
    return { variable: this.chance(2) ? scope.at(-1) : this.pick(scope), plus: this.pick([0, 0, 0, 1, 2]) };
  }

  condition(scope) {
    return { sign: this.pick(['==', '!=', '<', '<=']), left: this.value(scope), right: this.value(scope) };
  }
}

const valueText = ({ number, variable, plus }) => number ?? (plus ? `(${variable} + ${plus}) mod 3` : variable);

function written(process) {
  const { kind, parts, rules, body } = process;
  if (kind === 'delta') return kind;
  if (kind === 'call') return `P${process.index}(${valueText(process.value)})`;
  if (kind === 'actions') {
    const texts = process.actions.map(([name, ...values]) =>
      values.length > 0 ? `${name}(${values.map(valueText).join(', ')})` : name,
    );
    return texts.join(' | ') || 'tau';
  }
  if (kind === 'sum') return `(sum ${process.variable}: Nat. ${written(body)})`;
  if (kind === 'if') {
    const { sign, left, right } = process.condition;
    return `((${valueText(left)} ${sign} ${valueText(right)}) -> ${parts.map(written).join(' <> ')})`;
  }
  return rules
    ? `${kind}({${rules.map((rule) => rule.join(' -> ')).join(', ')}}, ${written(body)})`
    : `(${parts.map(written).join(` ${kind} `)})`;
}
