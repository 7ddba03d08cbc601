import type { Monitor } from '../base/monitor.js';
import { Meter } from './kernel/meter.js';

/** A meter for kernel code that runs in JavaScript, outside an engine. Its work counts on the monitor, in whose units an edge is little. */
export function meterFor(monitor: Monitor): Meter {
  let heard = 0;
  const report = (work: number): void => {
    monitor.tick((work - heard) / 8);
    heard = work;
  };
  return new Meter({ report });
}
