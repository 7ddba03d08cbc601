// How the page looks, whatever is on it: the theme, the width of the texts, and the introduction.
import { byId, on } from './dom.js';
import type { Keeper } from './keeper.js';

const LOOK = { theme: '', side: '', introduced: false };
/** Of the page's width, in percent. */
const SIDE = { least: 20, usual: 36, most: 75, step: 3 };

/** Someone who comes with files of her own needs the room, and no introduction. */
export function setUpLook(keeper: Keeper, hasFiles: boolean): void {
  const { dataset, style } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const dividers = document.querySelectorAll<HTMLElement>('.divider');
  let look = keeper.recall('look', LOOK) ?? LOOK;
  let isIntroducing = !look.introduced && !hasFiles;
  const side = (): number => Math.max(SIDE.least, Math.min(SIDE.most, Number(look.side) || SIDE.usual));
  const show = (): void => {
    // It follows the system until the person chooses.
    dataset.theme = look.theme || (system.matches ? 'dark' : 'light');
    style.setProperty('--side', `${side()}%`);
    for (const divider of dividers) divider.ariaValueNow = String(Math.round(side()));
    byId('introduction').hidden = !isIntroducing;
    byId('about').ariaExpanded = String(isIntroducing);
  };
  const change = (fields: Partial<typeof LOOK>): void => {
    keeper.keep('look', (look = { ...look, ...fields }));
    show();
  };
  show();
  system.addEventListener('change', show);
  on('theme', 'click', () => {
    const dark = dataset.theme !== 'dark';
    change({ theme: dark === system.matches ? '' : dark ? 'dark' : 'light' });
  });
  for (const id of ['about', 'introduction-close'])
    on(id, 'click', () => ((isIntroducing = !isIntroducing), change({ introduced: true })));
  for (const divider of dividers) {
    Object.assign(divider, {
      role: 'separator',
      tabIndex: 0,
      ariaOrientation: 'vertical',
      ariaLabel: 'Width of the texts',
    });
    divider.addEventListener(
      'pointerdown',
      (event) => (event.preventDefault(), divider.setPointerCapture(event.pointerId)),
    );
    divider.addEventListener('pointermove', ({ pointerId, clientX }) => {
      if (divider.hasPointerCapture(pointerId))
        change({ side: (100 * ((clientX - 20) / (innerWidth - 28))).toFixed(1) });
    });
    divider.addEventListener('keydown', ({ key }) => {
      if (key === 'ArrowLeft' || key === 'ArrowRight')
        change({ side: String(side() + (key === 'ArrowLeft' ? -SIDE.step : SIDE.step)) });
    });
  }
}
