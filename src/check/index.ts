export { check, type CheckOptions, type CheckResult } from './check.js';
export type { Evidence } from './evidence/evidence.js';
export { type Formula, parseFormula } from './formula/formula.js';
export { parseModel } from './model/aut-reader.js';
export { formatModel } from './model/aut-writer.js';
export type { Model, Transition } from './model/model.js';
export { parseSystem, statesOf, type System } from './process/system.js';
export { drawEvidenceDot, type DrawEvidenceOptions, drawEvidenceSvg } from './evidence/drawing.js';
