import { Stopped } from './engine.js';

export function byId<T extends HTMLElement = HTMLInputElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Strings among the children become text nodes, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** The name without its format and its compression. */
export function stemOf(name: string): string {
  return name.replace(/(\.(pg|gm|txt|tlsf|ltl|e?hoa|aut|mcf))?(\.(gz|bz2))?$/i, '');
}

export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function button(text: string, className: string, action: () => unknown, label?: string): HTMLButtonElement {
  const made = element('button', className, text);
  made.type = 'button';
  if (label) made.ariaLabel = made.title = label;
  made.addEventListener('click', guarded(action));
  return made;
}

let noticeTimer: ReturnType<typeof setTimeout> | undefined;

/** A short message that goes away by itself. */
export function notify(text: string): void {
  const notice = byId('notice');
  notice.textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.textContent = ''), 8000);
}

export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}${text.endsWith('?') ? '' : '.'}`;
}

/** Wraps a handler, so that its failure reaches the person instead of the console. */
export function guarded<A extends unknown[]>(action: (...args: A) => unknown): (...args: A) => Promise<void> {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      if (!(error instanceof Stopped)) notify(sentence((error as Error).message));
    }
  };
}

export function on<K extends keyof HTMLElementEventMap>(
  id: string,
  type: K,
  action: (event: HTMLElementEventMap[K]) => unknown,
): void {
  byId(id).addEventListener(type, guarded(action));
}

export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.matches('[contenteditable], select, input:not([type=checkbox])');
}
