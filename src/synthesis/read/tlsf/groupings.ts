// TLSF binds U, W, R, S and T more loosely than the Boolean operators, and LTL more tightly.
import type { SourceText } from '../../../formats/source-text.js';
import { bindingInLtl } from '../ltl/parser.js';
import { excerpt } from '../ltl/outline.js';
import { type Binding, FormulaBuilder, Syntax } from '../ltl/syntax.js';
import type { Warning } from '../../spec/warning.js';
import { warningsAt } from '../warnings.js';
import type { Logical } from './expression.js';

interface Span {
  readonly at: number;
  readonly end: number;
}

/** An operator of logic, as TLSF binds it. */
export interface Link extends Span, Binding {
  readonly operator: Logical;
}

/** Operators that no parentheses keep apart. Their operands are the text around them. */
export interface Chain extends Span {
  readonly links: readonly Link[];
}

/** A longer chain is not simplified, since its formula might nest too deeply. */
const MOST_SIMPLIFIED = 100;

const inTlsf = (link: Link): Binding => link;
const inLtl = ({ operator }: Link): Binding => bindingInLtl(operator)!;

/** Joins the operands in the order that the bindings demand. */
function grouped<T>(
  { at, end, links }: Chain,
  bindingOf: (link: Link) => Binding,
  operandAt: (span: Span) => T,
  join: (link: Link, left: T, right: T) => T,
): T {
  const waiting: { link: Link; left: T }[] = [];
  for (let i = 0; ; i++) {
    const next = links.at(i);
    const { level, groupsLeft } = next ? bindingOf(next) : { level: -1, groupsLeft: true };
    let right = operandAt({ at: i > 0 ? links[i - 1].end : at, end: next?.at ?? end });
    while (waiting.length > 0 && bindingOf(waiting.at(-1)!.link).level >= level + Number(!groupsLeft)) {
      const { link, left } = waiting.pop()!;
      right = join(link, left, right);
    }
    if (!next) return right;
    waiting.push({ link: next, left: right });
  }
}

function hasTwoShapes(chain: Chain): boolean {
  const [own, other] = [inTlsf, inLtl].map((bindingOf) =>
    grouped(
      chain,
      bindingOf,
      () => '.',
      (_, left, right) => `(${left}${right})`,
    ),
  );
  return own !== other;
}

/** Whether both shapes simplify to one formula, as those of `true && a U b` do. */
function comesToOne(chain: Chain, source: SourceText): boolean {
  if (chain.links.length > MOST_SIMPLIFIED) return false;
  const builder = new FormulaBuilder(source.monitor);
  const operandAt = ({ at, end }: Span): Syntax => {
    const text = end - at > 100 ? `#${at}` : source.text.slice(at, end).trim();
    return text === 'true' || text === 'false' ? new Syntax(text) : Syntax.signal(text);
  };
  const [own, other] = [inTlsf, inLtl].map((bindingOf) =>
    builder.build(
      grouped(chain, bindingOf, operandAt, ({ operator }, left, right) => new Syntax(operator, left, right)),
    ),
  );
  return own === other;
}

/** With parentheses around each part, except within a row of `&&` or of `||`. */
function written(chain: Chain, bindingOf: (link: Link) => Binding, source: SourceText): string {
  type Part = { text: string; top?: Logical };
  const join = ({ operator, at, end }: Link, ...sides: Part[]): Part => {
    const [left, right] = sides.map(({ text, top }) =>
      !top || (top === operator && (top === 'and' || top === 'or')) ? text : `(${text})`,
    );
    return { text: `${left} ${source.text.slice(at, end)} ${right}`, top: operator };
  };
  return grouped<Part>(chain, bindingOf, ({ at, end }) => ({ text: excerpt(source, at, end) }), join).text;
}

/** One for each chain that would mean something else in LTL. */
export function groupingWarnings(chains: readonly Chain[], source: SourceText): Warning[] {
  const doubtful = chains.filter((chain) => hasTwoShapes(chain) && !comesToOne(chain, source));
  return warningsAt('ambiguous-grouping', doubtful, source, (chain) => {
    const [own, other] = [inTlsf, inLtl].map((bindingOf) => written(chain, bindingOf, source));
    return `TLSF reads this as '${own}', where LTL would read '${other}'; add the parentheses that you mean`;
  });
}
