// In GR(1) the state is the last step, so there is nothing to forget when an assumption is broken.
import type { Monitor } from '../../base/monitor.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import { STARTED } from '../circuit/certificate.js';
import type { Derivation } from '../spec/derived.js';
import type { Reactivity } from '../spec/reactivity.js';
import { StepDiagrams } from '../spec/step-diagrams.js';
import { winningRegion } from '../symbolic/fixpoints.js';
import { flattened } from '../symbolic/pruning.js';
import { reactivityArena, ruleOf } from '../symbolic/reactivity-arena.js';
import { Subgames } from '../symbolic/subgames.js';
import { outputsOf } from '../translation/parts.js';
import { type ShieldGame, type Sides, solvedRegion } from './game.js';

export function reactivityGame(
  reactivity: Reactivity,
  sides: Sides & { readonly derived?: Derivation },
  wished: ReadonlySet<string>,
  monitor: Monitor,
): ShieldGame {
  const arena = reactivityArena(reactivity, outputsOf(sides), monitor, wished);
  const { bdd, signals } = arena;
  const { inputs, outputs } = arena.rules!;
  const games = new Subgames(arena, arena.sideOf(sides, 0));
  const most = games.whole.node.child(0) ? winningRegion(games, flattened(games, games.whole, true)) : TRUE;
  const region = solvedRegion(games, { ...games.whole, most });
  const intoRegion = bdd.next(region);

  // The game checks a rule with the next step. A shield notices at once if no next step will do, and then lets it go.
  const bits = new Map(Array.from(arena.bitNames!, ([bit, name]) => [name, bit]));
  const diagrams = new StepDiagrams(bdd, bits);
  const present = bdd.cubeOf(signals.values());
  const [assumed, promised] = [reactivity.assumed, reactivity.promised].map((duties) =>
    diagrams.movesKeeping(duties).map((rule) => {
      const possible = bdd.exists(rule, present);
      return { possible, lenient: bdd.or(rule, not(possible)) };
    }),
  );
  const forgivenRegion = (): Bdd => {
    const [asked, answered] = [assumed, promised].map((rules, isOwn) =>
      ruleOf(
        bdd,
        rules.map(({ lenient }) => lenient),
        isOwn ? games.side.own : games.side.others,
      ),
    );
    return not(asked.product(not(answered.product(intoRegion))));
  };
  const isLate = [...assumed, ...promised].some(({ possible }) => possible !== TRUE);
  const onward = isLate ? bdd.next(bdd.scoped(forgivenRegion)) : intoRegion;
  const kept = promised.map(({ possible, lenient }) => bdd.and(lenient, bdd.next(possible)));
  const records = [...(sides.derived ?? [])].map(([name, { first, next }]) =>
    bdd.equivalent(
      bdd.variable(signals.get(name)!),
      bdd.choose(bdd.variable(bits.get(STARTED)!), diagrams.of([next])[0], diagrams.of([first], true)[0]),
    ),
  );
  const best = bdd.scoped(() => ruleOf(bdd, kept, games.side.own).and(onward));
  return {
    games,
    whole: { ...games.whole, most: region },
    region,
    best,
    forgiveness: {
      states: TRUE,
      isSafe: bdd.exists(best, bdd.cubeOf(games.side.own)),
      winning: (from) =>
        bdd.disjoint(region, inputs.product(from))
          ? FALSE
          : bdd.and(outputs.and(bdd.and(inputs.and(from), region)), intoRegion),
      records,
      kept,
      onward,
      orBroken: (steps) => steps,
      excused: FALSE,
      forgiven: (f) => f,
    },
  };
}
