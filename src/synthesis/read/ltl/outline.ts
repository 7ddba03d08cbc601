// From the syntax of a specification to its requirements.
import type { Monitor } from '../../../base/monitor.js';
import { printable } from '../../../formats/printable.js';
import { afterSpace, type SourceText } from '../../../formats/source-text.js';
import type { Formula, Formulas } from '../../spec/formula.js';
import { formulaOf, isInvariant, type Outline, type Section } from '../../spec/requirements.js';
import { FormulaBuilder, Syntax } from './syntax.js';

/** A requirement as a reader finds it. One that the format adds by itself has no `end`. */
export interface Item {
  readonly section: Section;
  readonly syntax: Syntax;
  readonly at: number;
  readonly end?: number;
}

/** The conjuncts on either side of a formula's top implication. */
export function itemsOf(whole: Syntax): Item[] {
  const conjuncts = (section: Section, root: Syntax): Item[] => {
    const items: Item[] = [];
    for (let pending = [root], syntax; (syntax = pending.pop());) {
      // An `and` that a bound stands for has no text of its own beneath it.
      if (syntax.kind === 'and' && syntax.right!.end > 0) pending.push(syntax.right!, syntax.left!);
      else items.push({ section, syntax, at: syntax.at, end: syntax.end });
    }
    return items;
  };
  if (whole.kind !== 'implies') return conjuncts('GUARANTEE', whole);
  return [...conjuncts('ASSUME', whole.left!), ...conjuncts('GUARANTEE', whole.right!)];
}

export interface Notation {
  readonly strict: boolean;
  spell(signal: string): string;
  /** What the format does to each formula after reading it. */
  adapt?(formula: Formula): Formula;
}

/** The items are in the order of the text, apart from implied ones. */
export function outlineOf(
  items: readonly Item[],
  source: SourceText,
  formulas: Formulas,
  notation: Notation,
  monitor: Monitor,
): Outline {
  const builder = new FormulaBuilder(monitor, formulas);
  const build = (syntax: Syntax): Formula => (notation.adapt ?? ((formula) => formula))(builder.build(syntax));
  const lines = source.linesOf(items.map(({ at }) => at));
  const requirements = items.map(({ section, syntax, at, end }, i) => ({
    section,
    formula: build(syntax),
    line: lines[i],
    text: end === undefined ? 'the bus keeps to the values of its enumeration' : oneLine(source.text.slice(at, end)),
    isImplied: end === undefined,
    triggers: () => {
      const found = triggersIn(isInvariant({ section }) ? new Syntax('G', syntax) : syntax, monitor).map(build);
      return [...new Set(found)].filter((trigger) => trigger !== formulas.false);
    },
  }));
  return {
    formulas,
    requirements,
    formulaOf: (kept) => (monitor.tick(10 * kept.length), formulaOf(kept, notation.strict, formulas)),
    spell: notation.spell,
  };
}

function triggersIn(whole: Syntax, monitor: Monitor): Syntax[] {
  const triggers: Syntax[] = [];
  const pending = [{ syntax: whole, when: (condition: Syntax): Syntax => condition }];
  for (const { syntax, when } of pending) {
    const { kind, left, right } = syntax;
    monitor.tick(10);
    if (kind === 'and') pending.push({ syntax: left!, when }, { syntax: right!, when });
    else if (kind === 'G' || kind === 'X')
      pending.push({ syntax: left!, when: (condition) => when(new Syntax(kind === 'G' ? 'F' : kind, condition)) });
    // An implication with `false` on the right is meant to keep its left side from arising.
    else if (kind === 'implies' && right!.kind !== 'false') triggers.push(when(left!));
  }
  return triggers;
}

const LONGEST_EXCERPT = 60;

/** A piece of the text for a message. If it is cut short, its parentheses are closed all the same. */
export function excerpt(source: SourceText, at: number, end: number): string {
  const text = printable(oneLine(source.text.slice(at, end)).trim());
  if (text.length <= LONGEST_EXCERPT) return text;
  const head = text.slice(0, LONGEST_EXCERPT);
  return `${head}…${')'.repeat(Math.max(0, head.split('(').length - head.split(')').length))}`;
}

/** Without comments and line breaks. */
function oneLine(text: string): string {
  const pieces: string[] = [];
  const piece = /"(?:[^"\\]|\\.)*"|(?<![\w'])'(?:[^'\\]|\\.)*'|[\w']+|[^]/y;
  for (let at = 0; at < text.length;) {
    piece.lastIndex = at;
    const next = afterSpace(text, at);
    pieces.push(next > at ? ' ' : piece.exec(text)![0]);
    at = next > at ? next : piece.lastIndex;
  }
  return pieces.join('');
}
