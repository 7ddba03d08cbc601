/** What the labels tell of names that nothing declares. A symbol is a name with its number of operands. */
export interface Inference {
  /** Sorts whose values are given. */
  readonly sorts: ReadonlySet<string>;
  readonly constructors: ReadonlySet<string>;
  /** Whether a label has this built-in operation where it could have been computed, so that it is a constructor there. */
  hides(symbol: string): boolean;
}

export const NO_INFERENCE: Inference = { sorts: new Set(), constructors: new Set(), hides: () => false };
