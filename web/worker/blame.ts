import { type Formula, memoised } from '../../src/synthesis/read/ltl/formula.js';

/** A run whose steps from `loopStart` on repeat for ever. */
export interface Word {
  readonly steps: readonly ReadonlySet<string>[];
  readonly loopStart: number;
}

const LONGEST = 100;
const SIGNS: Record<string, string | undefined> = { and: '&', or: '|', iff: '<->' };

function formulaText({ kind, name, operands }: Formula, room = LONGEST): string {
  if (operands.length === 0) return kind === 'signal' ? name : kind;
  if (room <= 0) return '…';
  const inner = (operand: Formula, left = room - 2): string =>
    operand.operands.length > 1 ? `(${formulaText(operand, left)})` : formulaText(operand, left);
  if (operands.length === 1) return `${kind === 'not' ? '!' : `${kind} `}${inner(operands[0])}`;
  const implies = kind === 'or' && operands.length === 2 && operands[0].kind === 'not';
  let text = inner(implies ? operands[0].operands[0] : operands[0]);
  for (const operand of operands.slice(1)) {
    if (text.length >= room) return `${text} …`;
    text += ` ${implies ? '->' : (SIGNS[kind] ?? kind)} ${inner(operand, room - text.length)}`;
  }
  return text;
}

/** A part of a formula that the word violates, and the step at which it does. Undefined if the formula holds. */
export function blame(whole: Formula, { steps, loopStart }: Word): { text: string; step: number } | undefined {
  const after = (step: number): number => (step + 1 < steps.length ? step + 1 : loopStart);
  /** Whether `hold` lasts until `goal`, or with `weak` for ever. */
  const until = (hold: (step: number) => boolean, goal: (step: number) => boolean, weak: boolean): boolean[] =>
    steps.map((_, first) => {
      for (let step = first, seen = 0; seen <= steps.length; step = after(step), seen++) {
        if (goal(step) || !hold(step)) return goal(step);
      }
      return weak;
    });
  const truthOf: (formula: Formula) => boolean[] = memoised(({ kind, name, operands }) => {
    const all = operands.map(truthOf);
    const [a, b] = all;
    if (kind === 'F')
      return until(
        () => true,
        (i) => a[i],
        false,
      );
    if (kind === 'G')
      return until(
        (i) => a[i],
        () => false,
        true,
      );
    if (kind === 'U' || kind === 'W')
      return until(
        (i) => a[i],
        (i) => b[i],
        kind === 'W',
      );
    if (kind === 'R' || kind === 'M')
      return until(
        (i) => b[i],
        (i) => a[i] && b[i],
        kind === 'R',
      );
    return steps.map((letter, i) => {
      if (kind === 'and' || kind === 'or') return all[kind === 'and' ? 'every' : 'some']((truth) => truth[i]);
      if (kind === 'signal') return letter.has(name);
      return kind === 'X' ? a[after(i)] : kind === 'not' ? !a[i] : kind === 'iff' ? a[i] === b[i] : kind === 'true';
    });
  });
  if (truthOf(whole)[0]) return undefined;
  let [part, step, underG] = [whole, 0, false];
  for (;;) {
    const { kind, operands } = part;
    if (kind === 'and') part = operands.find((operand) => !truthOf(operand)[step])!;
    else if (kind === 'or' && !underG && operands.some((operand) => operand.kind === 'not'))
      part = operands[operands.length - 1];
    else if (kind !== 'G') return { text: formulaText(part), step };
    else {
      [part, underG] = [operands[0], true];
      while (truthOf(part)[step]) step = after(step);
    }
  }
}
