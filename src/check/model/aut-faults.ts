import { gr1Refusal } from '../../formats/file-kind.js';
import { quoted } from '../../formats/printable.js';

const PROBABILISTIC = 'probabilistic transition systems are not supported';
const DISTRIBUTION = /\d\s+\d+\s*\/\s*\d/;

const FOREIGN: [RegExp, string][] = [
  [/^(parity\s+\d|\d+\s+\d+\s+[01]\s+\d)/, 'this is a parity game, not a transition system; use `leeway solve`'],
  [/^(HOA:|INFO\b)/, 'this is a specification, not a transition system; use `leeway synth`'],
  [/^version\s+http/, 'this is a Git LFS pointer, not the file itself; run `git lfs pull`'],
  [
    /^(act|proc|sort|map|init)\b/,
    'this is an mCRL2 model, not its state space; `leeway check` takes it from a file whose name ends in .mcrl2',
  ],
  [/^([[<]|(mu|nu|forall|exists)\b)/, 'this is a formula; the model comes first: leeway check MODEL FORMULA'],
];

/** Why a line is no header. */
export function headerFault(line: string): string {
  if (/^des\s*\(/.test(line) && DISTRIBUTION.test(line)) return PROBABILISTIC;
  const foreign = FOREIGN.find(([pattern]) => pattern.test(line));
  return (
    gr1Refusal(line) ??
    foreign?.[1] ??
    `expected the header 'des (INITIAL, TRANSITIONS, STATES)' of an .aut file, found ${quoted(line)}`
  );
}

/** Why a line is no transition. */
export function transitionFault(line: string): string {
  const [first, last] = [line.indexOf(','), line.lastIndexOf(',')];
  const [source, target] = [line.slice(1, first).trim(), line.slice(last + 1, -1).trim()];
  if (/^des\b/.test(line)) return 'a second header; a file holds one transition system';
  if (!line.startsWith('(') || first === last)
    return `expected a transition '(FROM, "LABEL", TO)', found ${quoted(line)}`;
  if (!line.endsWith(')')) return `expected ')' at the end of the transition ${quoted(line)}`;
  if (DISTRIBUTION.test(target.slice(0, 100))) return PROBABILISTIC;
  const bad = [source, target].find((state) => !/^\d+$/.test(state));
  return bad === undefined
    ? `the transition ${quoted(line)} has no label`
    : `expected the number of a state, found ${quoted(bad)}`;
}

/** Why a label is none, if so. It is given with its quotes. */
export function labelFault(label: string): string | undefined {
  const opens = label.startsWith('"');
  if (opens !== (label.length > 1 && label.endsWith('"')) && (opens || label.indexOf('"') === label.length - 1))
    return `the label ${quoted(label)} lacks its ${opens ? 'closing' : 'opening'} quote`;
  const swallows = opens ? /"\s*,\s*\d+\s*\)\s*\(\s*\d+\s*,/ : /,\s*\d+\s*\)\s*\(\s*\d+\s*,/;
  return swallows.test(label) ? 'expected one transition on a line' : undefined;
}
