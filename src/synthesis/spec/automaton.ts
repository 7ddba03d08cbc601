import { InputError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import type { Condition } from './condition.js';
import type { Warning } from './warning.js';
import type { Bdd, BddManager } from '../../bdd/bdd.js';

export interface Edge {
  readonly label: Bdd;
  /** An index into `states`. */
  readonly target: number;
  /** The marks of the acceptance condition that it has, ascending. */
  readonly marks: readonly number[];
}

export interface State {
  /** Its number in the file. */
  readonly id: number;
  readonly line: number;
  /** In a specification, their labels exclude each other. */
  readonly edges: readonly Edge[];
}

export interface Proposition {
  readonly name: string;
  readonly controllable: boolean;
  /** Its variable in the decision diagrams. */
  readonly level: number;
}

export interface AutomatonData {
  readonly bdd: BddManager;
  readonly propositions: readonly Proposition[];
  readonly states: readonly State[];
  /** An index into `states`, or -1 for the empty language. */
  readonly start: number;
  readonly acceptance: Condition;
  /** The outputs may depend only on earlier inputs. */
  readonly moore: boolean;
  readonly warnings: readonly Warning[];
}

/** For one call's work. The automaton stays as it was read, so equal calls spend their budgets alike. */
export function workingCopy(automaton: AutomatonData, monitor: Monitor): AutomatonData {
  monitor.expectObjects();
  return { ...automaton, bdd: automaton.bdd.copy(monitor) };
}

export function pinsOf({ propositions }: AutomatonData, controllable: boolean): Proposition[] {
  return propositions.filter((proposition) => proposition.controllable === controllable);
}

export function cubeOfPins(bdd: BddManager, pins: readonly Pick<Proposition, 'level'>[]): Bdd {
  return bdd.cube(pins.map(({ level }) => 2 * level));
}

/** The data behind an automaton; not exported by the package. */
export let dataOfAutomaton: (automaton: Automaton) => AutomatonData;
export let automatonOf: (data: AutomatonData) => Automaton;

/** A specification: a deterministic automaton whose propositions are split into inputs and outputs. */
export class Automaton {
  readonly #data: AutomatonData;

  private constructor(data: AutomatonData) {
    this.#data = data;
  }

  static {
    automatonOf = (data) => new Automaton(data);
    dataOfAutomaton = (automaton) => {
      if (!(automaton instanceof Automaton)) throw new InputError('expected an Automaton, as parseAutomaton makes it');
      return automaton.#data;
    };
  }

  /** The propositions that the environment sets, in the file's order. */
  get inputs(): string[] {
    return pinsOf(this.#data, false).map(({ name }) => name);
  }

  /** The propositions that the controller sets, in the file's order. */
  get outputs(): string[] {
    return pinsOf(this.#data, true).map(({ name }) => name);
  }

  /** Whether the outputs may depend only on earlier inputs. */
  get moore(): boolean {
    return this.#data.moore;
  }

  /** Signs that the lists of signals do not say what was meant. */
  get warnings(): string[] {
    return this.#data.warnings.map(({ message }) => message);
  }

  get stateCount(): number {
    return this.#data.states.length;
  }
}
