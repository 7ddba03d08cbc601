import { not } from '../../bdd/bdd.js';
import type { Circuit } from '../circuit/circuit.js';
import { brokenOn } from '../circuit/status.js';
import { observerOf } from '../symbolic/gates.js';
import { Layout } from '../symbolic/layout.js';
import { ruleOf } from '../symbolic/reactivity-arena.js';
import type { Rewriter } from '../translation/rewriter.js';
import { RestartingWiring } from './restarting.js';
import { overRun, type Sections } from './sections.js';
import { MOST_REPORTED_STEPS } from './tuning.js';

const MANNER = { mostHistorySteps: MOST_REPORTED_STEPS, restarts: true, isPrompt: true };

/** The observer that tells which assumptions a step breaks. It has no outputs if no finite run can break one. */
export function brokenAssumptions({ assumptions }: Sections, rewriter: Rewriter): Circuit {
  const formulas = assumptions.map(({ section, formula }) =>
    overRun({ section, formula: rewriter.normalForm(formula) }, rewriter),
  );
  const layout = new Layout(
    formulas,
    rewriter,
    formulas.map(() => MANNER),
  );
  const wiring = new RestartingWiring(layout, rewriter.monitor);
  const { bdd } = wiring;
  // One diagram for many conjuncts is smaller than one for each, as a rule.
  const outputs = layout.roots.flatMap((root, i) => {
    const { failures } = wiring.restarted(root);
    const clusters = failures.length > 0 ? ruleOf(bdd, failures.map(not), []).clusters : [];
    return clusters.map((kept) => [brokenOn(assumptions[i].line), not(kept)] as const);
  });
  return observerOf(wiring, outputs);
}
