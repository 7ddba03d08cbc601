// Errors and warnings as records, which the worker makes and the page shows.
export { typedError } from '../base/errors.js';
export { type Diagnostic, diagnosticOf, diagnosticText, reasonOf } from '../formats/diagnostic.js';
