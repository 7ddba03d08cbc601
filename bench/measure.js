import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../dist/bin/leeway.cjs', import.meta.url));
const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;
const RUNS = Number(process.env.BENCH_RUNS ?? 5);
/** Short commands get further runs until this time is up, since a few would mostly measure the noise. */
const LEAST_MILLISECONDS = 3000;

// Node 20 parses these certificates at every start, which is a setting of the machine and no part of the work.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const leeway = (...args) => [process.execPath, BIN, ...args];
/** Undefined unless the variable names another build's `leeway.cjs`. */
export const otherLeeway = (...args) =>
  process.env.OTHER_LEEWAY && [process.execPath, process.env.OTHER_LEEWAY, ...args];

/** Runs a whole process. `seconds` is Infinity if it passed the limit; any status but the `expected` throws. */
export function runOnce([program, ...args], { limit = 600, expected = [0] } = {}) {
  const started = process.hrtime.bigint();
  const run = spawnSync(program, args, {
    env,
    encoding: 'utf8',
    timeout: Math.ceil(limit * 1000),
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 30,
  });
  const seconds = Number(process.hrtime.bigint() - started) / 1e9;
  if (run.error?.code === 'ETIMEDOUT') return { seconds: Infinity, stdout: '', stderr: '' };
  if (run.error) throw run.error;
  if (expected !== 'any' && !expected.includes(run.status)) {
    throw new Error(`${[program, ...args].join(' ')} ended with ${run.status ?? run.signal}: ${run.stderr}`);
  }
  return { seconds, stdout: run.stdout, stderr: run.stderr, status: run.status };
}

/** The same with `processor`, the seconds of all its threads. Those are NaN where the system does not tell. */
export function runTimed(command, options) {
  // The fields for finished children in user and in system mode, in hundredths of a second.
  const spent = () =>
    existsSync('/proc/self/stat')
      ? sum(readFileSync('/proc/self/stat', 'latin1').split(') ').at(-1).split(' ').slice(13, 15).map(Number)) / 100
      : NaN;
  const before = spent();
  return { ...runOnce(command, options), processor: spent() - before };
}

/** The median run of each command. They take turns, so that a noisy moment hits all alike. A missing one takes NaN seconds. */
export function sideBySide(commands, { runs = RUNS, ...options } = {}) {
  const samples = commands.map(() => []);
  const until = performance.now() + LEAST_MILLISECONDS;
  for (let i = 0; i < runs || performance.now() < until; i++) {
    commands.forEach((command, k) => {
      if (samples[k][0]?.seconds !== Infinity) samples[k].push(command ? runOnce(command, options) : { seconds: NaN });
    });
  }
  return samples.map((all) => all.sort((a, b) => a.seconds - b.seconds)[(all.length - 1) >> 1]);
}

/** Peak resident memory in MiB, from a run of its own; NaN without GNU time. */
export function peakMemory(command, options) {
  if (!GNU_TIME) return NaN;
  return (
    Number(
      runOnce([GNU_TIME, '-f', '%M', ...command], options)
        .stderr.trim()
        .split('\n')
        .at(-1),
    ) / 1024
  );
}

export function geometricMean(values) {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
