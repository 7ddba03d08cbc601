import { printable } from '../../formats/printable.js';
import type { CircuitRun } from './run.js';

const WIDTH = 100;

/** A run for the terminal: a row for each signal, a column for each step. Long runs go on in further tables. */
export function formatRun({ stem, loop }: CircuitRun, hidden: ReadonlySet<string> = new Set()): string {
  const steps = [...stem, ...loop];
  const names = Object.keys(steps[0]).filter((name) => !hidden.has(name));
  const labels = ['', 'step', ...names.map((name) => printable(name))];
  const margin = labels.reduce((widest, label) => Math.max(widest, label.length), 0);
  const cell = String(steps.length - 1).length;
  const columns = Math.max(8, Math.floor((WIDTH - margin - 12) / (cell + 1)));
  const tables: string[] = [];
  for (let from = 0; from < steps.length; from += columns) {
    const to = Math.min(from + columns, steps.length);
    const times = Array.from({ length: to - from }, (_, i) => from + i);
    const parts = [
      { title: 'stem', times: times.filter((time) => time < stem.length) },
      { title: 'loop', times: times.filter((time) => time >= stem.length) },
    ].filter((part) => part.times.length > 0);
    const textAt = (row: number, time: number): string => {
      if (row === 1) return String(time);
      return Object.hasOwn(steps[time], names[row - 2]) ? String(Number(steps[time][names[row - 2]])) : '-';
    };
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
