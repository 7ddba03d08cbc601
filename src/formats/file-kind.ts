import { InputError } from '../base/errors.js';
import { afterSpace } from './source-text.js';

/** `formula` is one of the µ-calculus, and `source` a model's in mCRL2, which declares its sorts. */
export type FileKind = 'game' | 'automaton' | 'tlsf' | 'spectra' | 'ltl' | 'model' | 'formula' | 'source';

const ENDINGS = new Map<string, FileKind>([
  ['hoa', 'automaton'],
  ['ehoa', 'automaton'],
  ['tlsf', 'tlsf'],
  ['spectra', 'spectra'],
  ['ltl', 'ltl'],
  ['aut', 'model'],
  ['mcf', 'formula'],
  ['mcrl2', 'source'],
]);

const SLUGS_SECTION = /^\[((\w+_)?INPUT|OUTPUT|(ENV|SYS)_(INIT|TRANS|LIVENESS))\]$/;

/** The tool for GR(1) whose files start like this, if any. */
function gr1ToolOf(head: string): string | undefined {
  const lines = head.slice(0, 1 << 16).split(/[\r\n]/);
  const [first = '', ...rest] = lines.map((line) => line.replace(/#.*/, '').trim()).filter(Boolean);
  // A formula of the µ-calculus may start with `[INPUT]` too, but has no second section.
  const isSlugs = SLUGS_SECTION.test(first) && (rest.length === 0 || rest.some((line) => SLUGS_SECTION.test(line)));
  if (isSlugs) return 'slugs (structured or slugsin)';
  return /^(ENV|SYS)(INIT|TRANS|GOAL)?\s*:/.test(first) ? 'gr1c' : undefined;
}

/** What to tell someone whose file starts like this, if it is for such a tool. */
export function gr1Refusal(head: string): string | undefined {
  const tool = gr1ToolOf(head);
  const advice =
    "write it in Spectra for `leeway synth`, where a' is next(a), or in TLSF, where signals are Boolean and a' is X a";
  return tool && `this is a specification for ${tool}, which Leeway does not read; ${advice}`;
}

export function refuseGr1(head: string, file: string | undefined): void {
  const refusal = gr1Refusal(head);
  if (refusal) throw new InputError(refusal, { file });
}

/** Its comments do not nest, and may start with `--`. */
const SPECTRA_COMMENTS = /^(?:\s|(?:\/\/|--)[^\r\n]*|\/\*[^]*?\*\/)*/;

/** What follows the comments that Spectra would skip. */
export const spectraStartOf = (head: string): string => head.replace(SPECTRA_COMMENTS, '');

/** Also if it lacks its first line, which the reader then asks for. */
export function isSpectra(head: string): boolean {
  const start = spectraStartOf(head);
  // A name such as S is also an operator of LTL, so what follows it decides.
  const named = /^(spec|module)\s+[UWRMVST]\s/.exec(start);
  if (named)
    return /^(env|sys|aux|type|define|predicate)\s+(?!([UWRMVST]|xor)\s)[\w{]/.test(
      spectraStartOf(start.slice(named[0].length)),
    );
  return /^(import\s*["']|(spec|module)\s+[A-Za-z_]|(env|sys)\s+(boolean\b|Int\s*\(|\{))/.test(start);
}

/** By its first words, and where those leave a doubt by its name. What is none of the others counts as a game. */
export function kindOf(head: string, name = ''): FileKind {
  const text = head.replace(/^\s*%.*$/gm, '');
  const start = text.slice(afterSpace(text, 0)).slice(0, 1000);
  if (/^des\s*\(/i.test(start)) return 'model';
  if (/^HOA:/.test(start)) return 'automaton';
  if (/^INFO\b/.test(start)) return 'tlsf';
  if (isSpectra(head)) return 'spectra';
  const ending = /\.(\w+?)(\.gz|\.bz2)?$/.exec(name.toLowerCase())?.[1] ?? '';
  const named = ENDINGS.get(ending);
  if (named) return named;
  if (/^[\s(!]*([[<]\s*[\w!("]|(mu|nu)\s+\w+\s*[.(]|(forall|exists)\s+\w+\s*[:,])/.test(start)) return 'formula';
  return !start.includes(';') && /^[\s(!~]*([GFX]+[\s([!]|\[\]|<>|[A-Za-z_]\w*\s*(->|<->|&|\||[UWRM]\s))/.test(start)
    ? 'ltl'
    : 'game';
}
