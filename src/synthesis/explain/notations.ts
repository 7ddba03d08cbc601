// How a suggested assumption is written, and what it then means, in each language.
import type { Formula, Formulas } from '../spec/formula.js';
import type { LtlData } from '../spec/ltl.js';
import type { Outline } from '../spec/requirements.js';
import { boundsOf, type Element, encoded } from '../spec/signals.js';
import type { Claim } from './oracle.js';

/** It speaks of one step, or of two. */
export interface Condition {
  readonly text: string;
  readonly formula: Formula;
}

export interface Literal extends Condition {
  readonly opposite: Condition;
  /** For a bound on a number: the loosest one that is enough, given that this one is. */
  readonly loosened?: (isEnough: (literal: Literal) => boolean) => Literal;
}

export interface Assumption {
  readonly text: string;
  readonly claims: readonly Claim[];
}

/** A form that the language lacks gives no assumption. */
export interface Notation {
  /** Simple conditions on the inputs among these signals. */
  literalsOn(signals: readonly string[]): Literal[];
  joined(kind: 'and' | 'or', a: Condition, b: Condition): Condition;
  atFirst(condition: Condition): Assumption[];
  always(condition: Condition): Assumption[];
  recurring(...conditions: Condition[]): Assumption[];
  thenNext(cause: Condition, effect: Condition): Assumption[];
  thenOnce(cause: Condition, effect: Condition): Assumption[];
  inTheEnd(condition: Condition): Assumption[];
}

export const notationOf = (data: LtlData, outline: Outline): Notation =>
  data.isTyped ? spectra(data, outline.formulas) : ltl(data, outline);

const bothWays = (first: Condition, second: Condition): Literal[] => [
  { ...first, opposite: second },
  { ...second, opposite: first },
];

const joining =
  (formulas: Formulas, signs: Record<'and' | 'or', string>): Notation['joined'] =>
  (kind, a, b) => ({
    text: `(${a.text} ${signs[kind]} ${b.text})`,
    formula: formulas.join(kind, [a.formula, b.formula]),
  });

function ltl({ inputs }: LtlData, { formulas, spell }: Outline): Notation {
  const [G, F, X] = (['G', 'F', 'X'] as const).map((kind) => ({ text, formula }: Condition): Condition => ({
    text: `${kind} ${text}`,
    formula: formulas.unary(kind, formula),
  }));
  const implies = (a: Condition, b: Condition): Condition => ({
    text: `(${a.text} -> ${b.text})`,
    formula: formulas.implies(a.formula, b.formula),
  });
  const assumed = (...parts: Condition[]): Assumption[] => [
    {
      text: parts.map(({ text }) => text).join(' && '),
      claims: [{ section: 'ASSUME', formula: formulas.and(parts.map(({ formula }) => formula)) }],
    },
  ];
  const isInput = new Set(inputs);
  return {
    literalsOn: (signals) =>
      signals
        .filter((name) => isInput.has(name))
        .flatMap((name) => {
          const formula = formulas.signal(name);
          return bothWays({ text: `!${spell(name)}`, formula: formulas.not(formula) }, { text: spell(name), formula });
        }),
    joined: joining(formulas, { and: '&&', or: '||' }),
    atFirst: assumed,
    always: (condition) => assumed(G(condition)),
    recurring: (...conditions) => assumed(...conditions.map((condition) => G(F(condition)))),
    thenNext: (cause, effect) => assumed(G(implies(cause, X(effect)))),
    thenOnce: (cause, effect) => assumed(G(implies(cause, F(effect)))),
    inTheEnd: (condition) => assumed(F(G(condition))),
  };
}

/** That a number is not at an end of its range, and that it is. */
function boundsOn(element: Element, formulas: Formulas): Literal[] {
  const { name, type, bits } = element;
  const [low, high] = boundsOf(type);
  /** The number is below this one, and it is not. A sign bit counts the other way round. */
  const splitAt = (number: number): Literal[] => {
    const formula = encoded(element, number)!.reduce((lower, isSet, i) => {
      const [bit, isSign] = [formulas.signal(bits[i]), low < 0 && i === bits.length - 1];
      return formulas.join(isSet !== isSign ? 'and' : 'or', [isSign ? formulas.not(bit) : bit, lower]);
    }, formulas.and([]));
    return bothWays(
      { text: `${name} < ${number}`, formula: formulas.not(formula) },
      { text: `${name} > ${number - 1}`, formula },
    );
  };
  const tightest = (side: number, from: number, to: number): Literal => ({
    ...splitAt(from)[side],
    loosened: (isEnough) => {
      let [enough, notEnough] = [from, to];
      while (Math.abs(enough - notEnough) > 1) {
        const middle = Math.floor((enough + notEnough) / 2);
        if (isEnough(splitAt(middle)[side])) enough = middle;
        else notEnough = middle;
      }
      return splitAt(enough)[side];
    },
  });
  const [belowTop, aboveBottom] = [splitAt(high)[0], splitAt(low + 1)[1]];
  return [belowTop, tightest(1, high, low), ...(high - low > 1 ? [aboveBottom, tightest(0, low + 1, high + 1)] : [])];
}

function spectra({ table }: LtlData, formulas: Formulas): Notation {
  const owners = new Map(
    table.flatMap(({ side, elements }) =>
      side === 'env' ? elements.flatMap((element) => element.bits.map((bit) => [bit, element] as const)) : [],
    ),
  );
  const literalsOf = (element: Element): Literal[] => {
    const { name, type, bits } = element;
    const pair = (value: unknown, other: string, same: string): Literal[] => {
      const formula = formulas.and(
        encoded(element, value)!.map((isSet, i) =>
          isSet ? formulas.signal(bits[i]) : formulas.not(formulas.signal(bits[i])),
        ),
      );
      return bothWays({ text: other, formula: formulas.not(formula) }, { text: same, formula });
    };
    const [low, high] = boundsOf(type);
    if (type.kind === 'boolean') return pair(true, `!${name}`, name);
    if (type.kind === 'enumeration')
      return type.names
        .slice(0, high > 1 ? undefined : high)
        .flatMap((value) => pair(value, `${name} != ${value}`, `${name} = ${value}`));
    return high > low ? boundsOn(element, formulas) : [];
  };
  const next = (formula: Formula): Formula => formulas.unary('X', formula);
  const bare = ({ text }: Condition): string => text.replace(/^\((.*)\)$/, '$1');
  return {
    literalsOn: (signals) => [...new Set(signals.flatMap((signal) => owners.get(signal) ?? []))].flatMap(literalsOf),
    joined: joining(formulas, { and: '&', or: '|' }),
    atFirst: (condition) => [
      { text: `asm ini ${bare(condition)};`, claims: [{ section: 'INITIALLY', formula: condition.formula }] },
    ],
    always: (condition) => [
      {
        text: `asm alw ${bare(condition)};`,
        claims: [
          { section: 'INITIALLY', formula: condition.formula },
          { section: 'REQUIRE', formula: next(condition.formula) },
        ],
      },
    ],
    recurring: (...conditions) => [
      {
        text: conditions.map((condition) => `asm alwEv ${bare(condition)};`).join(' '),
        claims: conditions.map(({ formula }) => ({
          section: 'ASSUME',
          formula: formulas.unary('G', formulas.unary('F', formula)),
        })),
      },
    ],
    thenNext: (cause, effect) => [
      {
        text: `asm alw ${cause.text} -> next(${effect.text});`,
        claims: [{ section: 'REQUIRE', formula: formulas.implies(cause.formula, next(effect.formula)) }],
      },
    ],
    thenOnce: () => [],
    inTheEnd: () => [],
  };
}
