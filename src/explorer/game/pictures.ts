import type { Layout, LayoutOptions } from '../../draw/geometry.js';
import { arrange } from '../../draw/layout.js';
import { type LegendEntry, legendOf } from '../../draw/legend.js';
import type { Scene } from '../../draw/scene.js';
import { svgText } from '../../draw/svg.js';
import { type Room, scaleIn } from '../results.js';

export interface Picture {
  /** For the page, and with background and legend for a file. */
  svg: string;
  file: string;
  legend: LegendEntry[];
}

const KEPT_LAYOUTS = 8;

/** Draws scenes, and lays out again only when more than colours and line styles has changed. */
export class Pictures {
  private readonly layouts = new Map<string, Layout>();

  draw(scene: Scene, options: LayoutOptions): Picture {
    const layout = this.layoutOf(scene, options);
    return { svg: svgText(scene, layout, false), file: svgText(scene, layout, true), legend: legendOf(scene) };
  }

  fitsBetterUpright(scene: Scene, noteLength: number, room: Room): boolean {
    const scale = (upright: boolean): number => scaleIn(room, this.layoutOf(scene, { upright, noteLength }));
    return scale(true) > scale(false);
  }

  private layoutOf(scene: Scene, options: LayoutOptions): Layout {
    const shapes = scene.vertices.map(({ id, priority, owner, label, start, cut }) => [
      id,
      priority,
      owner,
      label,
      start,
      cut,
    ]);
    const key = JSON.stringify([options, shapes, scene.edges.map(({ from, to }) => [from, to])]);
    if (!this.layouts.has(key) && this.layouts.size >= KEPT_LAYOUTS) this.layouts.clear();
    const layout = this.layouts.get(key) ?? arrange(scene, options);
    this.layouts.set(key, layout);
    return layout;
  }
}
