import type { Explained, Warning } from '../../src/explorer/specification/index.js';
import { button, element } from './dom.js';
import type { Editor, Mark } from './editor.js';

export function marksOf(warnings: readonly Warning[], conflict: Explained['conflict'] = []): Mark[] {
  const inConflict =
    conflict.length > 1 ? 'This guarantee is part of the conflict.' : 'No controller can keep this guarantee.';
  return [
    ...warnings.flatMap(({ message, lines }) => lines.map((line): Mark => ({ kind: 'warning', message, line }))),
    ...conflict.flatMap(({ file, line, text }): Mark[] =>
      file ? [] : [{ kind: 'conflict', message: inConflict, line, text }],
    ),
  ];
}

/** The conflict, whose lines lead into the text, and a button for each assumption that mends it. */
export function explanationView(
  { conflict, isMinimal, cause, suggestions, unfinished }: Explained,
  editor: Editor,
): HTMLElement[] {
  const gaveUp = unfinished.map((what) => element('p', 'hint', `Gave up ${what}.`));
  if (conflict.length === 0) return gaveUp;
  const heading =
    conflict.length === 1
      ? 'This guarantee cannot be kept.'
      : `These guarantees cannot be kept together${isMinimal ? '' : ', and maybe fewer cannot'}.`;
  const lines = conflict.map(({ file, line, text }) =>
    button(`${file ? `${file}, line` : 'Line'} ${line}: ${text}`, 'conflict', () => file || editor.reveal(line)),
  );
  const mends = suggestions.map(({ assumption, amended }) =>
    button(`${/^asm\b/.test(assumption) ? 'Add' : 'Assume'} ${assumption}`, 'primary', () => editor.edit(amended)),
  );
  return [
    element('p', '', `${heading} ${cause ?? ''}`),
    ...lines,
    mends.length > 0
      ? element('div', 'row suggestions', element('span', 'hint', 'To mend it:'), ...mends)
      : element('p', 'hint', 'No simple assumption on the inputs was found that mends it.'),
    ...gaveUp,
  ];
}
