import type { Automaton } from './hoa/automaton.js';
import type { LtlSpecification } from './ltl/specification.js';

/** What a controller must do: a deterministic automaton, or a formula as LTL and TLSF give it. */
export type Specification = Automaton | LtlSpecification;
