// A specification by the sections of TLSF, without past operators.
import type { Monitor } from '../../base/monitor.js';
import { type Formula, signalsOf } from '../spec/formula.js';
import type { LtlData } from '../spec/ltl.js';
import { isAssumption, isInvariant, type Section } from '../spec/requirements.js';
import { groupsOf } from '../translation/groups.js';
import { freePartsOf } from '../translation/parts.js';
import { Recollection } from '../translation/past.js';
import type { Rewriter } from '../translation/rewriter.js';

/** Under RECALL stands that the signals which recall the past are right. Nothing excuses that. */
export interface Claim {
  readonly section: Section | 'RECALL';
  readonly formula: Formula;
}

export interface Sections {
  readonly assumptions: readonly (Claim & { readonly line: number; readonly section: Section })[];
  readonly guarantees: readonly Claim[];
  /** With those that recall the past. */
  readonly outputs: readonly string[];
}

export function sectionsOf(data: LtlData, monitor: Monitor): Sections {
  const past = new Recollection(monitor);
  const all = data
    .outline(monitor)
    .requirements.map(({ section, formula, line }) => ({ section, formula: past.free(formula), line }));
  return {
    assumptions: all.filter(isAssumption),
    guarantees: [
      ...all.filter((claim) => !isAssumption(claim)),
      ...past.duties().map((formula): Claim => ({ section: 'RECALL', formula })),
    ],
    outputs: [...data.outputs, ...past.memories.keys()],
  };
}

/** What it says of the whole run. Its formula comes from the rewriter. */
export const overRun = ({ section, formula }: Claim, rewriter: Rewriter): Formula =>
  section !== 'RECALL' && isInvariant({ section }) ? rewriter.make('G', [formula]) : formula;

/** In normal form, and in groups that share no output. Each has all assumptions. */
export function independentClaims({ assumptions, guarantees, outputs }: Sections, rewriter: Rewriter): Claim[][] {
  const controlled = new Set(outputs);
  const outputsIn = ({ formula }: Claim): string[] => signalsOf(formula).filter((name) => controlled.has(name));
  const assumed = assumptions.map(({ section, formula }) => ({ section, formula: rewriter.normalForm(formula) }));
  const pieces = guarantees.flatMap(({ section, formula }) =>
    freePartsOf({ formula, outputs }, rewriter).map((piece) => ({ section, formula: piece })),
  );
  if (assumed.some((claim) => outputsIn(claim).length > 0)) return [[...assumed, ...pieces]];
  const groups = groupsOf(pieces, (piece) => (outputsIn(piece).length > 0 ? outputsIn(piece) : [undefined]));
  return groups.map((group) => [...assumed, ...group]);
}
