// The game of a specification in which each conjunct starts afresh when it fails. A bit for each section records that one
// has, so this is still the specification's own game. To forgive is to read a state as if those bits were clear.
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Formula } from '../spec/formula.js';
import { Arena } from '../symbolic/arena.js';
import { type Goal, goalOf, joinedGoals, negatedGoal, predicatesOf } from '../symbolic/goal.js';
import { type Bit, Layout, PLAIN } from '../symbolic/layout.js';
import { reachableGame } from '../symbolic/pruning.js';
import { Subgames } from '../symbolic/subgames.js';
import type { Rewriter } from '../translation/rewriter.js';
import { type ShieldGame, type Sides, solvedRegion, stepsInto } from './game.js';
import { RestartingWiring } from './restarting.js';
import { type Claim, overRun } from './sections.js';

const [INITIAL, ASSUMED, PRESET, PROMISED, RECALLED, STRICT] = [0, 1, 2, 3, 4, 5];
/**
 * The flags after those of the groups. The first stays false in a run, and is read as true to forgive. It then puts a plain
 * rule in the place of strictness, which the second records the breach of: no guarantee fails before an assumption does.
 */
const [FORGIVEN, FAILED_FIRST] = [5, 6];
const GROUPS: readonly (readonly Claim['section'][])[] = [
  ['INITIALLY'],
  ['REQUIRE', 'ASSUME'],
  ['PRESET'],
  ['ASSERT', 'GUARANTEE'],
  ['RECALL'],
];

/** One for each group, and then what strict semantics adds. */
function formulasOf(claims: readonly Claim[], isStrict: boolean, rewriter: Rewriter): Formula[] {
  const all = (sections: readonly Claim['section'][], formulaOf: (claim: Claim) => Formula): Formula =>
    rewriter.make('and', claims.filter(({ section }) => sections.includes(section)).map(formulaOf));
  const [required, asserted] = (['REQUIRE', 'ASSERT'] as const).map((name) => all([name], ({ formula }) => formula));
  return [
    ...GROUPS.map((sections) => all(sections, (claim) => overRun(claim, rewriter))),
    isStrict ? rewriter.make('W', [asserted, rewriter.negate(required)]) : rewriter.formulas.true,
  ];
}

export interface Setting extends Sides {
  readonly isStrict: boolean;
  readonly isCalm: boolean;
}

export function formulaGame(
  claims: readonly Claim[],
  { isStrict, isCalm, ...sides }: Setting,
  rewriter: Rewriter,
): ShieldGame {
  const { monitor } = rewriter;
  const formulas = formulasOf(claims, isStrict, rewriter);
  const manners = formulas.map((_, i) =>
    i === STRICT ? PLAIN : { ...PLAIN, restarts: true, isPrompt: isCalm || i <= ASSUMED },
  );
  const layout = new Layout(formulas, rewriter, manners);
  const flags = Array.from({ length: FAILED_FIRST + 1 }, (): Bit => ({ variable: -1 }));
  layout.global.push(...flags);
  const wiring = new RestartingWiring(layout, monitor);
  const { bdd, signals, next } = wiring;
  const flag = (i: number): Bdd => bdd.variable(flags[i].variable);

  const groups = GROUPS.map((_, i) => wiring.restarted(layout.roots[i]));
  const [initial, assumed, preset, promised, recalled] = groups.map(({ failures, goals }, i) => {
    next.set(flags[i].variable, failures.length > 0 ? bdd.orAll([flag(i), ...failures]) : FALSE);
    return joinedGoals(bdd, [goalOf('settles', failures.length > 0 ? not(flag(i)) : TRUE), ...goals]);
  });
  const failing = (...places: number[]): Bdd[] => places.flatMap((i) => groups[i].failures);
  const isTrusted = not(bdd.or(next.get(flags[INITIAL].variable)!, next.get(flags[ASSUMED].variable)!));
  const failsFirst = bdd.andAll([flag(FORGIVEN), bdd.orAll(failing(PROMISED)), isTrusted]);
  next.set(flags[FORGIVEN].variable, flag(FORGIVEN));
  next.set(flags[FAILED_FIRST].variable, bdd.or(flag(FAILED_FIRST), failsFirst));
  const implies = (premise: Goal, conclusion: Goal): Goal =>
    negatedGoal(joinedGoals(bdd, [premise, negatedGoal(conclusion, monitor)]), monitor);
  const strict = implies(goalOf('settles', not(flag(FORGIVEN))), wiring.goalFor(layout.roots[STRICT]));
  const goal = joinedGoals(bdd, [
    recalled,
    goalOf('settles', not(flag(FAILED_FIRST))),
    implies(initial, joinedGoals(bdd, [preset, strict, implies(assumed, promised)])),
  ]);
  // These two are owed even after an assumption is broken. While they ask for progress, that comes first.
  const served = [PRESET, STRICT].map((i) =>
    rewriter.traitsOf(formulas[i]).mu ? wiring.isSettled(layout.roots[i], true, (bit) => bdd.variable(bit)) : TRUE,
  );
  const isExcused = bdd.or(flag(INITIAL), bdd.andAll([flag(ASSUMED), ...served]));
  bdd.keep(0, [isExcused, ...next.values(), ...predicatesOf(goal), ...groups.flatMap(({ failures }) => failures)]);

  const arena = new Arena(bdd, signals, next, goal);
  const games = new Subgames(arena, arena.sideOf(sides, 0));
  const reached = reachableGame(games);
  const whole = { ...reached, most: bdd.exists(reached.most, bdd.cubeOf(flags.map(({ variable }) => variable))) };
  const region = solvedRegion(games, whole);
  const cleared = (f: Bdd): Bdd =>
    flags.reduce((g, { variable }, i) => bdd.cofactor(g, 2 * variable + +(i !== FORGIVEN)), f);
  const others = bdd.cubeOf(sides.moore ? games.side.others : []);
  const broken = sides.moore ? bdd.orAll(failing(INITIAL, ASSUMED)) : FALSE;
  const orBroken = (steps: Bdd): Bdd => bdd.forall(bdd.or(steps, broken), others);

  const [records, kept] = [failing(RECALLED).map(not), failing(PRESET, PROMISED).map(not)];
  const onward = stepsInto(arena, cleared(region));
  const keeping = bdd.and(bdd.andAll([...records, ...kept]), onward);
  const safe = orBroken(keeping);
  const states = bdd.and(region, not(flag(FORGIVEN)));
  const winning = bdd.and(states, bdd.forall(stepsInto(arena, region), others));
  return {
    games,
    whole,
    region,
    best: bdd.disjoint(bdd.and(safe, states), not(winning)) ? safe : bdd.and(safe, winning),
    forgiveness: {
      states,
      isSafe: bdd.restrict(sides.moore ? keeping : bdd.exists(keeping, bdd.cubeOf(games.side.own)), whole.most),
      winning: (from) => bdd.and(from, winning),
      records,
      kept,
      onward,
      orBroken,
      excused: bdd.forall(stepsInto(arena, isExcused), others),
      forgiven: (f) => bdd.choose(isExcused, cleared(f), f),
    },
  };
}
