// Processes as they are written.
import type { Declarations } from '../../data/syntax/declarations.js';
import type { Data, Span, Variable } from '../../data/syntax/tree.js';

export interface Name {
  readonly name: string;
  readonly at: number;
}

/** One entry in the braces: the actions before its arrow, and the one after it if there is an arrow. */
export interface Entry {
  readonly from: readonly Name[];
  readonly to: Name | undefined;
}

export type OperatorKind = 'allow' | 'block' | 'hide' | 'rename' | 'comm';

/** `||`, `||_` and `|`. */
export type Merge = 'free' | 'left' | 'together';

export type ProcessSyntax = Span &
  (
    | { readonly kind: 'tau' | 'delta' }
    /** An action or a process. */
    | { readonly kind: 'name'; readonly name: string; readonly operands: readonly Data[] }
    /** `P(x = 1)`. The other parameters take the `visible` variables of their names. */
    | {
        readonly kind: 'assignment';
        readonly name: string;
        readonly assigned: readonly (Name & { readonly value: Data })[];
        readonly visible: readonly Variable[];
      }
    | { readonly kind: 'choice' | 'sequence' | Merge; readonly parts: readonly ProcessSyntax[] }
    | { readonly kind: 'sum'; readonly variables: readonly Variable[]; readonly body: ProcessSyntax }
    | { readonly kind: 'if'; readonly condition: Data; readonly parts: readonly ProcessSyntax[] }
    | { readonly kind: OperatorKind; readonly entries: readonly Entry[]; readonly body: ProcessSyntax }
  );

export interface DefinitionSyntax extends Name {
  readonly parameters: readonly Variable[];
  readonly body: ProcessSyntax;
}

export interface SystemSyntax {
  readonly declarations: Declarations;
  readonly globals: readonly Variable[];
  readonly definitions: readonly DefinitionSyntax[];
  readonly initial: ProcessSyntax;
}
