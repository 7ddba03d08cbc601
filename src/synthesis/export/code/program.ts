// What the writers of all languages share.
import { InputError } from '../../../base/errors.js';
import { unicodeEscape } from '../../../formats/printable.js';
import { counted } from '../../../formats/wording.js';
import { checkWellFormed, type Circuit } from '../../circuit/circuit.js';
import { isStatus, type Status, statusOf } from '../../circuit/status.js';
import { isShield, wishFor } from '../../circuit/wishes.js';
import { dataOfLtl, LtlSpecification } from '../../spec/ltl.js';
import { type Ports, portsOf } from '../../spec/ports.js';
import type { Specification } from '../../spec/specification.js';
import type { Clash } from './clashes.js';

export interface CodeOptions {
  /** Of the module, or the prefix of C's names. `controller` by default. */
  name?: string;
  /** What the circuit was built for. It tells the header what the circuit is, Verilog which pins form buses, and all languages the types of Spectra. */
  specification?: Specification;
}

export interface Code {
  readonly text: string;
  readonly clashes: readonly Clash[];
}

export interface Program extends Ports {
  readonly name: string;
  readonly shields: boolean;
  /** A shield that was read from a file has none. */
  readonly status?: Status;
  readonly buses: ReadonlyMap<string, readonly string[]>;
  /** What it is and does, in lines of ASCII. */
  readonly about: readonly string[];
}

export function programOf(given: Circuit, { name = 'controller', specification }: CodeOptions): Program {
  checkWellFormed(given);
  if (typeof name !== 'string') throw new InputError('name must be a string');
  const pins = [...given.inputs, ...given.outputs.map((output) => output.name)];
  if (new Set(pins).size < pins.length || pins.some((pin) => typeof pin !== 'string' || pin === ''))
    throw new InputError('code needs a circuit whose pins all have names, and different ones');
  const ports = portsOf(reportingOf(given) ?? given, specification);
  const circuit = { ...ports.circuit, outputs: ports.circuit.outputs.filter((output) => !isStatus(output.name)) };
  const written = new Set(given.outputs.map((output) => output.name));
  const isEnvironment =
    specification?.inputs.some((input) => written.has(input)) ||
    specification?.outputs.some((output) => !written.has(output));
  const shields = isShield(circuit, specification && [...specification.inputs, ...specification.outputs]);
  const purpose = shields
    ? 'A shield. It reads a wish_NAME for each output, and grants it unless its specification is at stake'
    : !specification
      ? 'A circuit'
      : isEnvironment
        ? 'An environment that defeats every controller of its specification'
        : 'A controller that meets its specification while the assumptions hold';
  const leads = specification && specification.moore === !isEnvironment;
  const buses = specification instanceof LtlSpecification ? [...dataOfLtl(specification).buses] : [];
  const size = `${counted(circuit.latches.length, 'latch', 'latches')} and ${counted(circuit.gates.length, 'gate')}`;
  return {
    ...ports,
    circuit,
    outputs: ports.outputs.filter((output) => !isStatus(output.name)),
    status: statusOf(ports.circuit),
    name,
    shields,
    buses: new Map(
      shields ? [...buses, ...buses.map(([bus, bits]) => [wishFor(bus), bits.map(wishFor)] as const)] : buses,
    ),
    about: [
      `${purpose}.`,
      `Written by Leeway, with ${size}. It needs no other file.`,
      "Each step reads the inputs, gives that step's outputs, and moves on.",
      ...(leads ? [`The outputs depend on earlier inputs alone${shields ? ', and on the wishes' : ''}.`] : []),
    ],
  };
}

/** Undefined if it has none, or a program has changed its pins since. */
function reportingOf({ inputs, outputs, reporting }: Circuit): Circuit | undefined {
  if (!reporting) return undefined;
  checkWellFormed(reporting);
  const namesOf = (pins: Circuit['outputs']): string[] => pins.flatMap(({ name }) => (isStatus(name) ? [] : name));
  const [own, its] = [
    [inputs, namesOf(outputs)],
    [reporting.inputs, namesOf(reporting.outputs)],
  ].map((pins) => JSON.stringify(pins));
  return own === its ? reporting : undefined;
}

/** The literals that a step's results are made of. */
export const resultsOf = ({ circuit, status }: Pick<Program, 'circuit' | 'status'>): number[] => [
  ...circuit.latches,
  ...[...circuit.outputs, ...(status?.broken ?? [])].map(({ literal }) => literal),
  ...(status ? [status.safe] : []),
];

/** For a header, after the words that name each in the language. */
export const ABOUT_BROKEN = 'The lines of the assumptions that the last step broke.';
export const ABOUT_SAFE = 'Whether the guarantees can be kept from the last step on.';

/** A name in double quotes, with nothing that could end a string or a comment in any of the languages. */
export function literalOf(name: string): string {
  return `"${name.replace(/[^\w .,<>=+[\]()!&|-]/g, unicodeEscape)}"`;
}

/** The lines of a header that list pins. */
export function pinLines(title: string, texts: readonly string[]): string[] {
  const lines = [`${title}:${texts.length === 0 ? ' none' : ''}`];
  texts.forEach((text, i) => {
    const word = ` ${text}${i + 1 < texts.length ? ',' : ''}`;
    if (i > 0 && lines.at(-1)!.length + word.length > 100) lines.push(' ');
    lines[lines.length - 1] += word;
  });
  return lines;
}

export const commented = (sign: string, lines: readonly string[]): string[] =>
  lines.map((line) => `${sign} ${line}`.trimEnd());

/** A different identifier for each name. One that `mend` leaves alone keeps its spelling, unless it is `reserved`. */
export function identifiersOf(
  names: readonly string[],
  mend: (name: string) => string,
  isReserved: (name: string) => boolean,
): Map<string, string> {
  const isFine = (name: string): boolean => mend(name) === name && !isReserved(name);
  const taken = new Set(names.filter(isFine));
  const identifiers = new Map<string, string>();
  for (const name of names) {
    let identifier = mend(name);
    for (let count = 1; !isFine(name) && (taken.has(identifier) || isReserved(identifier)); count++)
      identifier = `${mend(name)}_${count > 1 ? count : ''}`;
    taken.add(identifier);
    identifiers.set(name, identifier);
  }
  return identifiers;
}

/** How a language writes the parts of a circuit. */
export interface Dialect {
  readonly constants: readonly [string, string];
  input(index: number): string;
  latch(index: number): string;
  gate(index: number): string;
  not(operand: string): string;
}

/** The text for each literal of a circuit. */
export function spelling({ inputs, latches }: Circuit, dialect: Dialect): (literal: number) => string {
  return (literal) => {
    const index = (literal >> 1) - 1;
    if (index < 0) return dialect.constants[literal];
    const [latch, gate] = [index - inputs.length, index - inputs.length - latches.length];
    const text = latch < 0 ? dialect.input(index) : gate < 0 ? dialect.latch(latch) : dialect.gate(gate);
    return literal & 1 ? dialect.not(text) : text;
  };
}

export const fileOf = (lines: readonly string[]): string => `${lines.join('\n')}\n`;
