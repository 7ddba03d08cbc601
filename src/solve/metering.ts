import type { Monitor } from '../base/monitor.js';
import { Meter } from './kernel/meter.js';

/** A meter for kernel code that runs in JavaScript, outside an engine. Its work counts on the monitor, with this weight. */
export function meterFor(monitor: Monitor, weight = 1): Meter {
  let heard = 0;
  const report = (work: number): void => {
    monitor.tick(weight * (work - heard));
    heard = work;
  };
  return new Meter({ report });
}
