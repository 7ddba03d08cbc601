import type { Picture } from '../worker/pictures.js';
import { byId, element, guarded, on } from './dom.js';

export interface Pane {
  picture: Picture;
  heading?: string;
  text?: string;
}

/** Smaller than this, text is unreadable; the drawing scrolls instead. */
const LEAST_FIT = 0.62;
const MOST_FIT = 1.5;

export function vertexAt(target: EventTarget | null): number | undefined {
  const id = Number((target as Element | null)?.closest?.<SVGElement>('.vertex')?.dataset.id);
  return Number.isNaN(id) ? undefined : id;
}

/** Shows the worker's drawings, and turns clicks, drags and keys on them into calls. */
export class Canvas {
  onVertex: (id: number) => unknown = () => undefined;
  onDrag: (from: number, to: number) => unknown = () => undefined;
  panes: Pane[] = [];
  private readonly root = byId<HTMLElement>('canvas');
  private zoom = 1;

  constructor() {
    let dragged: number | undefined;
    on('canvas', 'keydown', (event) => {
      if ((event.key !== 'Enter' && event.key !== ' ') || vertexAt(event.target) === undefined) return undefined;
      event.preventDefault();
      return this.onVertex(vertexAt(event.target)!);
    });
    // Not `click`: pressing can end an edit in a field, and the redrawing would take the clicked element away.
    on('canvas', 'pointerdown', ({ button, target }) => (dragged = button === 0 ? vertexAt(target) : undefined));
    on('canvas', 'pointerup', ({ target }) => {
      const [from, to] = [dragged, vertexAt(target)];
      dragged = undefined;
      return from === undefined || to === undefined || (from === to ? this.onVertex(to) : this.onDrag(from, to));
    });
    // A screen reader clicks without a pointer.
    on(
      'canvas',
      'click',
      ({ detail, target }) => detail > 0 || vertexAt(target) === undefined || this.onVertex(vertexAt(target)!),
    );
    for (const [id, factor] of [
      ['zoom-in', 1.25],
      ['zoom-out', 0.8],
      ['zoom-fit', 0],
    ] as const) {
      on(id, 'click', () => {
        this.zoom = factor === 0 ? 1 : Math.min(5, Math.max(0.1, this.zoom * factor));
        this.fit();
      });
    }
    new ResizeObserver(() => requestAnimationFrame(() => void guarded(() => this.fit())())).observe(this.root);
  }

  /** Whether the screen suits a drawing from top to bottom. */
  get upright(): boolean {
    return this.root.clientWidth < 600;
  }

  show(panes: Pane[]): void {
    const unchanged = JSON.stringify(panes) === JSON.stringify(this.panes);
    this.root.classList.remove('stale');
    if (unchanged) return;
    this.panes = panes;
    const focused = vertexAt(document.activeElement);
    const scrolled = Array.from(this.root.querySelectorAll('.view'), (view) => [view.scrollLeft, view.scrollTop]);
    this.root.replaceChildren(...panes.map(paneElement));
    byId('legend').replaceChildren(
      ...(panes[0]?.picture.legend ?? []).map(({ symbol, text }) =>
        element(
          'li',
          '',
          parseSvg(
            `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-15 -12 30 24" aria-hidden="true">${symbol}</svg>`,
          ),
          text,
        ),
      ),
    );
    this.fit();
    this.root
      .querySelectorAll('.view')
      .forEach((view, i) => view.scrollTo(...((scrolled[i] ?? [0, 0]) as [number, number])));
    if (focused !== undefined) this.vertex(focused)?.focus();
  }

  showMessage(text: string): void {
    this.show([]);
    this.root.replaceChildren(element('p', 'empty', text));
  }

  /** Keeps the last drawing in sight while it no longer matches the text. */
  fade(): void {
    this.root.classList.add('stale');
  }

  /** Gives the class to these vertices alone, and with `asPath` to the edges from each to the next. */
  mark(className: string, ids: readonly number[], asPath = false): void {
    const vertices = new Set(ids.map(String));
    const edges = new Set(asPath ? ids.slice(1).map((to, i) => `${ids[i]} ${to}`) : []);
    for (const part of this.root.querySelectorAll<SVGElement>('.vertex, .edge[data-from]')) {
      const { id, from, to } = part.dataset;
      part.classList.toggle(className, id === undefined ? edges.has(`${from} ${to}`) : vertices.has(id));
    }
  }

  /** Scrolls the drawing, and not the page, to a vertex that is out of sight. */
  reveal(id: number): void {
    const vertex = this.vertex(id);
    const view = vertex?.closest('.view');
    if (!vertex || !view) return;
    const [inner, outer] = [vertex.getBoundingClientRect(), view.getBoundingClientRect()];
    if (inner.left < outer.left || inner.right > outer.right)
      view.scrollLeft += inner.x + inner.width / 2 - outer.x - outer.width / 2;
    if (inner.top < outer.top || inner.bottom > outer.bottom)
      view.scrollTop += inner.y + inner.height / 2 - outer.y - outer.height / 2;
  }

  private vertex(id: number): SVGElement | null {
    return this.root.querySelector(`.vertex[data-id="${id}"]`);
  }

  private fit(): void {
    for (const view of this.root.querySelectorAll<HTMLElement>('.view')) {
      const svg = view.querySelector('svg')!;
      const { width, height } = svg.viewBox.baseVal;
      const fitting = Math.min((view.offsetWidth - 4) / width, (view.offsetHeight - 4) / height);
      const scale = this.zoom * Math.min(MOST_FIT, Math.max(LEAST_FIT, fitting));
      svg.setAttribute('width', String(width * scale));
      svg.setAttribute('height', String(height * scale));
    }
  }
}

/** The markup is the library's own, in which users' text is escaped. */
function parseSvg(markup: string): Element {
  return new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement;
}

function paneElement({ picture, heading, text }: Pane): HTMLElement {
  const svg = parseSvg(picture.svg);
  for (const vertex of svg.querySelectorAll('.vertex:not([data-id=sink])')) {
    vertex.setAttribute('tabindex', '0');
    vertex.setAttribute('role', 'button');
  }
  const caption = heading ? [element('figcaption', '', element('h3', '', heading), element('p', '', text ?? ''))] : [];
  return element('figure', 'pane', ...caption, element('div', 'view', svg));
}
