import { counted } from '../../src/explorer/display.js';
import type { Services } from '../worker/main.js';
import { byId, on } from './dom.js';
import type { Engine } from './engine.js';

/** Work shorter than this many milliseconds shows no progress, which would only flicker. */
const PROGRESS_DELAY = 200;

/** The bar that shows long work, and its button to cancel. It follows the worker that started last. */
export class Activity {
  private readonly busy = new Map<object, () => void>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    on('cancel', 'click', () => [...this.busy.values()].at(-1)?.());
  }

  watch<S extends keyof Services>(engine: Engine<S>, cancel: () => void): void {
    const bar = byId<HTMLProgressElement>('progress');
    engine.onBusy = (busy) => {
      this.busy.delete(engine);
      if (busy) this.busy.set(engine, cancel);
      clearTimeout(this.timer);
      this.timer = setTimeout(
        () => (byId('working').hidden = this.busy.size === 0),
        this.busy.size > 0 ? PROGRESS_DELAY : 0,
      );
      byId('phase').textContent = 'Working…';
      bar.removeAttribute('value');
    };
    engine.onProgress = ({ phase, done, total, rounds }) => {
      if ([...this.busy.keys()].at(-1) !== engine) return;
      const detail =
        phase === 'exploring'
          ? `, ${counted(done, 'state')}`
          : phase === 'solving' && rounds > 0
            ? `, round ${rounds}`
            : '';
      byId('phase').textContent = `${phase[0].toUpperCase()}${phase.slice(1)}${detail}…`;
      if (total && done > 0) bar.value = done / total;
      else bar.removeAttribute('value');
    };
  }
}
