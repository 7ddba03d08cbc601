import type { Signal, Value } from '../../src/explorer/specification/index.js';
import { element, svgElement } from './dom.js';

const [LEAST_STEP, CHARACTER] = [34, 7.5];
const ROW = 28;

export interface Row {
  readonly signal: Signal;
  /** In each step taken, and last in the coming one, if that is known. */
  readonly values: readonly Value[];
  /** The steps in which a shield has set it against the wish. */
  readonly overruled: readonly number[];
  readonly isTheirs: boolean;
}

export interface Marks {
  /** The steps from here on can repeat for ever. */
  readonly loopStart: number | undefined;
  /** The steps that break an assumption, or a guarantee. */
  readonly broken: readonly number[];
}

const textOf = (value: Value): string => String(typeof value === 'boolean' ? +value : value);

/** A Boolean is a line that is high or low. */
function level(values: readonly Value[], steps: number, top: number, width: number): SVGElement[] {
  const y = (value: Value): number => top + (value ? 7 : ROW - 7);
  const [past, coming] = [values.slice(0, steps), values[steps]];
  const path = past.map((value, step) => `${step === 0 ? 'M0 ' : 'V'}${y(value)}h${width}`).join('');
  const next = coming === undefined ? '' : `M${steps * width} ${y(past.at(-1) ?? coming)}V${y(coming)}h${width}`;
  const fill = (step: number): SVGElement =>
    svgElement('rect', { class: 'high', x: step * width, y: y(true), width, height: y(false) - y(true) });
  return [
    ...past.flatMap((value, step) => (value ? [fill(step)] : [])),
    svgElement('path', { class: 'wave', d: path, 'data-values': past.map(textOf).join('') }),
    svgElement('path', { class: 'wave coming', d: next }),
  ];
}

/** A number or a name is written into each step. */
function bus(values: readonly Value[], steps: number, top: number, width: number): SVGElement[] {
  return values.flatMap((value, step) => [
    svgElement('path', {
      class: `wave bus${step === steps ? ' coming' : ''}`,
      d: `M${step * width} ${top + ROW / 2}l4 -10h${width - 8}l4 10l-4 10h${8 - width}z`,
    }),
    svgElement('text', { class: 'value', x: (step + 0.5) * width, y: top + ROW / 2 + 4 }, textOf(value)),
  ]);
}

/** The same for a screen reader. */
function valueTable(rows: readonly Row[], steps: number): HTMLElement {
  const head = (text: string, scope: string): HTMLElement => Object.assign(element('th', '', text), { scope });
  const all = Array.from({ length: steps + 1 }, (_, step) => step);
  const lines = rows.map(({ signal, values, overruled }) => {
    const cells = all.map((step) => {
      const text = step < values.length ? textOf(values[step]) : 'not yet known';
      return element('td', '', overruled.includes(step) ? `${text}, overruled` : text);
    });
    return element('tr', '', head(signal.name, 'row'), ...cells);
  });
  const columns = all.map((step) => head(step < steps ? `step ${step}` : 'next step', 'col'));
  return element(
    'table',
    '',
    element('caption', '', 'Timing diagram'),
    element('tr', '', head('signal', 'col'), ...columns),
    ...lines,
  );
}

/** The waves of a timing diagram after so many steps. */
export function timingDiagram(rows: readonly Row[], steps: number, { loopStart, broken }: Marks): Element[] {
  const longest = rows
    .flatMap(({ values }) => values)
    .reduce((most: number, value) => Math.max(most, textOf(value).length), 0);
  const width = Math.max(LEAST_STEP, Math.ceil(longest * CHARACTER) + 14);
  const height = ROW * (rows.length + 1);
  const band = (kind: string, first: number, count: number): SVGElement =>
    svgElement('rect', { class: kind, x: first * width, width: count * width, height });
  const ticks = Array.from({ length: steps + 1 }, (_, step) => [
    svgElement('path', { class: 'tick', d: `M${(step + 1) * width} 4V${height}` }),
    svgElement('text', { x: (step + 0.5) * width, y: 20 }, step < steps ? String(step) : 'next'),
  ]);
  const waves = rows.map(({ signal, values, overruled, isTheirs }, i) => {
    const top = ROW * (i + 1);
    const frames = overruled.map((step) =>
      svgElement('rect', {
        class: 'overruled',
        x: step * width + 1,
        y: top + 1,
        width: width - 2,
        height: ROW - 2,
        rx: 4,
      }),
    );
    const wave = (signal.type.kind === 'boolean' ? level : bus)(values, steps, top, width);
    return svgElement('g', { class: isTheirs ? 'theirs' : 'own' }, ...frames, ...wave);
  });
  const svg = svgElement(
    'svg',
    { width: width * (steps + 1) + 2, height, 'aria-hidden': 'true' },
    ...(loopStart === undefined ? [] : [band('loop', loopStart, steps - loopStart)]),
    ...broken.map((step) => band('broken', step, 1)),
    ...ticks.flat(),
    ...waves,
  );
  return [svg, element('div', 'unseen', valueTable(rows, steps))];
}
