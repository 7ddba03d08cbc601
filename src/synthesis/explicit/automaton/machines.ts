import type { Solution } from '../../../game/solution.js';
import { type AutomatonData, pinsOf } from '../../read/hoa/automaton.js';
import { type Bdd, FALSE, not, TRUE } from '../../../bdd/bdd.js';
import { MachineDiagrams } from '../../machine/machine-diagrams.js';
import { explore, type Machine, type Pins, someLetter, spreadPins } from '../../machine/machine.js';
import type { Rules } from '../../machine/referee.js';
import type { SpecificationGame } from './game.js';

function pinsFor(automaton: AutomatonData, controller: boolean): Pins {
  const [reads, writes] = [!controller, controller].map((side) => spreadPins(pinsOf(automaton, side)));
  return { bdd: new MachineDiagrams(automaton.bdd.monitor), reads, writes, leads: !controller };
}

function labelCopier(automaton: AutomatonData, bdd: MachineDiagrams): (label: Bdd) => Bdd {
  return bdd.copying(automaton.bdd, (node) => (node <= TRUE ? node : undefined));
}

/** Allows at a position every step that the strategy allows in answer to any inputs: the play cannot tell which. */
export function controllerMachine(
  automaton: AutomatonData,
  { game, positions }: SpecificationGame,
  solution: Solution,
): Machine {
  const pins = pinsFor(automaton, true);
  const { bdd } = pins;
  const copy = labelCopier(automaton, bdd);
  const states = explore(bdd, 0, (position, towards) => {
    const { vertex, steps } = positions[position];
    const allowed = new Set<number>();
    for (const answer of game.successors(vertex)) {
      const moves = solution.moves(answer);
      for (const move of moves) allowed.add(move);
      bdd.monitor.tick(4 + moves.length);
    }
    return bdd.orAll(
      steps
        .filter((step) => allowed.has(step.vertex))
        .map(({ target, label }) => bdd.and(copy(label), towards(target))),
    );
  });
  return { ...pins, states };
}

/** The environment's winning strategy. Each state writes one letter, because she has to move first. */
export function environmentMachine(
  automaton: AutomatonData,
  { positions }: SpecificationGame,
  solution: Solution,
): Machine {
  const pins = pinsFor(automaton, false);
  const { bdd, writes } = pins;
  const copy = labelCopier(automaton, bdd);
  const rejected = positions.length;
  const states = explore(bdd, 0, (position, towards) => {
    if (position === rejected) return towards(rejected);
    const { vertex, steps, demands } = positions[position];
    const winning = new Set(solution.moves(vertex));
    const letter = someLetter(bdd, writes, copy(demands.find((demand) => winning.has(demand.vertex))!.inputs));
    const towardsOn = (letters: Bdd, target: number): Bdd =>
      letters === FALSE ? FALSE : bdd.and(letters, towards(target));
    const diagram = bdd.orAll(steps.map(({ label, target }) => towardsOn(bdd.and(letter, copy(label)), target)));
    return bdd.or(diagram, towardsOn(bdd.and(letter, not(bdd.lettersOf(diagram))), rejected));
  });
  return { ...pins, states };
}

/** The positions of the game, as an automaton. */
export function automatonRules(
  automaton: AutomatonData,
  { game, positions }: SpecificationGame,
  bdd: MachineDiagrams,
): Rules {
  const copy = labelCopier(automaton, bdd);
  const diagrams: Bdd[] = [];
  // A step is known by its vertex.
  const targets = new Map<number, number>();
  const diagramOf = (position: number): Bdd =>
    bdd.diagramOf(
      positions[position].steps.map(({ label, target, vertex }) => {
        targets.set(vertex, target);
        return [vertex, copy(label)];
      }),
    );
  return {
    diagramOf: (position) => (diagrams[position] ??= diagramOf(position)),
    step: (vertex) => ({ target: targets.get(vertex)!, priority: game.priority(vertex) }),
  };
}
