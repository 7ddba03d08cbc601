// Carries a change of a game into its text, so that comments and the layout of all other rows stay.
import { formatGame, type Game, InputError, parseGame } from '../../index.js';

const GAP = String.raw`(?:\s|%.*$)*`;
const LABEL = String.raw`"[^]*?"(?=${GAP};)${GAP}`;
const STATEMENTS = {
  ended: new RegExp(String.raw`(${GAP})((?:[^;"%]|%.*$)*(?:${LABEL})?;)`, 'gmy'),
  /** Where no row has a `;`, each ends with its line. */
  lines: new RegExp(String.raw`(${GAP})([^\n"%]*(?:".*"|[^\s"%]))`, 'gmy'),
};

/** The id of a row, or the first word of a header. */
const keyOf = (statement: string): string => /^\w*/.exec(statement)![0].replace(/^0+(?=\d)/, '');
const commentsIn = (statement: string): string[] =>
  (statement.match(/%.*|"[^]*?"(?=\s*(?:[;%]|$))/g) ?? []).filter((part) => part.startsWith('%'));

function statementsOf(game: Game): Map<string, string> {
  return new Map(Array.from(formatGame(game).matchAll(STATEMENTS.ended), ([, , text]) => [keyOf(text), text]));
}

function spliced(text: string, before: Game, after: Game, style: keyof typeof STATEMENTS): string {
  const [old, fresh] = [before, after].map(statementsOf);
  const spelled = (key: string): string =>
    fresh.get(key)!.slice(0, style === 'lines' && /^\d/.test(key) ? -1 : undefined);
  let start = fresh.has('start') && !old.has('start') ? `${spelled('start')}\n` : '';
  const changed = text.replace(STATEMENTS[style], (_, gap: string, statement: string) => {
    const key = keyOf(statement);
    const comments = commentsIn(statement)
      .map((comment) => `${comment}\n`)
      .join('');
    const lead = key === 'parity' ? '' : start;
    if (lead) start = '';
    if (fresh.get(key) === old.get(key)) return gap + lead + statement;
    if (fresh.has(key)) return gap + lead + comments + spelled(key);
    return (lead || comments ? gap : gap.replace(/(?<!%.*)\n[ \t]*$/, '')) + lead + comments;
  });
  const added = [...fresh.keys()].filter((key) => /^\d/.test(key) && !old.has(key));
  return added.reduce((all, key) => `${all}${all.endsWith('\n') ? '' : '\n'}${spelled(key)}\n`, changed);
}

/** `text` reads as `before`, and the result as `after`. */
export function rewritten(text: string, before: Game, after: Game): string {
  const plain = formatGame(after);
  for (const style of ['ended', 'lines'] as const) {
    try {
      const result = spliced(text, before, after, style);
      if (formatGame(parseGame(result)) === plain) return result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [...text.split('\n').flatMap(commentsIn), plain].join('\n');
}
