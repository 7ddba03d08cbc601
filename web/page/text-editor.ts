import { byId, element, on, sentence } from './dom.js';
import { Failure } from './engine.js';
import type { Workspace } from './workspace.js';

/** The game as text, with line numbers and the error at its line. */
export function setUpTextEditor(workspace: Workspace): void {
  const area = byId<HTMLTextAreaElement>('text');
  const gutter = byId('gutter');
  const message = byId('text-error');
  const failure = (): Failure | undefined => (workspace.problem instanceof Failure ? workspace.problem : undefined);

  on('text', 'input', () => workspace.type(area.value));
  on('text', 'scroll', () => (gutter.scrollTop = area.scrollTop));
  on('text-error', 'click', () => {
    const lines = area.value.split('\n');
    const index = Math.min(failure()?.line ?? 1, lines.length) - 1;
    const start = lines.slice(0, index).reduce((length, line) => length + line.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + lines[index].length);
    area.scrollTop = (gutter.children[index] as HTMLElement).offsetTop - area.clientHeight / 2;
  });

  workspace.onChange(() => {
    const { text } = workspace;
    const problem = failure();
    byId('editor').hidden = text === undefined;
    byId('no-text').hidden = text !== undefined || !workspace.summary;
    if (text !== undefined && area.value !== text) area.value = text;
    const lines = area.value.split('\n').length;
    while (gutter.children.length > lines) gutter.lastChild!.remove();
    while (gutter.children.length < lines) gutter.append(element('div', '', String(gutter.children.length + 1)));
    gutter.querySelector('.wrong')?.classList.remove('wrong');
    if (problem?.line) gutter.children[problem.line - 1]?.classList.add('wrong');
    gutter.scrollTop = area.scrollTop;
    area.ariaInvalid = String(problem?.line !== undefined);
    message.hidden = !problem;
    message.textContent = !problem
      ? ''
      : problem.line
        ? `Line ${problem.line}: ${problem.message}.`
        : sentence(problem.message);
  });
}
