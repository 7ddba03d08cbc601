import { button, element, svgElement } from './dom.js';

const STEP = 34;
const ROW = 30;

export interface Signal {
  readonly name: string;
  /** A digit for each step taken. */
  readonly past: string;
  /** In the coming step; undefined while it is not known. */
  readonly coming: boolean | undefined;
  /** The steps in which a shield has set it against the wish. */
  readonly overruled?: readonly number[];
  /** For a signal that the person sets. */
  readonly toggle?: () => unknown;
}

function wave({ past, coming, overruled = [] }: Signal, row: number): SVGElement[] {
  const y = (high: boolean): number => ROW * (row + 1) + (high ? 7 : ROW - 7);
  const path = Array.from(past, (digit, step) => `${step === 0 ? 'M0 ' : 'V'}${y(digit === '1')}h${STEP}`).join('');
  const fills = [...past].flatMap((digit, step) =>
    digit === '1'
      ? [svgElement('rect', { class: 'high', x: step * STEP, y: y(true), width: STEP, height: y(false) - y(true) })]
      : [],
  );
  const from = past ? past.endsWith('1') : coming;
  const next = coming === undefined ? '' : `M${past.length * STEP} ${y(from!)}V${y(coming)}h${STEP}`;
  return [
    ...overruled.map((step) =>
      svgElement('rect', {
        class: 'overruled',
        x: step * STEP + 1,
        y: ROW * (row + 1) + 1,
        width: STEP - 2,
        height: ROW - 2,
        rx: 4,
      }),
    ),
    ...fills,
    svgElement('path', { class: 'wave', d: path, 'data-values': past }),
    svgElement('path', { class: 'wave coming', d: next }),
  ];
}

/** The same for a screen reader. */
function valueTable(signals: readonly Signal[], steps: number): HTMLElement {
  const head = (text: string, scope: string): HTMLElement => Object.assign(element('th', '', text), { scope });
  const columns = Array.from({ length: steps + 1 }, (_, step) =>
    head(step < steps ? `step ${step}` : 'next step', 'col'),
  );
  const rows = signals.map(({ name, past, coming, overruled }) => {
    const values = [...past, coming === undefined ? 'not yet known' : String(+coming)];
    const cells = values.map((value, step) =>
      element('td', '', overruled?.includes(step) ? `${value}, overruled` : value),
    );
    return element('tr', '', head(name, 'row'), ...cells);
  });
  return element(
    'table',
    '',
    element('caption', '', 'Timing diagram'),
    element('tr', '', head('signal', 'col'), ...columns),
    ...rows,
  );
}

/** A timing diagram: the signals' names, of which the person's are switches, beside their waves. */
export function timingDiagram(signals: readonly Signal[], steps: number, loopStart: number | undefined): HTMLElement[] {
  const names = signals.map(({ name, past, coming, toggle }) => {
    const label = toggle ? button(name, '', toggle) : element('span', '', name);
    label.title = `${name}: ${[...past].join(' ')}`;
    if (toggle) label.ariaPressed = String(coming);
    return label;
  });
  const [width, height] = [STEP * (steps + 1) + 2, ROW * (signals.length + 1)];
  const loop =
    loopStart === undefined
      ? []
      : [svgElement('rect', { class: 'loop', x: loopStart * STEP, width: (steps - loopStart) * STEP, height })];
  const ticks = Array.from({ length: steps + 1 }, (_, step) => [
    svgElement('path', { class: 'tick', d: `M${(step + 1) * STEP} 4V${height}` }),
    svgElement('text', { x: (step + 0.5) * STEP, y: 20 }, step < steps ? String(step) : 'next'),
  ]);
  const rows = signals.map((signal, row) =>
    svgElement('g', { class: signal.toggle ? 'theirs' : 'own' }, ...wave(signal, row)),
  );
  const svg = svgElement('svg', { width, height, 'aria-hidden': 'true' }, ...loop, ...ticks.flat(), ...rows);
  return [
    element('div', 'signal-names', element('span', 'hint', 'step'), ...names),
    element('div', 'waves', svg),
    element('div', 'unseen', valueTable(signals, steps)),
  ];
}
