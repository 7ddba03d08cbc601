export type { Automaton } from './automaton.js';
export { formatAiger, formatBinaryAiger } from './circuit/aiger.js';
export type { Circuit } from './circuit/circuit.js';
export { formatMealyMachine } from './circuit/mealy.js';
export { parseAutomaton } from './hoa/reader.js';
export { type CircuitVerdict, verifyController, verifyCounterStrategy } from './model-check.js';
export { type Synthesis, synthesize, type SynthesizeOptions } from './synthesize.js';
