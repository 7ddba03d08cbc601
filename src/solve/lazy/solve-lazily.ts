import { InputError, LimitError, withinMemory } from '../../base/errors.js';
import { checkWhole } from '../../base/limits.js';
import { Monitor, type WorkOptions } from '../../base/monitor.js';
import type { Game, Player } from '../../game/game.js';
import { dataOfSolution, type Solution, solutionOf } from '../../game/solution.js';
import { widen } from '../permissive.js';
import { exploredPart } from './explored.js';
import type { Expansion } from './gated-graph.js';
import { Search } from './search.js';

/** A game that a function describes. It may be infinite. */
export interface LazyGame<State> {
  start: State;
  /** Called at most once for each state. */
  expand(state: State): Expansion<State>;
  /** Equal keys mean the same state. Numbers and strings are their own keys, and a state may have a method `key`. */
  key?(state: State): number | string;
}

export interface LazyOptions extends WorkOptions {
  /** A LimitError ends a search that needs to expand more. Default: 5 million. */
  maxStates?: number;
}

export interface LazyResult<State> {
  /** Of the start. */
  readonly winner: Player;
  /** The winner's move; undefined at a state that is not hers, or that she is not known to win. */
  move(state: State): State | undefined;
  /** Moves of the winner's within the explored part, among which she may choose anew each time. None where `move` has none. */
  moves(state: State): State[];
  /** How many states were expanded. */
  readonly explored: number;
  /** The explored part. A state that was found but not expanded is a loop there, which the loser wins. */
  readonly game: Game;
  readonly solution: Solution;
  /** The state of each of the game's vertices. The start is the first. */
  readonly states: readonly State[];
}

const DEFAULT_MAX_STATES = 5_000_000;
/** Of a key, in labels and messages. */
const SHOWN_LENGTH = 200;

/** Finds the winner of the start state, and expands only as much of the game as that takes. */
export function solveLazily<State>(game: LazyGame<State> & LazyOptions, options?: LazyOptions): LazyResult<State> {
  if (typeof game?.expand !== 'function') throw new InputError('expected { start, expand }, with a function as expand');
  if (game.key !== undefined && typeof game.key !== 'function') throw new InputError('key must be a function');
  const { maxStates = DEFAULT_MAX_STATES, timeout, onProgress } = { ...game, ...options };
  if (maxStates !== Infinity) checkWhole('maxStates', maxStates, 1);
  const monitor = new Monitor({ timeout, onProgress });
  monitor.expectObjects();
  monitor.begin('exploring');
  return withinMemory(() => {
    const numbering = new Numbering(game);
    const search = new Search((number) => numbering.expand(number, monitor), monitor, { maxStates });
    const winner = search.run();
    if (winner === undefined) throw new LimitError(`no player has won within ${maxStates} states, the limit`);
    const part = exploredPart(search, winner, (number) => shortened(String(numbering.keys[number])));
    const move = (state: State): State | undefined => {
      const number = numbering.find(state);
      if (number === undefined || part.game.owner(number) !== winner) return undefined;
      const target = part.solution.move(number);
      return target === undefined ? undefined : numbering.states[target];
    };
    let widened: Solution | undefined;
    const moves = (state: State): State[] =>
      move(state) === undefined
        ? []
        : (widened ??= permissive(part.solution))
            .moves(numbering.find(state)!)
            .map((target) => numbering.states[target]);
    return { winner, move, moves, explored: search.graph.expandedCount, ...part, states: numbering.states };
  });
}

function permissive(solution: Solution): Solution {
  const data = dataOfSolution(solution);
  const extraMoves = new Uint8Array(data.game.targets.length);
  return solutionOf({ ...data, ...withinMemory(() => widen(data.game, { ...data, extraMoves }, new Monitor())) });
}

/** Numbers the states, and checks what the caller's functions return. */
class Numbering<State> {
  readonly states: State[] = [];
  readonly keys: (number | string)[] = [];
  private readonly numbers = new Map<number | string, number>();

  constructor(private readonly game: LazyGame<State>) {
    this.numberOf(game.start, () => 'the start');
  }

  find(state: State): number | undefined {
    return this.numbers.get(this.keyOf(state) as number | string);
  }

  expand(number: number, monitor: Monitor): Expansion<number> {
    const name = (): string => `state ${shown(this.keys[number])}`;
    const refuse = (what: string, given: unknown): never => {
      throw new InputError(`${what.replace('%', name)}, not ${shown(given)}`);
    };
    const answer = this.game.expand(this.states[number]);
    // The caller's function may take any time.
    monitor.done++;
    monitor.tick(2000);
    if (typeof answer !== 'object' || answer === null || answer instanceof Promise)
      refuse('expand must return { owner, priority, successors } for %', answer);
    const { owner, priority, successors } = answer;
    if (owner !== 0 && owner !== 1) refuse('the owner of % must be 0 (Even) or 1 (Odd)', owner);
    if (!Number.isSafeInteger(priority) || priority < 0)
      refuse('the priority of % must be a whole number from 0 to 2^53-1', priority);
    if (typeof successors !== 'object' || typeof successors?.[Symbol.iterator] !== 'function')
      refuse('the successors of % must be a list', successors);
    const numbers: number[] = [];
    for (const state of successors) {
      numbers.push(this.numberOf(state, () => `a successor of ${name()}`));
      monitor.tick(8);
    }
    if (numbers.length === 0) throw new InputError(`${name()} has no successor; every state needs one`);
    return { owner, priority, successors: numbers };
  }

  private keyOf(state: State): unknown {
    if (this.game.key) return this.game.key(state);
    const own = state as { key?: unknown } | undefined;
    return typeof own?.key === 'function' ? own.key() : state;
  }

  private numberOf(state: State, name: () => string): number {
    const key = this.keyOf(state);
    if (typeof key !== 'string' && (typeof key !== 'number' || Number.isNaN(key))) {
      throw new InputError(
        Object.is(key, state)
          ? `${name()} is ${shown(key)}; a state must be a number or a string, unless there is a key function`
          : `the key of ${name()} must be a number or a string, not ${shown(key)}`,
      );
    }
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.numbers.set(key, (number = this.states.push(state) - 1));
      this.keys.push(key);
    }
    return number;
  }
}

function shortened(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
