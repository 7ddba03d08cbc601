const show = (value, digits, unit) => (value === undefined || Number.isNaN(value) ? '-' : value.toFixed(digits) + unit);

export const time = (seconds) => (seconds === Infinity ? 'timeout' : show(seconds, 3, ' s'));
export const ratio = (value) => show(value, 2, '×');
export const memory = (mebibytes) => show(mebibytes, 0, ' MiB');

/** Prints a Markdown table. */
export function table(title, header, rows) {
  const widths = header.map((name, i) => Math.max(name.length, ...rows.map((row) => String(row[i] ?? '').length)));
  const line = (cells) => `| ${widths.map((width, i) => String(cells[i] ?? '').padEnd(width)).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(header), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'),
  );
}
