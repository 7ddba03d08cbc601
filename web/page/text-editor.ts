import { stemOf } from '../../src/explorer/display.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { Failure } from './engine.js';
import { LANGUAGES } from './languages.js';
import type { Workspace } from './workspace.js';

/** The game as text. */
export function setUpTextEditor(workspace: Workspace): void {
  const editor = new Editor('text', {
    label: 'The game as text',
    language: LANGUAGES.game,
    hasHistory: false,
    fileName: () => `${stemOf(workspace.sheet.name)}.pg`,
    onInput: (text) => workspace.type(text),
  });
  workspace.onChange(() => {
    const { text, problem, summary } = workspace;
    byId('text-editor').hidden = byId('text-tools').hidden = text === undefined;
    byId('no-text').hidden = text !== undefined || !summary;
    if (text !== undefined) editor.show(text);
    // An error stays until the next text is read, instead of blinking with each key.
    if (problem || summary) editor.blame(problem instanceof Failure ? problem : undefined);
  });
}
