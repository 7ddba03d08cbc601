import type { Picture } from '../../src/explorer/game/index.js';
import { byId, element, guarded, on, svgElement } from './dom.js';
import { parseSvg, setUpZoom, CLICK_DISTANCE, Viewport } from './viewport.js';

export interface Pane {
  picture: Picture;
  heading?: string;
  text?: string;
}

export function vertexAt(target: EventTarget | null): number | undefined {
  const id = Number((target as Element | null)?.closest?.<SVGElement>('.vertex')?.dataset.id);
  return Number.isNaN(id) ? undefined : id;
}

/** Shows the worker's drawings of a game, and turns clicks, drags and keys on them into calls. */
export class Canvas {
  onVertex: (id: number) => unknown = () => undefined;
  onDrag: (from: number, to: number) => unknown = () => undefined;
  /** Whether dragging from a vertex makes an edge. Otherwise it pans. */
  connects: () => boolean = () => false;
  panes: Pane[] = [];
  /** Settles when the drawing that was last asked for is there. */
  drawn: Promise<unknown> = Promise.resolve();
  /** The vertex that gets the keyboard's focus in the next drawing. */
  heir: number | undefined;
  private readonly root = byId<HTMLElement>('canvas');
  private readonly viewport = new Viewport(this.root);

  constructor() {
    setUpZoom('', this.viewport);
    this.viewport.isTaken = (target) => this.connects() && vertexAt(target) !== undefined;
    on('canvas', 'keydown', (event) => {
      if ((event.key !== 'Enter' && event.key !== ' ') || vertexAt(event.target) === undefined) return undefined;
      event.preventDefault();
      return this.onVertex(vertexAt(event.target)!);
    });
    on('canvas', 'focusin', ({ target }) => this.viewport.reveal(target as Element));
    // A screen reader clicks without a pointer.
    on(
      'canvas',
      'click',
      ({ detail, target }) => detail > 0 || vertexAt(target) === undefined || this.onVertex(vertexAt(target)!),
    );
    this.followPresses();
  }

  /** In pixels. */
  get room(): { width: number; height: number } {
    return { width: this.root.clientWidth, height: this.root.clientHeight };
  }

  /** Where the whole drawing would be too small to read, shows a part. */
  makeReadable(): void {
    this.viewport.makeReadable();
  }

  show(panes: Pane[]): void {
    const unchanged = JSON.stringify(panes) === JSON.stringify(this.panes);
    this.root.classList.remove('stale');
    if (unchanged) return;
    this.panes = panes;
    const focused = this.heir ?? vertexAt(document.activeElement);
    const boxes = this.viewport.frame(panes.map(({ picture }) => withControls(parseSvg(picture.svg))));
    this.root.replaceChildren(...panes.map((pane, i) => paneElement(pane, boxes[i])));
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
    this.viewport.apply();
    if (focused !== undefined)
      (this.vertex(focused) ?? this.root.querySelector<SVGElement>('.vertex'))?.focus({ preventScroll: true });
    this.heir = undefined;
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

  /** Marks the vertex as chosen and lights its moves, or with none takes both away. */
  light(id: number | undefined): void {
    this.mark('selected', id === undefined ? [] : [id]);
    const edges = [...this.root.querySelectorAll<SVGElement>('.edge[data-from]')];
    const lit = edges.filter((edge) => edge.classList.toggle('lit', edge.dataset.from === String(id)));
    this.mark(
      'target',
      lit.map((edge) => Number(edge.dataset.to)),
    );
    this.root.classList.toggle('lighting', lit.length > 0);
  }

  reveal(id: number): void {
    const vertex = this.vertex(id);
    if (vertex) this.viewport.reveal(vertex);
  }

  vertex(id: number): SVGElement | null {
    return this.root.querySelector(`.vertex[data-id="${id}"]`);
  }

  /** Not `click`: pressing can end an edit in a field, and the redrawing would take the clicked element away. */
  private followPresses(): void {
    let press: { id: number; x: number; y: number } | undefined;
    const line = svgElement('line', { class: 'new-edge' });
    const hasMoved = ({ clientX, clientY }: PointerEvent): boolean =>
      Math.hypot(clientX - press!.x, clientY - press!.y) > CLICK_DISTANCE;
    const release = (): void => {
      press = undefined;
      line.remove();
    };
    on('canvas', 'pointerdown', ({ button, target, clientX: x, clientY: y }) => {
      const id = button === 0 && !this.viewport.isPinching ? vertexAt(target) : undefined;
      release();
      if (id !== undefined) press = { id, x, y };
    });
    addEventListener('pointermove', (event) => {
      const from = press && this.connects() && hasMoved(event) && (this.vertex(press.id) as SVGGraphicsElement | null);
      if (!from) return;
      const end = new DOMPoint(event.clientX, event.clientY).matrixTransform(from.getScreenCTM()!.inverse());
      const ends = { x2: end.x, y2: end.y, transform: from.getAttribute('transform') };
      for (const [name, value] of Object.entries(ends)) line.setAttribute(name, String(value));
      from.before(line);
    });
    addEventListener('pointercancel', release);
    const onRelease = (event: PointerEvent): unknown => {
      if (!press) return undefined;
      // A finger's events all go to the element that it first touched.
      const [from, to, moved] = [
        press.id,
        vertexAt(document.elementFromPoint(event.clientX, event.clientY)),
        hasMoved(event),
      ];
      release();
      if (!moved || (to === from && this.connects())) return this.onVertex(from);
      return to !== undefined && this.connects() && this.onDrag(from, to);
    };
    addEventListener('pointerup', guarded(onRelease));
  }
}

function withControls(svg: SVGSVGElement): SVGSVGElement {
  for (const vertex of svg.querySelectorAll('.vertex:not([data-id=sink])')) {
    vertex.setAttribute('tabindex', '0');
    vertex.setAttribute('role', 'button');
  }
  return svg;
}

function paneElement({ heading, text }: Pane, box: HTMLElement): HTMLElement {
  const caption = heading ? [element('figcaption', '', element('h3', '', heading), element('p', '', text ?? ''))] : [];
  return element('figure', 'pane', ...caption, box);
}
