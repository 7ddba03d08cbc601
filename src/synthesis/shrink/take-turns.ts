import { cubeOfPins } from '../spec/automaton.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { determinised, type Machine, someLetter } from '../machine/machine.js';
import { isIncluded, type ParityAutomaton } from '../machine/inclusion.js';

const MOST_TURNS = 40;
const MOST_SINGLES = 12;
/** The answers are collected from this many states. */
const MOST_STATES = 200;

/**
 * A controller that ignores its inputs and gives the machine's answers in turn, as few as will do. Undefined if
 * that breaks the specification, or cannot be shown within `budget` units of work. A strategy from a game heeds every
 * input that the automaton does, so no merging of its states would find this one.
 */
export function takeTurns(machine: Machine, specification: ParityAutomaton, budget: number): Machine | undefined {
  const { bdd, reads } = machine;
  const limit = bdd.monitor.work + budget;
  const cycle = (turns: readonly Bdd[]): Bdd[] =>
    turns.map((letter, i) => bdd.and(letter, bdd.target((i + 1) % turns.length)));
  // Most failures show on some constant input, which is much cheaper to follow than all inputs.
  const constant = (set: (input: number) => boolean): Bdd =>
    bdd.cube(reads.map(({ level }, i) => 2 * level + (set(i) ? 0 : 1)));
  const singles = reads.slice(0, MOST_SINGLES).map((_, only) => constant((input) => input === only));
  const environments = [constant(() => false), constant(() => true), ...singles, TRUE];
  const works = (turns: readonly Bdd[]): boolean => {
    const states = cycle(turns);
    return (
      turns.length > 0 &&
      environments.every((inputs) =>
        isIncluded(bdd, (state) => bdd.and(inputs, states[state]), specification, limit - bdd.monitor.work),
      )
    );
  };
  const answers = answersOf(machine, bdd.monitor.work + budget / 8);
  // An answer may have to stand for two steps to take effect.
  let turns =
    answers.length > MOST_TURNS ? undefined : [answers, answers.flatMap((letter) => [letter, letter])].find(works);
  if (!turns) return undefined;
  for (let turn = turns.length - 1; turn >= 0; turn--) {
    const fewer: Bdd[] = turns.toSpliced(turn, 1);
    if (works(fewer)) turns = fewer;
  }
  return { ...machine, states: cycle(turns) };
}

/** The values that the machine writes, as cubes. */
function answersOf(machine: Machine, limit: number): Bdd[] {
  const { bdd, reads, writes, states } = machine;
  const read = cubeOfPins(bdd, reads);
  let left = FALSE;
  for (const diagram of states.slice(0, MOST_STATES))
    if (bdd.monitor.work < limit) left = bdd.or(left, bdd.exists(bdd.lettersOf(determinised(machine, diagram)), read));
  const answers: Bdd[] = [];
  while (left !== FALSE && answers.length <= MOST_TURNS) {
    answers.push(someLetter(bdd, writes, left));
    left = bdd.and(left, not(answers.at(-1)!));
  }
  return answers;
}
