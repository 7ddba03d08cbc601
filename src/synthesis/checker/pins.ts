import { InputError } from '../../base/errors.js';
import { printable, quoted } from '../../formats/printable.js';
import { checkWellFormed, type Circuit } from '../circuit/circuit.js';
import type { Candidate } from '../circuit/candidate.js';
import { isResetName, resetAdvice } from './reset.js';

export interface Signals {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export interface Fit {
  /** Its outputs are exactly the signals that it writes. Its inputs are those that it may read, and then free ones. */
  readonly circuit: Circuit;
  readonly isController: boolean;
  /** The names of the free inputs that are no pins in the candidate's file. */
  readonly choices: readonly string[];
  /** The pins that were not matched by their exact names, in words. */
  readonly remarks: readonly string[];
  /** A free input may be a signal under a wrong name. A failure of the check would then mislead, so this takes its place. */
  readonly doubt?: InputError;
  /** For a failure of the check, if a free input is named like a reset. */
  readonly resetAdvice?: string;
}

const LISTED = 12;

function attempt(signals: Signals, { circuit, choices = 0 }: Candidate, isController: boolean): Attempt {
  const [reads, writes] = isController ? [signals.inputs, signals.outputs] : [signals.outputs, signals.inputs];
  const [read, written] = [
    circuit.inputs.slice(0, circuit.inputs.length - choices),
    circuit.outputs.map(({ name }) => name),
  ];
  const [inputs, outputs] = [match(read, reads, writes), match(written, writes, reads)];
  const agreement =
    [...inputs, ...outputs].filter((signal) => signal >= 0).length + (written.length === writes.length ? 0.5 : 0);
  return { isController, reads, writes, read, written, inputs, outputs, agreement };
}

interface Attempt {
  readonly isController: boolean;
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The names of the pins. */
  readonly read: readonly string[];
  readonly written: readonly string[];
  /** For each pin, the index of its signal or -1. */
  readonly inputs: number[];
  readonly outputs: number[];
  readonly agreement: number;
}

/** Whether the pins suit a controller at least as well as the environment. */
export function looksLikeController(signals: Signals, candidate: Candidate): boolean {
  return attempt(signals, candidate, true).agreement >= attempt(signals, candidate, false).agreement;
}

/**
 * Connects a circuit to the signals of one side. It may leave out signals that it could read, and have further pins:
 * such an output is ignored, and such an input is free, so that it may take any value.
 */
export function fitPins(signals: Signals, candidate: Candidate, isController: boolean): Fit {
  const { circuit } = candidate;
  checkWellFormed(circuit);
  const { reads, writes, read, written, inputs, outputs } = attempt(signals, candidate, isController);
  const literals = new Map(
    outputs.flatMap((signal, pin) => (signal < 0 ? [] : [[signal, circuit.outputs[pin].literal]])),
  );
  const unwritten = writes.filter((_, signal) => !literals.has(signal));
  const ignored = written.filter((_, pin) => outputs[pin] < 0);
  if (unwritten.length > 0 && (!candidate.isMachine || ignored.length > 0))
    throw mismatch('outputs', written, writes, outputs);

  const used = new Set(
    [...circuit.latches, ...circuit.gates.flat(), ...literals.values()].map((literal) => literal >> 1),
  );
  const free = [...circuit.inputs.keys()].filter((pin) => !(inputs[pin] >= 0) && used.has(1 + pin));
  const further = free.filter((pin) => pin < read.length).map((pin) => read[pin]);
  const ownSignals = new Set(writes.map(spelling));
  if (
    read.some(
      (name, pin) => inputs[pin] < 0 && ownSignals.has(spelling(name)) && (used.has(1 + pin) || unwritten.length > 0),
    )
  )
    throw mismatch('inputs', read, reads, inputs);
  const freeNames = distinct(
    [...free.map((pin) => circuit.inputs[pin] || `input ${pin}`), ...unwritten.map((name) => `choice of ${name}`)],
    [...reads, ...writes],
  );

  const places = new Map(free.map((pin, i) => [pin, reads.length + i]));
  const shift = 2 * (reads.length + freeNames.length - circuit.inputs.length);
  const renumbered = (literal: number): number => {
    const pin = (literal >> 1) - 1;
    if (pin >= circuit.inputs.length) return literal + shift;
    return pin < 0 ? literal : 2 * (1 + (places.get(pin) ?? inputs[pin])) + (literal & 1);
  };
  let nextOpen = 1 + reads.length + free.length;
  const lacksPin = new Set(inputs.filter((signal) => signal >= 0)).size < reads.length;
  return {
    circuit: {
      inputs: [...reads, ...freeNames],
      latches: circuit.latches.map(renumbered),
      gates: circuit.gates.map(([a, b]) => [renumbered(a), renumbered(b)]),
      outputs: writes.map((name, signal) => ({
        name,
        literal: literals.has(signal) ? renumbered(literals.get(signal)!) : 2 * nextOpen++,
      })),
    },
    isController,
    choices: freeNames.slice(further.length),
    remarks: [
      ...remarksOn('inputs', read, reads, inputs),
      ...remarksOn('outputs', written, writes, outputs),
      ...(further.length > 0 ? [`letting the further inputs ${listed(further)} take any value`] : []),
      ...(ignored.length > 0 ? [`ignoring the further outputs ${listed(ignored)}`] : []),
      ...(unwritten.length > 0
        ? [`letting the outputs ${listed(unwritten)}, which it does not name, take any value`]
        : []),
    ],
    resetAdvice: resetAdvice(further),
    doubt: further.some((name) => !isResetName(name)) && lacksPin ? mismatch('inputs', read, reads, inputs) : undefined,
  };
}

/** The names, changed where they would repeat each other or one that is `taken`. */
function distinct(names: readonly string[], taken: readonly string[]): string[] {
  const seen = new Set(taken);
  return names.map((name, i) => {
    if (seen.has(name)) name = `${name} #${i}`;
    while (seen.has(name)) name += "'";
    seen.add(name);
    return name;
  });
}

/** For each pin, the index of its signal or -1. No signal gets two pins. `others` are the signals of the other side. */
function match(pins: readonly string[], signals: readonly string[], others: readonly string[]): number[] {
  const exact = uniqueBy(signals, (name) => name);
  const loose = uniqueBy([...signals, ...others], spelling);
  const found = pins.map((name) => exact.get(name) ?? loose.get(spelling(name)) ?? -1);
  const unnamed = [...pins.keys()].filter((pin) => pins[pin] === '');
  if (unnamed.length === signals.length && found.every((signal) => signal < 0))
    unnamed.forEach((pin, i) => (found[pin] = i));
  const claims = uniqueBy(found, (signal) => signal);
  return found.map((signal) => (signal < signals.length && claims.get(signal) !== -1 ? signal : -1));
}

/** The index of the item with each key; -1 if several have it. */
function uniqueBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, number> {
  const indices = new Map<K, number>();
  items.forEach((item, i) => indices.set(keyOf(item), indices.has(keyOf(item)) ? -1 : i));
  return indices;
}

/** What is left of a name without what tools spell differently: letter case, and `r[0]`, `r<0>` or `r(0)` for `r_0`. */
function spelling(name: string): string {
  return printable(String(name).trim())
    .toLowerCase()
    .replace(/[[<(](\d+)[\]>)]/g, '_$1');
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, LISTED).map((name) => (name === '' ? '(unnamed)' : quoted(String(name)).slice(1, -1)));
  return `[${shown.join(', ')}${names.length > LISTED ? `, and ${names.length - LISTED} more` : ''}]`;
}

function mismatch(role: string, pins: readonly string[], signals: readonly string[], found: number[]): InputError {
  const matched = new Set(found);
  const [strange, missing] = [pins.filter((_, pin) => found[pin] < 0), signals.filter((_, i) => !matched.has(i))];
  const details = [
    ...(strange.length > 0 ? [`${listed(strange)} cannot be matched`] : []),
    ...(missing.length > 0 ? [`there is no pin for ${listed(missing)}`] : []),
  ];
  return new InputError(`the circuit's ${role} must be ${listed(signals)}, not ${listed(pins)}: ${details.join('; ')}`);
}

function remarksOn(role: string, pins: readonly string[], signals: readonly string[], found: number[]): string[] {
  const renamed = pins.flatMap((name, pin) => (found[pin] >= 0 && signals[found[pin]] !== name ? [pin] : []));
  if (renamed.length === 0) return [];
  const taken = listed(renamed.map((pin) => signals[found[pin]]));
  if (renamed.every((pin) => pins[pin] === ''))
    return [`the ${role} have no names; taking them for ${taken}, in this order`];
  return [`taking the ${role} ${listed(renamed.map((pin) => pins[pin]))} for ${taken}`];
}
