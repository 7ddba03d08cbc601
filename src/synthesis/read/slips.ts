// With one list of signals, a slip in it or in the specification moves a signal to the other side.
import type { Monitor } from '../../base/monitor.js';
import { distance, nearest } from '../../base/nearest.js';
import { quoted } from '../../formats/printable.js';
import type { Entry, Partition } from './sides.js';
import type { Warning } from '../spec/warning.js';

const MOST_WARNINGS = 10;
const MOST_COMPARISONS = 200_000;
const LONGEST_WORD = 40;

const otherSide = ({ side }: Entry): string => (side === 'input' ? 'output' : 'input');

/** The words of a name, without what people vary: letter case, marks such as `'` and `_`, and a final index. */
function wordsOf(name: string): string[] {
  const stem = name.replace(/[^\p{L}]+$/u, '') || name;
  return stem.toLowerCase().match(/[\p{L}\d]+/gu) ?? [name];
}

/**
 * Whether one word looks like a slip for the other. Short words that differ in a letter are mostly meant so, as are
 * `req` and `rel`, or the first words of `i_data` and `o_data`.
 */
function isSlip(a: string, b: string): boolean {
  const longer = Math.max(a.length, b.length);
  if (longer > LONGEST_WORD || Math.abs(a.length - b.length) > 1 || distance(a, b) > 1) return false;
  const letters = (word: string): string => [...new Set(word)].sort().join('');
  return longer >= (a.length === b.length ? 4 : 3) || letters(a) === letters(b);
}

function areClose(a: readonly string[], b: readonly string[]): boolean {
  if (a.join('') === b.join('')) return true;
  if (a.length !== b.length) return false;
  const differing = [...a.keys()].filter((i) => a[i] !== b[i]);
  return differing.length === 1 && isSlip(a[differing[0]], b[differing[0]]);
}

/** Warns of entries that stand for no signal, and of undeclared signals that look like declared ones. */
export function slipsIn(
  { declared, others }: Partition,
  lineOf: (signal: string) => number,
  monitor: Monitor,
): Warning[] {
  const warnings: Warning[] = [];
  const suspects = new Set(others);
  for (const [entry, signals] of declared) {
    if (signals.length > 0 || warnings.length === MOST_WARNINGS) continue;
    const { text, side, pattern } = entry;
    const meant = pattern
      ? undefined
      : (nearest(text, others) ?? others.find((name) => areClose(wordsOf(name), wordsOf(text))));
    const fact = pattern ? `the pattern ${quoted(text)} matches no signal` : `the ${side} ${quoted(text)} is not used`;
    const hint = meant === undefined ? '' : `; did you mean ${quoted(meant)}, which is now an ${otherSide(entry)}?`;
    warnings.push({ kind: 'unused-signal', message: fact + hint, lines: meant === undefined ? [] : [lineOf(meant)] });
    if (meant !== undefined) suspects.delete(meant);
  }
  const known = [...declared].flatMap(([entry, signals]) =>
    signals.map((name) => ({ entry, name, words: wordsOf(name) })),
  );
  for (const name of [...suspects].slice(0, Math.ceil(MOST_COMPARISONS / (known.length + 1)))) {
    if (warnings.length === MOST_WARNINGS) break;
    const words = wordsOf(name);
    monitor.tick(4 * known.length);
    const twin = known.find((other) => areClose(words, other.words));
    if (!twin) continue;
    const fact = `${quoted(name)} is not declared, so it is an ${otherSide(twin.entry)}`;
    const message = `${fact}, but it is close to the ${twin.entry.side} ${quoted(twin.name)}; if that is meant, declare both sides`;
    warnings.push({ kind: 'similar-signal', message, lines: [lineOf(name)] });
  }
  return warnings;
}
