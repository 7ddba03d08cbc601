import { quoted } from '../../../formats/printable.js';
import { suggestion } from '../../../formats/source-text.js';
import { declaredNames, type Sides } from '../sides.js';
import type { Lexer } from './lexer.js';

/**
 * The numbers of the propositions that are outputs. `listed` are those of the header's controllable-AP: line, if it
 * has one; the caller's lists must then agree with it. `lines` tells where the header's items are.
 */
export function outputsOf(
  lexer: Lexer,
  names: readonly string[],
  listed: Set<number> | undefined,
  sides: Sides,
  lines: ReadonlyMap<string, number>,
): Set<number> {
  const { inputs, outputs } = sides;
  const declared = declaredNames(sides);
  if (!inputs && !outputs) {
    if (listed) return listed;
    throw lexer.error(
      'the header has no controllable-AP: line, which lists the outputs; add one, or name them with --outs',
    );
  }
  const stray = [...declared].find((name) => !names.includes(name));
  if (stray !== undefined)
    throw lexer.error(`the automaton has no proposition ${quoted(stray)}${suggestion(stray, names)}`, lines.get('AP'));
  const chosen = new Set<number>();
  names.forEach((name, i) => {
    if (inputs && outputs && !declared.has(name))
      throw lexer.error(`${quoted(name)} is neither an input nor an output`, lines.get('AP'));
    const isOutput = outputs ? outputs.includes(name) : !declared.has(name);
    if (isOutput) chosen.add(i);
    if (!listed || listed.has(i) === isOutput) return;
    const [here, there] = isOutput ? ['input', 'output'] : ['output', 'input'];
    const reason = `controllable-AP: makes ${quoted(name)} an ${here}, but the given signals make it an ${there}`;
    throw lexer.error(reason, lines.get('controllable-AP'));
  });
  return chosen;
}
