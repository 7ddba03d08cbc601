import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import type { Formula } from './formula.js';
import type { Outline } from './requirements.js';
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
}

export interface LtlData extends Problem {
  readonly warnings: readonly Warning[];
  /** The bits of each bus of a TLSF file, from bit 0. */
  readonly buses: ReadonlyMap<string, readonly string[]>;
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
      throw new InputError('expected a specification, as parseLtl or parseTlsf makes it');
    };
  }

  /** The signals that the environment sets. */
  get inputs(): string[] {
    return [...this.#data.inputs];
  }

  /** The signals that the controller sets. */
  get outputs(): string[] {
    return [...this.#data.outputs];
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
