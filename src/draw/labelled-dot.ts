import { quote } from './dot.js';
import type { LabelledGraph } from './labelled-graph.js';
import { INK, MUTED, PAPER, WINNER_FILLS, WINNER_INKS } from './palette.js';

/** Graphviz refuses much longer strings, but joins those with a plus between them. */
const LONGEST_PIECE = 2000;

function quoteLines(lines: readonly string[]): string {
  const text = lines.join('\n');
  return text.length <= LONGEST_PIECE
    ? quote(text)
    : text
        .match(new RegExp(`.{1,${LONGEST_PIECE}}`, 'gsu'))!
        .map(quote)
        .join(' + ');
}

export function labelledDot({ nodes, edges, start, legend }: LabelledGraph): string {
  return [
    'digraph {',
    `  graph [rankdir=LR, nodesep=0.6, fontname="Helvetica", fontsize=11, fontcolor="${MUTED}", labeljust=l, label=${quoteLines(legend)}];`,
    `  node [shape=ellipse, style=filled, fillcolor="${PAPER}", color="${INK}", fontname="Helvetica", fontsize=11, width=0.5, height=0.5];`,
    `  edge [color="${MUTED}", fontcolor="${INK}", fontname="Helvetica", fontsize=11];`,
    '  start [shape=plaintext];',
    ...nodes.map(({ text, emphasised, winner }, i) => {
      const fill =
        winner === undefined ? '' : `, fillcolor="${WINNER_FILLS[winner]}", fontcolor="${WINNER_INKS[winner]}"`;
      return `  ${i} [label=${quoteLines([text])}${fill}${emphasised ? ', penwidth=2.6' : ''}];`;
    }),
    `  start -> ${start} [color="${INK}"];`,
    ...edges.map(
      ({ from, to, lines, emphasised }) =>
        `  ${from} -> ${to} [label=${quoteLines(lines)}${emphasised ? `, style=bold, penwidth=2.6, color="${INK}"` : ''}];`,
    ),
    '}\n',
  ].join('\n');
}
