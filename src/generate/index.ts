import { GameBuilder } from '../game/builder.js';
import type { Game, Player } from '../game/game.js';
import {
  type Blueprint,
  cliqueBlueprint,
  jurdzinskiBlueprint,
  ladderBlueprint,
  randomBlueprint,
  type RandomGameOptions,
} from './families.js';

export type { RandomGameOptions };

function build(blueprint: Blueprint): Game {
  const builder = new GameBuilder();
  let id = 0;
  for (const { priority, owner, successors } of blueprint.rows()) {
    builder.addVertex(id++, { priority, owner: owner as Player, successors });
  }
  return builder.build();
}

/** Uniformly random owners, priorities, degrees and successors. Equal options give an equal game. */
export function randomGame(options: RandomGameOptions): Game {
  return build(randomBlueprint(options));
}

/** A ring of `size` rungs with two vertices each. */
export function ladderGame({ size }: { size: number }): Game {
  return build(ladderBlueprint(size));
}

/** `size` vertices, each with its own priority and an edge to every other. */
export function cliqueGame({ size }: { size: number }): Game {
  return build(cliqueBlueprint(size));
}

/** Jurdziński's family, on which small progress measures take exponential time. */
export function jurdzinskiGame({ levels, blocks }: { levels: number; blocks: number }): Game {
  return build(jurdzinskiBlueprint(levels, blocks));
}
