import { LeewayError } from '../../../base/errors.js';
import { Monitor } from '../../../base/monitor.js';
import { Aborted, Lexer } from './lexer.js';

/** Whether an automaton's header names the outputs, and the semantics. Of a broken one, as far as it can be read. */
export function statedInHeader(text: string): { outputs: boolean; moore: boolean } {
  const lexer = new Lexer(new TextEncoder().encode(text), undefined, new Monitor());
  const items = new Set<string>();
  do {
    try {
      lexer.next();
      if (lexer.is('header')) items.add(lexer.text);
    } catch (error) {
      if (error instanceof Aborted) items.clear();
      else if (error instanceof LeewayError) break;
      else throw error;
    }
  } while (!lexer.is('marker') && !lexer.is('end'));
  return { outputs: items.has('controllable-AP'), moore: items.has('synt-moore') };
}
