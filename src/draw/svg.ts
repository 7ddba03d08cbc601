import { PLAYER_NAMES } from '../game/game.js';
import { anchorOf, LINE_HEIGHT } from './captions.js';
import { type Layout, loopAt, type Point, radiiOf, textWidth } from './geometry.js';
import { LEGEND_ROW, LEGEND_WIDTH, legendOf } from './legend.js';
import { INK, MUTED, PAPER, WINNER_INKS } from './palette.js';
import { captionLines, captionOf, noteOf, type Room, type Scene, type SceneVertex } from './scene.js';
import { arrow, border, escapeXml, round, shape, svgDocument } from './svg-parts.js';

function describe(vertex: SceneVertex): string {
  if (vertex.id === 'sink') return 'The sink, to which Even may always escape';
  const facts = [
    `Vertex ${captionOf(vertex, Infinity)}`,
    `priority ${vertex.priority}`,
    `${PLAYER_NAMES[vertex.owner!]} moves`,
  ];
  if (vertex.winner !== undefined) facts.push(`${PLAYER_NAMES[vertex.winner]} wins`);
  return [...facts, ...(vertex.start ? ['start'] : []), noteOf(vertex)].filter(Boolean).join(', ');
}

/** An outline in the paper's colour keeps the text readable over an edge. */
function caption(text: string, place: string, kind: string, fill: string): string {
  if (text === '') return '';
  const halo = `stroke="${PAPER}" stroke-width="4" stroke-linejoin="round" paint-order="stroke"`;
  return `<text class="${kind}" ${place} font-size="12" fill="${fill}" ${halo} xml:space="preserve">${escapeXml(text)}</text>`;
}

function vertexSvg(vertex: SceneVertex, centre: Point, side: Point, room: Room): string {
  const radii = radiiOf(vertex);
  const ink = vertex.winner === undefined ? INK : WINNER_INKS[vertex.winner];
  const texts = captionLines(vertex, room);
  const anchor = anchorOf(vertex, side, texts.length + +(noteOf(vertex) !== ''));
  const line = (row: number): string =>
    `x="${round(anchor.x)}" y="${round(anchor.y + LINE_HEIGHT * row)}" text-anchor="${['end', 'middle', 'start'][side.x + 1]}"`;
  const start = arrow(
    [
      { x: -radii.x - 28, y: 0 },
      { x: -radii.x - 2, y: 0 },
    ],
    'plain',
  );
  return [
    `<g class="vertex" data-id="${vertex.id}" transform="translate(${round(centre.x)} ${round(centre.y)})" text-anchor="middle">`,
    `<title>${escapeXml(describe(vertex))}</title>`,
    vertex.start
      ? `${start}<text class="note" x="${-radii.x - 17}" y="-7" font-size="10" fill="${MUTED}">start</text>`
      : '',
    shape(vertex),
    `<text class="priority" y="5" font-size="14" font-weight="bold" fill="${ink}">${vertex.priority ?? '⊥'}</text>`,
    ...texts.map((text, row) => caption(text, line(row), 'caption', INK)),
    caption(noteOf(vertex), line(texts.length), 'note', MUTED),
    '</g>',
  ].join('');
}

function edgesSvg({ vertices, edges }: Scene, { centres, bends, upright }: Layout): string[] {
  const indices = new Map(vertices.map(({ id }, i) => [id, i]));
  const drawn = edges.map(({ from, to, kind }, e) => {
    const [a, b] = [indices.get(from)!, indices.get(to)!];
    const inner = a === b ? loopAt(vertices[a], centres[a], upright && !vertices[a].start) : bends[e];
    const ends = [
      border(vertices[a], centres[a], inner[0] ?? centres[b]),
      border(vertices[b], centres[b], inner.at(-1) ?? centres[a]),
    ];
    return {
      kind,
      svg: arrow(
        [ends[0], ...inner, ends[1]],
        kind === 'hidden' ? 'plain' : kind,
        ` data-from="${from}" data-to="${to}"`,
      ),
    };
  });
  const onTop = (kind: string): number => Number(kind === 'move' || kind === 'strict');
  return drawn
    .filter(({ kind }) => kind !== 'hidden')
    .sort((a, b) => onTop(a.kind) - onTop(b.kind))
    .map(({ svg }) => svg);
}

function legendSvg(scene: Scene, top: number, width: number): { parts: string[]; height: number } {
  let [x, y] = [16, top + 12];
  const parts = legendOf(scene).map(({ symbol, text }) => {
    const needed = 50 + textWidth(text);
    if (x + needed > width) [x, y] = [16, y + LEGEND_ROW];
    x += needed;
    return `<g transform="translate(${x - needed + 14} ${round(y)})">${symbol}<text x="20" y="4" font-size="12" fill="${INK}">${text}</text></g>`;
  });
  return { parts: ['<g class="legend">', ...parts, '</g>'], height: y + LEGEND_ROW - 4 };
}

/** A drawing to be `standalone` gets a background and a legend; a page supplies its own. */
export function svgText(scene: Scene, layout: Layout, standalone: boolean): string {
  const width = Math.ceil(standalone ? Math.max(layout.width, LEGEND_WIDTH) : layout.width);
  const legend = standalone ? legendSvg(scene, layout.height, width) : undefined;
  const height = Math.ceil(legend?.height ?? layout.height);
  return svgDocument(width, height, standalone, [
    ...edgesSvg(scene, layout),
    ...scene.vertices.map((vertex, i) => vertexSvg(vertex, layout.centres[i], layout.sides[i], layout)),
    ...(legend?.parts ?? []),
  ]);
}
