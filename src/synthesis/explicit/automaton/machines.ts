import type { Solution } from '../../../game/solution.js';
import { type AutomatonData, pinsOf } from '../../spec/automaton.js';
import { type Bdd, FALSE, not, TRUE } from '../../../bdd/bdd.js';
import { MachineDiagrams } from '../../machine/machine-diagrams.js';
import { explore, type Machine, type Pins, someLetter, spreadPins } from '../../machine/machine.js';
import type { ParityAutomaton } from '../../machine/inclusion.js';
import { REJECTED, type SpecificationGame } from './game.js';

function pinsFor(automaton: AutomatonData, controller: boolean): Pins {
  const [reads, writes] = [!controller, controller].map((side) => spreadPins(pinsOf(automaton, side)));
  return { bdd: new MachineDiagrams(automaton.bdd.monitor), reads, writes, leads: controller === automaton.moore };
}

function labelCopier(automaton: AutomatonData, bdd: MachineDiagrams): (label: Bdd) => Bdd {
  return bdd.copying(automaton.bdd, (node) => (node <= TRUE ? node : undefined));
}

/** The machine of the player who wins the start. */
export function winnersMachine(automaton: AutomatonData, built: SpecificationGame, solution: Solution): Machine {
  const pins = pinsFor(automaton, solution.winner(built.game.start!) === 0);
  return (pins.leads ? leading : answering)(automaton, built, solution, pins);
}

/** Allows at a position every step that the strategy allows in answer to anything: the play cannot tell which. */
function answering(
  automaton: AutomatonData,
  { game, positions }: SpecificationGame,
  solution: Solution,
  pins: Pins,
): Machine {
  const { bdd } = pins;
  const copy = labelCopier(automaton, bdd);
  const states = explore(bdd, 0, (position, towards) => {
    if (!positions[position]) return towards(position);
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

/** Each state writes one letter, because its player has to move first. */
function leading(automaton: AutomatonData, { positions }: SpecificationGame, solution: Solution, pins: Pins): Machine {
  const { bdd, writes } = pins;
  const copy = labelCopier(automaton, bdd);
  const states = explore(bdd, 0, (position, towards) => {
    if (!positions[position]) return towards(position);
    const { vertex, steps, demands } = positions[position];
    const winning = new Set(solution.moves(vertex));
    // A strategy that offers all steps wins with any demand.
    const demand = demands.find((demand) => winning.has(demand.vertex)) ?? demands[0];
    const letter = someLetter(bdd, writes, copy(demand.signals));
    const towardsOn = (letters: Bdd, target: number): Bdd =>
      letters === FALSE ? FALSE : bdd.and(letters, towards(target));
    const diagram = bdd.orAll(steps.map(({ label, target }) => towardsOn(bdd.and(letter, copy(label)), target)));
    return bdd.or(diagram, towardsOn(bdd.and(letter, not(bdd.lettersOf(diagram))), REJECTED));
  });
  return { ...pins, states };
}

/** The positions of the game, as an automaton. */
export function positionsAsAutomaton(
  automaton: AutomatonData,
  { game, positions }: SpecificationGame,
  bdd: MachineDiagrams,
): ParityAutomaton {
  const copy = labelCopier(automaton, bdd);
  const diagrams: Bdd[] = [];
  // A step is known by its vertex.
  const targets = new Map<number, number>();
  const diagramOf = (position: number): Bdd =>
    bdd.diagramOf(
      positions[position].steps
        .filter(({ target }) => target !== REJECTED)
        .map(({ label, target, vertex }) => {
          targets.set(vertex, target);
          return [vertex, copy(label)];
        }),
    );
  return {
    diagramOf: (position) => (diagrams[position] ??= diagramOf(position)),
    step: (vertex) => ({ target: targets.get(vertex)!, priority: game.priority(vertex) }),
  };
}
