import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { gr1Refusal, kindOf } from '../formats/file-kind.js';
import { settingsLeftBy } from '../synthesis/read/settings.js';

const HEAD = 1 << 16;

/** Empty for anything but a plain file that can be read: a pipe might never answer. */
export function headOf(file: string): string {
  try {
    if (!statSync(file).isFile()) return '';
    const [descriptor, bytes] = [openSync(file, 'r'), Buffer.alloc(HEAD)];
    const length = readSync(descriptor, bytes);
    closeSync(descriptor);
    return new TextDecoder().decode(bytes.subarray(0, length));
  } catch {
    return '';
  }
}

function roleOf(file: string): string {
  const head = headOf(file);
  if (gr1Refusal(head) || /\.(slugsin|structuredslugs|spc)\.(gz|bz2)$/i.test(file)) return 'specification';
  if (/^\s*((UN)?REALIZABLE|a[ai]g\s)/.test(head) || /\.a[ai]g(\.gz|\.bz2)?$/i.test(file)) return 'circuit';
  if (/^\s*paritysol\b/.test(head) || /\.sol(\.gz|\.bz2)?$/i.test(file)) return 'solution';
  const kind = kindOf(head, file);
  if (kind === 'ltl' || (kind === 'automaton' && head.startsWith('HOA') && settingsLeftBy(head).signals))
    return 'unsided';
  return kind === 'automaton' || kind === 'tlsf' || kind === 'spectra' ? 'specification' : kind;
}

const forShell = (word: string): string =>
  /^[\w./:=@+-]+$/.test(word) ? word : `"${word.replace(/["$`\\]/g, '\\$&')}"`;

/** The command for arguments that start with a file in the place of one. */
export function fittingCommand(args: readonly string[]): string {
  const firstOption = args.findIndex((arg) => arg.startsWith('-'));
  const [files, options] = firstOption < 0 ? [args, []] : [args.slice(0, firstOption), args.slice(firstOption)];
  const roles = files.map(roleOf);
  const having = (...wanted: string[]): string[] => files.filter((_, i) => wanted.includes(roles[i]));
  const or = (found: string[], placeholder: string): string[] => (found.length > 0 ? found : [placeholder]);
  const specifications = having('specification', 'unsided');
  const sides = roles.includes('unsided') && options.length === 0 ? ['--outs', 'OUTPUTS'] : [];
  const words = roles.includes('solution')
    ? ['verify', ...or(having('game'), 'GAME'), ...having('solution')]
    : roles.includes('circuit') || specifications.length === 2
      ? ['verify', ...or(specifications, 'SPEC'), ...having('circuit'), ...sides]
      : having('model', 'formula', 'source').length > 0
        ? [
            'check',
            ...or(having('model'), having('source')[0] ?? 'MODEL.aut'),
            ...(options.length > 0 ? having('formula') : or(having('formula'), 'FORMULA.mcf')),
          ]
        : [specifications.length > 0 ? 'synth' : 'solve', ...files, ...sides];
  return ['leeway', ...words, ...options].map(forShell).join(' ');
}
