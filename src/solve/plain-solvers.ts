import { InputError } from '../base/errors.js';
import { checkWhole } from '../base/limits.js';
import { Random } from '../base/random.js';
import type { GameEngine } from './engine.js';
import { type Arena, arenaOf, EVEN, ODD } from './reference/arena.js';
import { deterministicIteration, SWITCH_RULES, type SwitchRule } from './reference/bsv.js';
import { cycleIteration } from './reference/jv.js';
import { nondeterministicIteration } from './reference/nsi.js';
import { INFINITY } from './reference/profile.js';
import type { Step } from './reference/step.js';

export interface SwitchOptions {
  /** For `bsv`: which strict improvements a round takes. Default: `all`. */
  switch?: SwitchRule;
  /** For the rule `random`. Default: 1. */
  seed?: number;
}

/** An algorithm of src/solve/reference, as a sequence of steps. */
export interface PlainSolver {
  readonly name: 'nsi-reference' | 'bsv' | 'jv';
  /** Whether it runs on the escape arena, and so needs Odd's own odd cycles removed first. */
  readonly escapes: boolean;
  steps(arena: Arena): Iterable<Step>;
}

export function checkSwitchOptions(solver: string, { switch: rule, seed }: SwitchOptions): void {
  if (rule !== undefined && !SWITCH_RULES.includes(rule)) {
    throw new InputError(`unknown switch rule '${String(rule)}'; the rules are ${SWITCH_RULES.join(', ')}`);
  }
  if (rule !== undefined && solver !== 'bsv')
    throw new InputError(`a switch rule is for the solver bsv, not ${solver}`);
  if (seed !== undefined) checkWhole('the seed', seed);
}

export function plainSolver(name: PlainSolver['name'], { switch: rule = 'all', seed = 1 }: SwitchOptions): PlainSolver {
  if (name === 'jv') return { name, escapes: false, steps: (arena) => cycleIteration(arena) };
  if (name === 'nsi-reference') return { name, escapes: true, steps: nondeterministicIteration };
  const random = new Random(seed);
  return { name, escapes: true, steps: (arena) => deterministicIteration(arena, rule, random) };
}

/**
 * The plain arena on what is undecided of the engine's present part; its vertex i is `part[i]`. The engine must run
 * in JavaScript, where its board can be read.
 */
export function plainArena(engine: GameEngine, escapes: boolean): { part: Int32Array; arena: Arena } {
  const { board, parts, game, monitor } = engine;
  if (escapes) engine.claimOwnCycles(ODD);
  const rest = new Int32Array(parts.size);
  const part = rest.subarray(0, parts.list(rest));
  return { part, arena: arenaOf(game, board.colours, part, monitor) };
}

/** Solves the engine's present part. */
export function solvePlainly(engine: GameEngine, solver: PlainSolver): void {
  const { board, game, monitor } = engine;
  const { part, arena } = plainArena(engine, solver.escapes);
  if (part.length === 0) return;
  let last!: Step;
  for (const step of solver.steps(arena)) {
    if (last) monitor.rounds++;
    last = step;
  }
  const { offsets, targets, owners } = game;
  last.bestMoves().forEach((best, s) => {
    const v = part[s];
    const winner = last.value(s).profile === INFINITY ? EVEN : ODD;
    board.claim(v, winner, part[best[0]]);
    if (owners[v] !== winner || !board.permissive) return;
    const moves = new Set(best.map((t) => part[t]));
    for (let e = offsets[v]; e < offsets[v + 1]; e++) if (moves.has(targets[e])) board.extraMoves[e] = 1;
  });
  board.attract();
  engine.credit(solver.name);
}
