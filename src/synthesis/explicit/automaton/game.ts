import { GameBuilder } from '../../../game/builder.js';
import { LimitError } from '../../../base/errors.js';
import type { Game } from '../../../game/game.js';
import { memoriesOf } from './memories.js';
import type { Memory } from '../../translation/zielonka-tree.js';
import { type AutomatonData, cubeOfPins, pinsOf } from '../../spec/automaton.js';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../../bdd/bdd.js';

/** A state of the automaton, with what its acceptance needs remembered. The first player moves here. */
export interface Position {
  readonly vertex: number;
  readonly state: number;
  readonly memory: Memory;
  /** One for each pair of next position and priority; `vertex` is the game's vertex for that pair. */
  readonly steps: { readonly label: Bdd; readonly target: number; readonly vertex: number }[];
  /** The first player's moves: `vertex` is where the second answers those values of her `signals`. */
  readonly demands: { readonly signals: Bdd; readonly vertex: number }[];
}

export interface SpecificationGame {
  /** Even is the controller. */
  readonly game: Game;
  /** The first is the initial one. None for an automaton without an initial state. */
  readonly positions: readonly Position[];
}

/** The vertex of a run that has died, and the target of a step that leads there. */
const REJECT = 0;
export const REJECTED = -1;
/** Positions and steps are objects, and this many keep them within a default JavaScript heap. */
const MAX_ITEMS = 8_000_000;

/**
 * The least sets of steps to which the first player can confine the second; `enabled[i]` has the values of her
 * signals that allow step i. No other value can serve her better, so letters are never enumerated.
 */
function* leastChoices(bdd: BddManager, enabled: Bdd[]): Generator<{ signals: Bdd; steps: number[] }> {
  for (let open = TRUE; open !== FALSE;) {
    let signals = open;
    let allowAll = TRUE;
    const steps: number[] = [];
    enabled.forEach((allows, step) => {
      const without = bdd.and(signals, not(allows));
      if (without !== FALSE) signals = without;
      else {
        steps.push(step);
        allowAll = bdd.and(allowAll, allows);
      }
    });
    bdd.monitor.tick(enabled.length + 1);
    yield { signals, steps };
    open = bdd.and(open, not(allowAll));
  }
}

/**
 * Builds the game of the reachable positions: the first player sets her signals, and then the second picks a step.
 * The environment is the first, unless the semantics is Moore.
 */
export function buildGame(automaton: AutomatonData): SpecificationGame {
  const { bdd, states, moore } = automaton;
  const [first, second] = moore ? ([0, 1] as const) : ([1, 0] as const);
  const answered = cubeOfPins(bdd, pinsOf(automaton, !moore));
  const memories = memoriesOf(automaton);
  const builder = new GameBuilder().addVertex(REJECT, { priority: 1, owner: 1, successors: [REJECT], label: 'reject' });
  const positions: Position[] = [];
  const positionIndices = new Map<number, number>();
  const memoryNumbers = new Map<Memory, number>();
  const sharedVertices = new Map<string, number>();
  let vertexCount = 1;
  let items = 0;

  function positionAt(state: number, memory = memories.first(state)): number {
    if (!memoryNumbers.has(memory)) memoryNumbers.set(memory, memoryNumbers.size);
    const key = memoryNumbers.get(memory)! * states.length + state;
    if (!positionIndices.has(key)) {
      positionIndices.set(key, positions.push({ vertex: vertexCount++, state, memory, steps: [], demands: [] }) - 1);
    }
    return positionIndices.get(key)!;
  }

  function secondVertex(priority: number, successors: number[]): number {
    if (++items > MAX_ITEMS) throw new LimitError(`the game needs more than ${MAX_ITEMS} steps and choices, the limit`);
    bdd.monitor.tick(8 + successors.length);
    const key = `${priority} ${successors.join()}`;
    if (!sharedVertices.has(key)) {
      builder.addVertex(vertexCount, { priority, owner: second, successors });
      sharedVertices.set(key, vertexCount++);
    }
    return sharedVertices.get(key)!;
  }

  if (automaton.start >= 0) positionAt(automaton.start);
  for (const { vertex: own, state, memory, steps, demands } of positions) {
    const byVertex = new Map<number, Position['steps'][number]>();
    for (const edge of states[state].edges) {
      const step = memories.keeps(state, edge.target) ? memory.step(edge.marks) : undefined;
      bdd.monitor.tick(edge.marks.length);
      const target = positionAt(edge.target, step?.next);
      const vertex = secondVertex(step?.priority ?? 0, [positions[target].vertex]);
      byVertex.set(vertex, { label: bdd.or(byVertex.get(vertex)?.label ?? FALSE, edge.label), target, vertex });
    }
    const missing = moore ? not(bdd.orAll(states[state].edges.map(({ label }) => label))) : FALSE;
    if (missing !== FALSE) byVertex.set(REJECT, { label: missing, target: REJECTED, vertex: REJECT });
    for (const step of byVertex.values()) steps.push(step);
    const enabled = steps.map(({ label }) => bdd.exists(label, answered));
    const offered = new Set<number>();
    for (const { signals, steps: allowed } of leastChoices(bdd, enabled)) {
      const successors = allowed.map((i) => steps[i].vertex);
      demands.push({ signals, vertex: allowed.length === 0 ? REJECT : secondVertex(0, successors) });
      for (const vertex of successors) offered.add(vertex);
    }
    const successors = demands.map(({ vertex }) => vertex);
    // Offering all steps is of no use to the first player, but lets the permissive strategy judge every one.
    if (offered.size < steps.length) successors.push(secondVertex(0, [...byVertex.keys()]));
    const label = `state ${states[state].id}${memory === memories.first(state) ? '' : `, memory ${memoryNumbers.get(memory)}`}`;
    builder.addVertex(own, { priority: 0, owner: first, successors, label });
  }
  return { game: builder.build({ start: positions[0]?.vertex ?? REJECT }), positions };
}
