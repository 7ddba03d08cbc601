import type { Board } from '../board.js';
import { grownInts } from '../lists.js';
import type { Parts } from '../parts.js';
import { copyInts, type Int, type Ints, newInts } from '../platform.js';
import { ATTRACTED, Decomposition, FREE } from './decomposition.js';

// The fields of a region.
/** Where it starts on the trail. */
const START: Int = 0;
/** The place of its top colour, and the place after its lowest. */
const TOP: Int = 1;
const BOTTOM: Int = 2;
/** Its vertices that were taken for their colour end at TOPS_END in `tops`. Those before NEXT_TOP keep the play in. */
const NEXT_TOP: Int = 3;
const TOPS_END: Int = 4;
const FIELDS: Int = 5;

/** A stack of attractors to ever lower colours, for the two players in turn. Most methods are about the lowest. */
export class Regions {
  readonly decomposition: Decomposition;
  /** A vertex's index on the trail, while it is there. */
  readonly positions: Ints;
  private readonly tops: Ints;
  private stack: Ints;
  private capacity: Int = 16 * FIELDS;
  /** Where the lowest region's fields start. The first fields on the stack are zeros that stand for no region. */
  private at: Int = 0;

  constructor(private readonly board: Board) {
    this.decomposition = new Decomposition(board, newInts(board.graph.size));
    this.positions = newInts(board.graph.size);
    this.tops = newInts(board.graph.size);
    this.stack = newInts(16 * FIELDS);
  }

  get empty(): boolean {
    return this.at === 0;
  }

  get player(): Int {
    return this.decomposition.playerAt(this.stack[this.at + TOP]);
  }

  get start(): Int {
    return this.stack[this.at + START];
  }

  get lastTop(): Int {
    return this.tops[this.stack[this.at + TOPS_END] - 1];
  }

  open(parts: Parts): void {
    this.decomposition.open(parts);
    this.at = 0;
  }

  has(v: Int): boolean {
    return this.decomposition.states[v] === ATTRACTED && this.positions[v] >= this.start;
  }

  /** Where the region ends that has a position of the trail. It must not be the lowest. */
  endOf(position: Int): Int {
    let low = 1;
    for (let high = (this.at / FIELDS) | 0; low < high;) {
      const middle = (low + high) >> 1;
      if (this.stack[FIELDS * middle + START] > position) high = middle;
      else low = middle + 1;
    }
    return this.stack[FIELDS * low + START];
  }

  /** Takes out the highest free colour, into the lowest region if that is its player's, and else into a new one. */
  takeNextColour(): void {
    const decomposition = this.decomposition;
    const from = decomposition.length;
    const place = decomposition.nextFree(this.stack[this.at + BOTTOM]);
    let topsEnd = this.stack[this.at + TOPS_END];
    if (this.empty || this.player !== decomposition.playerAt(place)) {
      this.at += FIELDS;
      if (this.at === this.capacity) this.stack = grownInts(this.stack, this.at, (this.capacity *= 2));
      this.stack[this.at + START] = from;
      this.stack[this.at + TOP] = place;
      this.stack[this.at + NEXT_TOP] = topsEnd;
    }
    this.stack[this.at + BOTTOM] = decomposition.takeColour(place);
    for (let i = from; i < decomposition.length; i++) this.tops[topsEnd++] = decomposition.trail[i];
    this.stack[this.at + TOPS_END] = topsEnd;
  }

  /** Frees the regions that start at or after an index of the trail. */
  dropFrom(position: Int): void {
    const decomposition = this.decomposition;
    if (this.empty || this.start < position) return;
    while (!this.empty && this.start >= position) this.at -= FIELDS;
    const from = this.stack[this.at + FIELDS + START];
    decomposition.release(decomposition.trail, from, decomposition.length, ATTRACTED, this.stack[this.at + BOTTOM]);
    decomposition.length = from;
  }

  /**
   * The last position on the trail to which the opponent can leave the lowest region. The search goes up from the
   * region, and gives up with -1 once it has cost half the region's size.
   */
  nearEscape(): Int {
    const owners = this.board.owners;
    const offsets = this.board.predecessors.offsets;
    const sources = this.board.predecessors.targets;
    const player = this.player;
    const most = (this.decomposition.length - this.start) >> 1;
    let work = 0;
    let position = this.start - 1;
    for (; position >= 0 && work < most; position--) {
      const w = this.decomposition.trail[position];
      let e = offsets[w];
      while (e < offsets[w + 1] && (owners[sources[e]] === player || !this.has(sources[e]))) e++;
      work += 1 + e - offsets[w];
      if (e < offsets[w + 1]) break;
    }
    this.board.meter.tick(work);
    return work < most ? position : -1;
  }

  /**
   * Joins the closed region to the one of its last escape, and frees those between. Only freed vertices can be the first
   * to follow it: they are taken, and the result is where they start on the trail. `freed` is scratch space.
   */
  merge(escape: Int, freed: Ints): Int {
    const decomposition = this.decomposition;
    const trail = decomposition.trail;
    const start = this.start;
    while (this.start > escape) this.at -= FIELDS;
    const gap = this.stack[this.at + FIELDS + START];
    const count = start - gap;
    copyInts(trail, gap, freed, 0, count);
    decomposition.release(freed, 0, count, ATTRACTED, this.stack[this.at + BOTTOM]);
    // The order within a region does not matter, so the gap is filled from the end.
    for (let i = gap, last = decomposition.length - 1; i < start && last >= start; i++, last--) {
      trail[i] = trail[last];
      this.positions[trail[i]] = i;
    }
    const from = decomposition.length - count;
    decomposition.length = from;
    for (let i = 0, player = this.player; i < count; i++) {
      const move = this.wayIn(freed[i], player);
      if (move < 0) continue;
      this.positions[freed[i]] = decomposition.length;
      decomposition.take(freed[i], move);
    }
    return from;
  }

  /** Whether no play has to leave the lowest region for the free vertices. Gives the player's top vertices their moves. */
  isClosed(): boolean {
    const player = this.player;
    const end = this.stack[this.at + TOPS_END];
    let next = this.stack[this.at + NEXT_TOP];
    for (; next < end; next++) {
      const move = this.wayIn(this.tops[next], player);
      if (move < 0) break;
      this.decomposition.attractor.moves[this.tops[next]] = move;
    }
    this.stack[this.at + NEXT_TOP] = next;
    return next === end;
  }

  /** The player's move into the lowest region, or any move of an opponent who has none to a free vertex; else -1. */
  private wayIn(v: Int, player: Int): Int {
    const graph = this.board.graph;
    let e = graph.offsets[v];
    if (this.board.owners[v] !== player)
      return this.decomposition.attractor.successorIn(v, FREE) < 0 ? graph.targets[e] : -1;
    while (e < graph.offsets[v + 1] && !this.has(graph.targets[e])) e++;
    this.board.meter.tick(1 + e - graph.offsets[v]);
    return e < graph.offsets[v + 1] ? graph.targets[e] : -1;
  }
}
