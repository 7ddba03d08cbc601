import { quoted } from '../../../formats/printable.js';
import { suggestion } from '../../../formats/source-text.js';
import { type Sides, SignalLists } from '../sides.js';
import { slipsIn } from '../slips.js';
import type { Warning } from '../../spec/warning.js';
import type { Header } from './header.js';
import type { Lexer } from './lexer.js';

/** The numbers of the propositions that are outputs. The lists must agree with a controllable-AP: line. */
export function outputsOf(
  lexer: Lexer,
  { names, controllable: listed, lines }: Header,
  sides: Sides,
): { outputs: ReadonlySet<number>; warnings: Warning[] } {
  const lists = new SignalLists(sides);
  if (!sides.inputs && !sides.outputs) {
    if (listed) return { outputs: listed, warnings: [] };
    throw lexer.error(
      'the header has no controllable-AP: line, which lists the outputs; add one, or name them with --outs',
      lines.get('--BODY--'),
    );
  }
  const partition = lists.partition(names);
  const { declared, others } = partition;
  const chosen = new Set(sides.outputs ? [] : others);
  for (const [{ text, side, pattern }, signals] of declared) {
    if (signals.length === 0 && !pattern)
      throw lexer.error(`the automaton has no proposition ${quoted(text)}${suggestion(text, names)}`, lines.get('AP'));
    if (side === 'output') for (const name of signals) chosen.add(name);
  }
  if (lists.complete && others.length > 0)
    throw lexer.error(`${quoted(others[0])} is neither an input nor an output`, lines.get('AP'));
  const disputed = listed && names.find((name, i) => listed.has(i) !== chosen.has(name));
  if (disputed !== undefined) {
    const [here, there] = chosen.has(disputed) ? ['input', 'output'] : ['output', 'input'];
    const reason = `controllable-AP: makes ${quoted(disputed)} an ${here}, but the given signals make it an ${there}`;
    throw lexer.error(reason, lines.get('controllable-AP'));
  }
  return {
    outputs: new Set(names.flatMap((name, i) => (chosen.has(name) ? [i] : []))),
    warnings: listed || lists.complete ? [] : slipsIn(partition, () => lines.get('AP')!, lexer.monitor),
  };
}
