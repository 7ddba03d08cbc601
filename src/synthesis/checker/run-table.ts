import { printable } from '../../formats/printable.js';
import type { LtlData } from '../spec/ltl.js';
import { type Value, valuesIn, valueText } from '../spec/signals.js';
import type { CircuitRun } from './run.js';

const WIDTH = 100;

type Step = Readonly<Record<string, Value>>;

/** A run for the terminal. */
export function formatRun(
  { stem, loop }: CircuitRun,
  { table = [], isTyped }: Partial<Pick<LtlData, 'table' | 'isTyped'>>,
  hidden: ReadonlySet<string> = new Set(),
): string {
  const steps = valuesIn([...stem, ...loop], table);
  const names = Object.keys(steps[0]).filter((name) => !hidden.has(name));
  return (isTyped ? asLines : asTables)(steps, names, stem.length);
}

/** A line for each step. Where there are many variables, it has only those that change, but for the first of the stem and of the loop. */
function asLines(steps: readonly Step[], names: readonly string[], loopStart: number): string {
  const textOf = (step: Step, shown: readonly string[]): string =>
    printable(shown.flatMap((name) => (Object.hasOwn(step, name) ? [valueText(name, step[name])] : [])).join(', '));
  const isWide = textOf(steps[0], names).length > WIDTH;
  const lines = steps.flatMap((step, time) => {
    const isWhole = !isWide || time === 0 || time === loopStart;
    const changed = isWhole ? names : names.filter((name) => step[name] !== steps[time - 1][name]);
    const text = isWhole
      ? textOf(step, changed)
      : `the same${changed.length > 0 ? `, but ${textOf(step, changed)}` : ''}`;
    return [
      ...(time === loopStart ? [`${time > 0 ? 'and then, ' : ''}for ever:`] : []),
      `${time < loopStart ? '' : '  '}step ${time}: ${text}`,
    ];
  });
  return lines.map((line) => `  ${line}\n`).join('');
}

/** A row for each signal, a column for each step. Long runs go on in further tables. */
function asTables(steps: readonly Step[], names: readonly string[], loopStart: number): string {
  const labels = ['', 'step', ...names.map((name) => printable(name))];
  const margin = labels.reduce((widest, label) => Math.max(widest, label.length), 0);
  const textAt = (row: number, time: number): string => {
    if (row === 1) return String(time);
    const value = Object.hasOwn(steps[time], names[row - 2]) ? steps[time][names[row - 2]] : '-';
    return printable(String(typeof value === 'boolean' ? +value : value));
  };
  let cell = 1;
  for (const time of steps.keys())
    for (let row = 1; row < labels.length; row++) cell = Math.max(cell, textAt(row, time).length);
  const columns = Math.max(8, Math.floor((WIDTH - margin - 12) / (cell + 1)));
  const tables: string[] = [];
  for (let from = 0; from < steps.length; from += columns) {
    const to = Math.min(from + columns, steps.length);
    const times = Array.from({ length: to - from }, (_, i) => from + i);
    const parts = [
      { title: 'stem', times: times.filter((time) => time < loopStart) },
      { title: 'loop', times: times.filter((time) => time >= loopStart) },
    ].filter((part) => part.times.length > 0);
    const rows = labels.map((label, row) => {
      const cells = parts.map(({ title, times }) => {
        const text = row === 0 ? title : times.map((time) => textAt(row, time).padStart(cell)).join(' ');
        return text.padEnd(Math.max(title.length, times.length * (cell + 1) - 1));
      });
      return `  ${[label.padEnd(margin), ...cells].join(' | ').trimEnd()}\n`;
    });
    tables.push(rows.join(''));
  }
  return tables.join('\n');
}
