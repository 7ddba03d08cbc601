import type { Steps } from '../base/turns.js';
import type { Engine } from './engine.js';
import { PASSES_BEFORE_COMPONENTS, PAUSES } from './tuning.js';

/** The paper's algorithm for Even. Without `reduce` it runs on the whole game with the colours as they are. */
export function* iterate(engine: Engine, reduce: boolean, pauses = false): Steps<void> {
  if (reduce) engine.claimSelfLoops();
  if (engine.solved) return;
  const { kernel, board, parts } = engine;
  const stage = kernel.newIteration(board, 0, reduce);
  function* solvePart(maySplit: boolean): Steps<void> {
    const [started, pass] = [engine.work, kernel.weightOfPart(parts)];
    engine.claimOwnCycles(1);
    if (kernel.undecidedInPart(parts) === 0) return;
    kernel.openStage(stage, parts);
    if (maySplit) kernel.runStage(stage, engine.work + PASSES_BEFORE_COMPONENTS * pass);
    if (!maySplit || engine.solved || !kernel.splitPart(parts, 2)) {
      while (kernel.undecidedInPart(parts) > 0) {
        yield;
        const step = pauses ? Math.max(PAUSES.first * pass, PAUSES.growth * (engine.work - started)) : Infinity;
        kernel.runStage(stage, engine.work + step);
      }
    }
    if (!engine.solved) kernel.closeStage(stage);
    engine.credit('nsi');
  }
  if (reduce && engine.hasManyColours) kernel.splitPart(parts, 0);
  else yield* solvePart(reduce);
  while (kernel.nextPart(parts)) yield* solvePart(false);
}
