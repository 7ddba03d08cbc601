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

const NOTICES = { most: 4, milliseconds: 8000, millisecondsACharacter: 40 };

/** A short message that goes away by itself. It does not take the place of the one before. */
export function notify(text: string): void {
  const [notices, notice] = [byId('notice'), element('p', '', `${text} `)];
  const others = [...notices.children].filter(({ textContent }) => textContent !== notice.textContent);
  notices.replaceChildren(...others.slice(1 - NOTICES.most), notice);
  setTimeout(() => notice.remove(), Math.max(NOTICES.milliseconds, text.length * NOTICES.millisecondsACharacter));
}

/** Controls that are replaced between a press and its release get no click, so a redrawing waits for this. */
export async function released(): Promise<void> {
  while (document.querySelector('button:active')) await new Promise((resolve) => setTimeout(resolve, 20));
}

export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}${/[?.]$/.test(text) ? '' : '.'}`;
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
