import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import type { Derivation } from './derived.js';
import type { Formula } from './formula.js';
import type { Outline } from './requirements.js';
import type { Variable } from './signals.js';
import type { Warning } from './warning.js';

/** What the engines are asked. */
export interface Problem {
  /** With assumptions and strictness worked in. Each of its signals is an input or an output. */
  readonly formula: Formula;
  /** Unused ones too. No name occurs twice. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The outputs may depend only on earlier inputs, and so the environment sees them before it moves. */
  readonly moore: boolean;
  /** Whether it comes from a specification with strict semantics, so that it may be one of GR(1). */
  readonly isStrict?: boolean;
}

export interface LtlData extends Problem {
  readonly warnings: readonly Warning[];
  /** The bits of each bus of a TLSF file, from bit 0. */
  readonly buses: ReadonlyMap<string, readonly string[]>;
  /** All variables of Spectra, or the buses of TLSF that have an enumeration. */
  readonly table: readonly Variable[];
  /** Whether programs, too, get the values of the table in the place of their bits. */
  readonly isTyped?: boolean;
  /** The outputs for which circuits have no pins. */
  readonly derived?: Derivation;
  outline(monitor: Monitor): Outline;
}

/** The data behind a specification; not exported by the package. */
export let dataOfLtl: (specification: LtlSpecification) => LtlData;
export let ltlOf: (data: LtlData) => LtlSpecification;

/** A specification in linear temporal logic, whose signals are split into inputs and outputs. */
export class LtlSpecification {
  readonly #data: LtlData;

  private constructor(data: LtlData) {
    this.#data = data;
  }

  static {
    ltlOf = (data) => new LtlSpecification(data);
    dataOfLtl = (specification) => {
      if (specification instanceof LtlSpecification) return specification.#data;
      throw new InputError('expected a specification, as parseLtl, parseTlsf or parseSpectra makes it');
    };
  }

  /** The signals that the environment sets. In Spectra, these are the bits of its variables. */
  get inputs(): string[] {
    return [...this.#data.inputs];
  }

  /** The signals that the controller sets. */
  get outputs(): string[] {
    return this.#data.outputs.filter((name) => !this.#data.derived?.has(name));
  }

  /** Whether the outputs may depend only on earlier inputs. */
  get moore(): boolean {
    return this.#data.moore;
  }

  /** Signs that the text or the lists of signals do not say what was meant. */
  get warnings(): string[] {
    return this.#data.warnings.map(({ message }) => message);
  }
}
