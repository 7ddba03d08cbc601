import { element, on } from './dom.js';

const MOST_FIT = 1.5;
/** Text can still be read at the first scale, and with ease at the second. */
const [LEGIBLE, READABLE] = [0.7, 0.9];
const MOST_SCALE = 4;
const LEAST_ZOOM = 0.5;
/** A press that moves less than this many pixels is a click. */
export const CLICK_DISTANCE = 5;

/** The markup is the library's own, in which users' text is escaped. */
export function parseSvg(markup: string): SVGSVGElement {
  return new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement as Element as SVGSVGElement;
}

/** Whether the screen suits a drawing from top to bottom. */
export function isNarrow(): boolean {
  return document.documentElement.clientWidth < 600;
}

/** Pans and zooms the drawings in an element, all in step. */
export class Viewport {
  /** Whether a press on this element is for someone else, and so does not pan. */
  isTaken: (target: EventTarget | null) => boolean = () => false;
  private views: { box: HTMLElement; svg: SVGSVGElement; width: number; height: number }[] = [];
  /** 1 fits the whole drawing. The centre is in shares of its size. */
  private camera = { zoom: 1, x: 0.5, y: 0.5 };
  private readonly pointers = new Map<number, { x: number; y: number }>();

  constructor(root: HTMLElement) {
    const viewAt = (target: EventTarget | null): number =>
      this.views.findIndex(({ box }) => box.contains(target as Node));
    let pressed = -1;
    root.addEventListener(
      'wheel',
      (event) => {
        if (viewAt(event.target) < 0) return;
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
        // A touchpad's pinch arrives as the wheel with Ctrl, in small steps.
        this.zoom(
          Math.exp(-Math.max(-200, Math.min(200, pixels * (event.ctrlKey ? 5 : 1))) / 400),
          viewAt(event.target),
          event,
        );
      },
      { passive: false },
    );
    root.addEventListener('pointerdown', (event) => {
      if (viewAt(event.target) < 0 || event.button > 1) return;
      if (event.isPrimary) this.pointers.clear();
      pressed = this.isTaken(event.target) && event.isPrimary ? -1 : viewAt(event.target);
      this.pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    });
    addEventListener('pointermove', ({ pointerId, clientX: x, clientY: y }) => {
      const last = this.pointers.get(pointerId);
      if (!last) return;
      const other = [...this.pointers].find(([id]) => id !== pointerId)?.[1];
      this.pointers.set(pointerId, { x, y });
      if (!this.views[pressed]) return;
      this.pan((x - last.x) / this.pointers.size, (y - last.y) / this.pointers.size, pressed);
      if (!other) return;
      const spread = Math.hypot(x - other.x, y - other.y) / Math.hypot(last.x - other.x, last.y - other.y);
      if (spread > 0 && spread < Infinity)
        this.zoom(spread, pressed, { clientX: (x + other.x) / 2, clientY: (y + other.y) / 2 });
    });
    for (const type of ['pointerup', 'pointercancel'] as const)
      addEventListener(type, ({ pointerId }) => this.pointers.delete(pointerId));
    new ResizeObserver(() => this.apply()).observe(root);
  }

  get isPinching(): boolean {
    return this.pointers.size > 1;
  }

  /** Takes over the drawings, and returns a box for each. The camera stays as long as their size does. */
  frame(drawings: readonly SVGSVGElement[]): HTMLElement[] {
    const [before] = this.views;
    this.views = drawings.map((svg) => {
      const [width, height] = ['width', 'height'].map((name) => Number(svg.getAttribute(name)));
      return { box: element('div', 'view', svg), svg, width, height };
    });
    const [first] = this.views;
    if (first?.width !== before?.width || first?.height !== before?.height) this.camera = { zoom: 1, x: 0.5, y: 0.5 };
    return this.views.map(({ box }) => box);
  }

  fit(): void {
    this.camera = { zoom: 1, x: 0.5, y: 0.5 };
    this.apply();
  }

  /** Where the whole drawing would be too small to read, shows the part around its start, or else its middle. */
  makeReadable(): void {
    this.apply();
    const scale = this.views.length > 0 ? this.scaleOf(0) : 0;
    if (scale === 0 || scale >= LEGIBLE || this.camera.zoom !== 1) return;
    const { box, svg, width, height } = this.views[0];
    const start = [...svg.querySelectorAll(':scope > text')].find(({ textContent }) => textContent === 'start');
    const centre = (at: string | null | undefined, size: number, room: number): number => {
      const half = room / READABLE / 2;
      return !at || size < 2 * half ? 0.5 : Math.max(half, Math.min(size - half, Number(at))) / size;
    };
    this.camera = {
      zoom: READABLE / scale,
      x: centre(start?.getAttribute('x'), width, box.clientWidth),
      y: centre(start?.getAttribute('y'), height, box.clientHeight),
    };
    this.apply();
  }

  /** About a point of the screen in one of the drawings, or else about the centre. */
  zoom(factor: number, index = 0, about?: { clientX: number; clientY: number }): void {
    if (!this.views[index]) return;
    const { camera } = this;
    const { left, top, width, height } = this.views[index].box.getBoundingClientRect();
    const [dx, dy] = about ? [about.clientX - left - width / 2, about.clientY - top - height / 2] : [0, 0];
    const zoom = Math.max(LEAST_ZOOM, camera.zoom * Math.min(factor, MOST_SCALE / this.scaleOf(index)));
    const grown = zoom / camera.zoom;
    camera.zoom = zoom;
    this.pan(dx * (1 - grown), dy * (1 - grown), index);
  }

  /** Brings a part of a drawing into sight. */
  reveal(part: Element): void {
    const index = this.views.findIndex(({ box }) => box.contains(part));
    if (index < 0) return;
    const [inner, outer] = [part, this.views[index].box].map((one) => one.getBoundingClientRect());
    const [x, y] = [inner.x + inner.width / 2, inner.y + inner.height / 2];
    if (x > outer.left + 10 && x < outer.right - 10 && y > outer.top + 10 && y < outer.bottom - 10) return;
    this.pan(outer.x + outer.width / 2 - x, outer.y + outer.height / 2 - y, index);
  }

  /** Call it once the boxes are on the page. */
  apply(): void {
    const { x, y } = this.camera;
    this.views.forEach(({ box, svg, width, height }, index) => {
      const scale = this.scaleOf(index);
      if (scale === 0) return;
      const [across, down] = [box.clientWidth / scale, box.clientHeight / scale];
      svg.setAttribute('viewBox', `${x * width - across / 2} ${y * height - down / 2} ${across} ${down}`);
    });
  }

  /** By pixels. The centre stays within the drawing, so it cannot get lost. */
  private pan(dx: number, dy: number, index: number): void {
    const { camera } = this;
    const { width, height } = this.views[index];
    const scale = this.scaleOf(index);
    if (scale === 0) return;
    camera.x = Math.max(0, Math.min(1, camera.x - dx / scale / width));
    camera.y = Math.max(0, Math.min(1, camera.y - dy / scale / height));
    this.apply();
  }

  private scaleOf(index: number): number {
    const { box, width, height } = this.views[index];
    return this.camera.zoom * Math.min(MOST_FIT, box.clientWidth / width, box.clientHeight / height);
  }
}

/** Wires the three buttons whose ids start with `prefix`. */
export function setUpZoom(prefix: string, viewport: Viewport): void {
  on(`${prefix}zoom-in`, 'click', () => viewport.zoom(1.4));
  on(`${prefix}zoom-out`, 'click', () => viewport.zoom(1 / 1.4));
  on(`${prefix}zoom-fit`, 'click', () => viewport.fit());
}
