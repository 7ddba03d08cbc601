// Why a shield has not granted a wish.
import { LimitError } from '../../base/errors.js';
import { Monitor } from '../../base/monitor.js';
import { shortText } from '../../synthesis/checker/blame.js';
import type { Circuit } from '../../synthesis/circuit/circuit.js';
import { Simulation } from '../../synthesis/circuit/simulation.js';
import { Oracle } from '../../synthesis/explain/oracle.js';
import { buildShield } from '../../synthesis/shield/shield.js';
import { dataOfLtl, LtlSpecification } from '../../synthesis/spec/ltl.js';
import type { Specification } from '../../synthesis/spec/specification.js';

/** For naming a guarantee: the work, and the longest run. */
const [MAX_WORK, MAX_STEPS] = [2_000_000, 200];

export interface Overruling {
  step: number;
  changed: string[];
  /** The wish would have let the environment win. If not, the patience was used up. */
  loses: boolean;
  /** One that no run could have met after the wish. */
  guarantee?: { line: number; text: string };
}

/** A digit for each input, each wish and each output. */
type Step = string;

export class Overrulings {
  /** Overrules only the wishes that lose. */
  private lenient: Circuit | undefined;
  private readonly known = new Map<string, Overruling>();

  constructor(private readonly specification: Specification) {}

  in(steps: readonly Step[], monitor: Monitor): Overruling[] {
    const { inputs, outputs } = this.specification;
    const wishOf = (step: Step): string => step.slice(inputs.length, inputs.length + outputs.length);
    const answerOf = (step: Step): string => step.slice(inputs.length + outputs.length);
    return steps.flatMap((digits, step) => {
      const changed = outputs.filter((_, i) => wishOf(digits)[i] !== answerOf(digits)[i]);
      if (changed.length === 0) return [];
      // The run so far, and then the wish as if it had been granted.
      const letters = steps
        .slice(0, step + 1)
        .map((each, i) => each.slice(0, inputs.length) + (i < step ? answerOf(each) : wishOf(each)));
      const key = letters.join();
      if (!this.known.has(key)) {
        const simulation = new Simulation(
          (this.lenient ??= buildShield(this.specification, Infinity, monitor).circuit),
          monitor,
        );
        const answers = letters.map((letter) => simulation.step(Array.from(letter, (digit) => digit === '1')));
        const loses = answerOf(answers[step]) !== wishOf(digits);
        this.known.set(key, { step, changed, loses, guarantee: loses ? this.brokenBy(letters, monitor) : undefined });
      }
      return [this.known.get(key)!];
    });
  }

  private brokenBy(letters: readonly string[], monitor: Monitor): Overruling['guarantee'] {
    const { specification } = this;
    if (!(specification instanceof LtlSpecification) || letters.length > MAX_STEPS) return undefined;
    const names = [...specification.inputs, ...specification.outputs];
    try {
      return monitor.within(MAX_WORK, () => {
        const oracle = new Oracle(dataOfLtl(specification), monitor);
        const { formulas } = oracle.outline;
        const literal = (name: string, digit: string): ReturnType<typeof formulas.not> =>
          digit === '1' ? formulas.signal(name) : formulas.not(formulas.signal(name));
        const run = letters.reduceRight(
          (rest, letter) =>
            formulas.and([...names.map((name, i) => literal(name, letter[i])), formulas.unary('X', rest)]),
          formulas.true,
        );
        const broken = oracle.guarantees.find(
          (one) => oracle.satisfiable(formulas.and([run, oracle.all([one])])) === false,
        );
        return broken && { line: broken.line, text: shortText(broken) };
      });
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
