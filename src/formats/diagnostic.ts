import { InputError, type Place, placed } from '../base/errors.js';

/** A warning or an error as a record. The terminal writes it as one line, and an editor marks its place. */
export interface Diagnostic extends Readonly<Place> {
  readonly message: string;
  /** Counted from 1. */
  readonly column?: number;
}

/** All of it but the file and the line. */
export const reasonOf = ({ message, column }: Diagnostic): string =>
  column === undefined ? message : `column ${column}: ${message}`;

/** As in `a.mcf:2: column 5: message`. */
export const diagnosticText = (diagnostic: Diagnostic): string => placed(reasonOf(diagnostic), diagnostic);

/** To callers it is an InputError like any other, with the column at the start of its reason. */
export class ColumnInputError extends InputError {
  readonly #diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(reasonOf(diagnostic), diagnostic);
    this.#diagnostic = diagnostic;
  }

  get diagnostic(): Diagnostic {
    return this.#diagnostic;
  }
}

export function diagnosticOf(error: Error): Diagnostic {
  if (error instanceof ColumnInputError) return error.diagnostic;
  if (error instanceof InputError) return { message: error.reason, file: error.file, line: error.line };
  return { message: error.message };
}
