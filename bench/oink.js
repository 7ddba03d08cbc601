import { runOnce } from './measure.js';

export const { OINK } = process.env;
const SOLVERS = ['--zlk', '--npp', '--tl', '--rtl'];

/** Oink's solvers that come within a factor of two of its best in one run, the best first. All are stopped after `limit` seconds. */
export function contenders(file, limit) {
  const runs = (OINK ? SOLVERS : []).map((solver) => {
    const { seconds } = runOnce([OINK, solver, file], { limit });
    limit = Math.min(limit, 2 * seconds);
    return { solver, seconds };
  });
  return runs.filter(({ seconds }) => seconds <= limit).sort((a, b) => a.seconds - b.seconds);
}
