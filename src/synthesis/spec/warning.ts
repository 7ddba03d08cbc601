/** A doubt about whether a specification says what its author means. */
export interface Warning {
  readonly kind:
    | 'unsatisfiable-assumptions'
    | 'breaks-assumption'
    | 'never-triggered'
    | 'unused-signal'
    | 'similar-signal'
    | 'overlapping-cases'
    | 'ambiguous-grouping'
    | 'primed-signal'
    | 'past-at-first-step'
    | 'impossible-comparison'
    | 'no-next-value'
    | 'short-array'
    | 'early-read'
    | 'ignored-import'
    | 'unread-input'
    | 'constant-output';
  readonly message: string;
  /** The lines that it is about, counted from 1. */
  readonly lines: readonly number[];
}
