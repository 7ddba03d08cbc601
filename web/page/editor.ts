import { byId, element, on, sentence } from './dom.js';
import type { Failure } from './engine.js';

const NUMBERED_LINES = 20_000;

/** A text area with line numbers, and a place for its error that is there with or without one, so nothing leaps. */
export class Editor {
  readonly area: HTMLTextAreaElement;
  private readonly gutter: HTMLElement;
  private readonly message: HTMLElement;
  private line: number | undefined;
  /** The last text that did not come from the keyboard. */
  private given = '';

  /** The elements have the ids `id`, `id-gutter` and `id-error`. */
  constructor(id: string, onInput: (text: string) => unknown) {
    const [area, gutter] = [(this.area = byId<HTMLTextAreaElement>(id)), (this.gutter = byId(`${id}-gutter`))];
    this.message = byId(`${id}-error`);
    on(id, 'input', () => (this.show(area.value), onInput(area.value)));
    // The browser's history reaches back into the text before, and would splice the two.
    on(
      id,
      'beforeinput',
      (event) => event.inputType === 'historyUndo' && area.value === this.given && event.preventDefault(),
    );
    on(id, 'scroll', () => (gutter.scrollTop = area.scrollTop));
    on(`${id}-error`, 'click', () => {
      const lines = area.value.split('\n');
      const index = Math.min(this.line ?? 1, lines.length) - 1;
      const start = lines.slice(0, index).reduce((length, line) => length + line.length + 1, 0);
      area.focus();
      area.setSelectionRange(start, start + lines[index].length);
      const number = gutter.children[index] as HTMLElement | undefined;
      area.scrollTop = (number?.offsetTop ?? (area.scrollHeight * index) / lines.length) - area.clientHeight / 2;
    });
  }

  show(text: string): void {
    const { area, gutter } = this;
    if (area.value !== text) {
      area.value = text;
      this.given = area.value;
    }
    const lines = area.value.split('\n', NUMBERED_LINES);
    while (gutter.children.length > lines.length) gutter.lastChild!.remove();
    for (let count = gutter.children.length; count < lines.length;) gutter.append(element('div', '', String(++count)));
    if (area.wrap !== 'off') {
      gutter
        .querySelectorAll('div')
        .forEach(({ dataset }, i) => dataset.line === lines[i] || (dataset.line = lines[i]));
    }
    gutter.scrollTop = area.scrollTop;
  }

  /** With none, takes the last one away. */
  blame(failure: Failure | undefined): void {
    const { gutter, message } = this;
    const line = (this.line = failure?.line);
    gutter.querySelector('.wrong')?.classList.remove('wrong');
    if (line) gutter.children[line - 1]?.classList.add('wrong');
    this.area.ariaInvalid = String(line !== undefined);
    message.hidden = !failure;
    const reason = failure && withFieldNames(failure.message);
    message.textContent = !reason
      ? ''
      : sentence(line ? `line ${line}${reason.startsWith('column') ? ',' : ':'} ${reason}` : reason);
  }
}

/** The library's messages name the command line's flags. */
export function withFieldNames(message: string): string {
  return message
    .replace(/--sort '([^']*)'/, '$1 under Sorts')
    .replace(/--sort\b/, 'Sorts')
    .replace(/add --tau (\S+)/, 'put $1 under Hidden')
    .replace(/--tau\b/, 'Hidden')
    .replace(/ with --data\b/, '')
    .replace(/--param\b/, 'a parameter');
}
