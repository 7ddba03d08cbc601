// Why a shield has not granted a wish.
import { LimitError } from '../../base/errors.js';
import type { Monitor } from '../../base/monitor.js';
import type { Circuit } from '../../synthesis/circuit/circuit.js';
import { wishFor } from '../../synthesis/circuit/wishes.js';
import { Core } from '../../synthesis/explain/minimal.js';
import { Oracle } from '../../synthesis/explain/oracle.js';
import { buildShield } from '../../synthesis/shield/shield.js';
import { wishedIn } from '../../synthesis/shield/wishes.js';
import { dataOfLtl, ltlOf, LtlSpecification } from '../../synthesis/spec/ltl.js';
import { asWritten, isAssumption, type Outline, type Requirement } from '../../synthesis/spec/requirements.js';
import type { Specification } from '../../synthesis/spec/specification.js';
import { type Panel, through } from './panel.js';
import { brokenIn, type Letter } from './prefix.js';

/** For finding the guarantees that one wish puts at risk: a few seconds. */
const BLAME_WORK = 60_000_000;

export interface Reason {
  /**
   * The wish `breaks` the guarantees in this very step, or `risks` that they fail later. Else the `patience` is used up,
   * or the step is `unsafe` whatever the outputs are.
   */
  readonly kind: 'breaks' | 'risks' | 'patience' | 'unsafe';
  /** Empty where none can be named. */
  readonly guarantees: readonly Requirement[];
}

export class Overrulings {
  /** Shields that overrule only the wishes that lose, by the guarantees that they keep. */
  private readonly lenient = new Map<string, Circuit>();
  private readonly wished: readonly string[];

  constructor(
    private readonly specification: Specification,
    private readonly panel: Panel,
    private readonly outline: Outline | undefined,
  ) {
    this.wished = wishedIn(specification, false).flatMap(({ bits }) => bits);
  }

  /** For the last step of the run. */
  reasonFor(run: readonly Letter[], isSafe: boolean, monitor: Monitor): Reason {
    const promised = this.outline?.requirements.filter((one) => !isAssumption(one)) ?? [];
    const broken = this.brokenByWish(run, promised, monitor);
    if (broken.length > 0) return { kind: 'breaks', guarantees: broken };
    if (!isSafe) return { kind: 'unsafe', guarantees: [] };
    // A lenient shield follows the run if what was done is wished for.
    const replay = run.map((letter, step) =>
      step < run.length - 1 ? this.copied(letter, (bit) => [bit, wishFor(bit)]) : letter,
    );
    const refuses = (dropped: readonly Requirement[]): boolean => {
      const last = through(this.shieldWithout(dropped, monitor), replay).at(-1)!;
      return this.wished.some((bit) => last.get(bit) !== last.get(wishFor(bit)));
    };
    if (!refuses([])) return { kind: 'patience', guarantees: [] };
    const written = promised.filter(({ isImplied }) => !isImplied);
    return { kind: 'risks', guarantees: this.leastOf(written, refuses, monitor) };
  }

  private copied(letter: Letter, ends: (bit: string) => [from: string, to: string]): Map<string, boolean> {
    return new Map([...letter, ...this.wished.map(ends).map(([from, to]) => [to, letter.get(from)!] as const)]);
  }

  /** Those that the shield's own answer keeps. */
  private brokenByWish(run: readonly Letter[], promised: readonly Requirement[], monitor: Monitor): Requirement[] {
    const { panel, specification, wished } = this;
    const granted = this.copied(run.at(-1)!, (bit) => [wishFor(bit), bit]);
    const letters = panel.recorded([...run.slice(0, -1), granted]);
    // Of variables that have no wish, the shield might have chosen other values.
    if (specification.outputs.length > wished.length)
      letters[letters.length - 1] = new Map(
        [...specification.inputs, ...wished].map((bit) => [bit, granted.get(bit)!]),
      );
    const anyway = brokenIn(run, promised, monitor).at(-1)!;
    return asWritten(brokenIn(letters, promised, monitor).at(-1)!).filter((one) => !anyway.includes(one));
  }

  /** A minimal set of the guarantees for whose sake the wish is refused, or none if that takes too long. */
  private leastOf(
    guarantees: readonly Requirement[],
    refuses: (dropped: readonly Requirement[]) => boolean,
    monitor: Monitor,
  ): Requirement[] {
    const { specification } = this;
    if (!(specification instanceof LtlSpecification)) return [];
    const core = new Core(guarantees, (kept) => refuses(guarantees.filter((one) => !kept.includes(one))));
    try {
      monitor.within(BLAME_WORK, () => core.shrink(new Oracle(dataOfLtl(specification), monitor), 0));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    return core.isMinimal ? asWritten(core.items) : [];
  }

  private shieldWithout(dropped: readonly Requirement[], monitor: Monitor): Circuit {
    const { specification, outline, lenient } = this;
    const key = dropped.map((one) => outline!.requirements.indexOf(one)).join();
    if (lenient.has(key)) return lenient.get(key)!;
    const requirements = outline?.requirements.filter((one) => !dropped.includes(one)) ?? [];
    const weaker =
      dropped.length === 0
        ? specification
        : ltlOf({
            ...dataOfLtl(specification as LtlSpecification),
            formula: outline!.formulaOf(requirements),
            outline: () => ({ ...outline!, requirements }),
          });
    return lenient.set(key, buildShield(weaker, Infinity, monitor).circuit).get(key)!;
  }
}
