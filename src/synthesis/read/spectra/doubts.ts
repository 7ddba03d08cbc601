// The warnings of a file in Spectra.
import { placed } from '../../../base/errors.js';
import { quoted } from '../../../formats/printable.js';
import type { Warning } from '../../spec/warning.js';
import type { Gap } from './derivation.js';
import type { EarlyReads } from './early-reads.js';
import type { Lowering } from './lowering.js';
import { type Module, type Span, textOf } from './syntax.js';

const MOST_OF_A_KIND = 100;

const GAPS: Record<Gap['kind'], (where: string) => string> = {
  'no next value': (where) => `has no next value${where}, so the controller must keep that from happening`,
  'several next values': (where) => `has no one next value${where}, so the controller may choose it`,
  'several first values': () => 'has no one first value, so the controller may choose it',
};

export function doubtsAbout(
  [main, ...imported]: readonly Module[],
  { evaluator, declared }: Lowering,
  gaps: readonly Gap[],
  earlyReads: EarlyReads,
  mainSource: Span['source'],
): Warning[] {
  const all = (kind: Warning['kind'], found: readonly (readonly [Span, string])[]): Warning[] =>
    [...new Map(found)].slice(0, MOST_OF_A_KIND).map(([{ source, at }, reason]) => {
      const [{ line }, isMain] = [source.lineOf(at), source === mainSource];
      return {
        kind,
        message: placed(reason, { file: isMain ? undefined : source.file, line }),
        lines: isMain ? [line] : [],
      };
    });
  const impossible = [...evaluator.comparisons].flatMap(([comparison, isNever]) => {
    const reason = (): string => `${quoted(textOf(comparison))} can never hold within the types of its variables`;
    return isNever ? [[comparison, reason()] as const] : [];
  });
  const open = [...declared].flatMap(([declaration, variable]) => {
    const gap = gaps.find((each) => each.variable === variable);
    const what = `the ${declaration.counter ? 'counter' : 'monitor'} ${quoted(variable.name)}`;
    return gap ? [[declaration, `${what} ${GAPS[gap.kind](gap.example && ` where ${gap.example}`)}`] as const] : [];
  });
  const early = [...earlyReads].map(([{ place, section }, variables]) => {
    if (variables.length === 0)
      return [
        place,
        "this assumption speaks of the first step alone, so its next(…) binds nobody; start it with 'alw' to assume it in every step",
      ] as const;
    const names = variables.map(({ name, side }) => (side === 'hidden' ? 'the past' : quoted(name))).join(', ');
    const what = `this assumption reads the ${section === 'REQUIRE' ? 'next' : 'first'} value of ${names}, which the controller sets after the environment has moved`;
    return [
      place,
      `${what}. It is taken to allow every move that it allows with some such value, and does not bind the controller`,
    ] as const;
  });
  const short = [...evaluator.shortArrays].map(
    ([element, name]) =>
      [
        element,
        `${quoted(textOf(element))} has no element for ${name}, and is taken to be the last one there`,
      ] as const,
  );
  const loose = main.looseGroupings.map((place) => {
    const reason =
      "in a regular expression, '|' and '&' bind as tightly as a sequence, so [a] | [b][c] is ([a] | [b]) [c]; add parentheses";
    return [place, reason] as const;
  });
  const ignored = imported.flatMap(({ constraints, declarations }) => {
    const [first] = [...constraints, ...declarations.filter(({ kind }) => kind === 'variable')];
    return first
      ? [[first, 'the variables and constraints of an imported file do not count; move them to the main one'] as const]
      : [];
  });
  return [
    ...all('impossible-comparison', impossible),
    ...all('no-next-value', open),
    ...all('short-array', short),
    ...all('early-read', early),
    ...all('ambiguous-grouping', loose),
    ...all('ignored-import', ignored),
  ];
}
