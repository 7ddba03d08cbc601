import { type Automaton, type AutomatonData, dataOfAutomaton } from './automaton.js';
import { dataOfLtl, type LtlData, LtlSpecification } from './ltl.js';

/** What a controller must do: a deterministic automaton, or a formula as LTL and TLSF give it. */
export type Specification = Automaton | LtlSpecification;

export function dataOfSpecification(specification: Specification): LtlData | AutomatonData {
  return specification instanceof LtlSpecification ? dataOfLtl(specification) : dataOfAutomaton(specification);
}
