import { type Board } from '../board.js';
import type { Parts } from '../parts.js';
import { greater, type Int, type Ints, lesser, newInts } from '../platform.js';
import { Stage } from '../stage.js';
import { ATTRACTED, type Decomposition, FREE, OUTSIDE } from './decomposition.js';
import { Regions } from './regions.js';
import { ESCAPES, FIELDS, NEXT, PLAYER, SIZE, TangleStore, USED, WATCHED } from './tangle-store.js';

/** The tangles may take this many cells for each vertex of the part, up to a bound that keeps indices within 31 bits. */
const ROOM: Int = 32;
const MOST_VERTICES_WITH_ROOM: Int = 1 << 23;
/** A promotion waits for further tangles if the free vertices are less than 2^this times those that it would free. */
const FINISH_BITS: Int = 2;
const NO_PLAYER: Int = -1;

/**
 * Tangle learning (van Dijk, 2018), with the control flow of priority promotion (Benerecetti, Dell'Erba and
 * Mogavero, 2016): a new tangle joins the lowest region that it escapes to, and only the regions below that one are
 * computed again. Unlike Zielonka's algorithm it remembers what it has solved. A closed region that is much larger than
 * what lies between it and its escape is promoted whole instead, so that it is not computed again.
 */
export class TangleLearning extends Stage {
  readonly decomposition: Decomposition;
  private readonly regions: Regions;
  private readonly store: TangleStore;
  /** The vertices of the tangle being learnt, from `first` on, and then its escapes. */
  private readonly found: Ints;
  private first: Int = 0;
  /** Three numbers a level of the search for it: the vertex, its next edge, and the earliest visit that it reaches. */
  private readonly path: Ints;
  /** How much of the board's log has been taken out of the part. */
  private absorbed: Int = 0;
  /** The first tangle of the store that has yet to be promoted, or 0. */
  private pending: Int = 0;
  /** While there are such: the end of the highest region that one is to join, and the start of the last one's own. */
  private cut: Int = 0;
  private learntIn: Int = 0;

  constructor(private readonly board: Board) {
    super();
    const regions = new Regions(board);
    this.regions = regions;
    this.decomposition = regions.decomposition;
    this.store = new TangleStore(board.graph.size);
    this.found = newInts(board.graph.size);
    this.path = newInts(3 * board.graph.size);
  }

  override open(parts: Parts): void {
    this.regions.open(parts);
    this.pending = 0;
    this.board.keepsLog = true;
    this.absorbed = this.board.logged;
  }

  override run(limit: number): void {
    this.absorb();
    while (this.decomposition.length + this.decomposition.freeCount > 0 && this.board.meter.work < limit) this.step();
  }

  override close(): void {
    this.store.forget(0);
    this.decomposition.close();
  }

  private step(): void {
    const regions = this.regions;
    this.board.meter.tick(4);
    const hasTaught = this.pending > 0 && this.learntIn === regions.start;
    if (hasTaught && this.decomposition.freeCount === 0) return this.promote();
    if (regions.empty || hasTaught || !regions.isClosed()) {
      const from = this.decomposition.length;
      regions.takeNextColour();
      return this.attract(from);
    }
    const escape = this.pending > 0 ? -1 : regions.nearEscape();
    if (escape >= 0) return this.attract(regions.merge(escape, this.found));
    const end = this.findTangle();
    const escapes = this.listEscapes(end);
    if (escapes > 0) return this.learn(end, escapes);
    const moves = this.decomposition.attractor.moves;
    for (let i = this.first; i < end; i++) this.board.claim(this.found[i], this.regions.player, moves[this.found[i]]);
    this.board.attract();
    this.absorb();
  }

  /** Extends the lowest region by vertices and by whole tangles. */
  private attract(from: Int): void {
    const decomposition = this.decomposition;
    const trail = decomposition.trail;
    const positions = this.regions.positions;
    const waiting = this.store.waiting;
    const player = this.regions.player;
    for (let next = from; next < decomposition.length;) {
      decomposition.attract(next, player);
      const end = decomposition.length;
      for (let i = next; i < end; i++) positions[trail[i]] = i;
      for (let i = next; i < end; i++) if (waiting[trail[i]] !== 0) this.wake(trail[i], player);
      this.board.meter.tick((end - next) >> 1);
      next = end;
    }
  }

  /** `w` has joined `player`'s region, or is decided. Each tangle that waited for it finds a free escape, or may follow it. */
  private wake(w: Int, player: Int): void {
    const store = this.store;
    const cells = store.cells;
    const states = this.decomposition.states;
    let next = store.waiting[w];
    store.waiting[w] = 0;
    for (let tangle = next; tangle !== 0; tangle = next) {
      next = cells[tangle + NEXT];
      const first = store.firstEscape(tangle);
      const count = cells[tangle + ESCAPES];
      let escape = cells[tangle + WATCHED];
      let tried = 0;
      for (; tried < count && states[cells[first + escape]] !== FREE; tried++)
        escape = escape + 1 < count ? escape + 1 : 0;
      this.board.meter.tick(2 + (tried >> 1));
      if (tried === count && player === NO_PLAYER) escape = this.lowestEscape(tangle);
      store.watch(tangle, escape);
      if (tried === count && cells[tangle + PLAYER] === player && this.fits(tangle)) {
        cells[tangle + USED] = 1;
        this.takeTangle(tangle);
      }
    }
  }

  /** The index of the escape that lies furthest along the trail, if any is on it. */
  private lowestEscape(tangle: Int): Int {
    const cells = this.store.cells;
    const first = this.store.firstEscape(tangle);
    let lowest = 0;
    for (let i = 1; i < cells[tangle + ESCAPES]; i++) {
      if (this.positionOf(cells[first + i]) > this.positionOf(cells[first + lowest])) lowest = i;
    }
    return lowest;
  }

  /** A free vertex lies below the whole trail, and a decided one above it. */
  private positionOf(v: Int): Int {
    const state = this.decomposition.states[v];
    return state === ATTRACTED ? this.regions.positions[v] : state === FREE ? this.decomposition.length : -1;
  }

  private fits(tangle: Int): boolean {
    const cells = this.store.cells;
    const size = cells[tangle + SIZE];
    const start = this.regions.start;
    let i = 0;
    while (i < size && this.positionOf(cells[tangle + FIELDS + i]) >= start) i++;
    this.board.meter.tick(i >> 1);
    return i === size;
  }

  private takeTangle(tangle: Int): void {
    const cells = this.store.cells;
    const decomposition = this.decomposition;
    const size = cells[tangle + SIZE];
    for (let i = tangle + FIELDS; i < tangle + FIELDS + size; i++) {
      if (decomposition.states[cells[i]] !== FREE) continue;
      this.regions.positions[cells[i]] = decomposition.length;
      decomposition.take(cells[i], cells[i + size]);
    }
  }

  /**
   * A bottom component of the closed region under its player's moves: the first that Tarjan's search completes.
   * Returns where it ends in `found`.
   */
  private findTangle(): Int {
    const board = this.board;
    const offsets = board.graph.offsets;
    const visits = board.scratch;
    const moves = this.decomposition.attractor.moves;
    const path = this.path;
    const player = this.regions.player;
    let depth = 0;
    let v = this.regions.lastTop;
    let e = offsets[v];
    let count = 1;
    let low = 1;
    let work = 16;
    this.found[0] = v;
    visits[v] = 1;
    for (; ; work++) {
      const own = board.owners[v] === player;
      const end = own ? offsets[v] + 1 : offsets[v + 1];
      if (e < end) {
        const w = own ? moves[v] : board.graph.targets[e];
        e++;
        if (visits[w] > 0) low = lesser(low, visits[w]);
        else if (this.regions.has(w)) {
          path[depth++] = v;
          path[depth++] = e;
          path[depth++] = low;
          v = w;
          e = offsets[v];
          this.found[count++] = v;
          low = count;
          visits[v] = count;
        }
      } else if (low < visits[v]) {
        low = lesser(low, path[--depth]);
        e = path[--depth];
        v = path[--depth];
      } else break;
    }
    for (let i = 0; i < count; i++) visits[this.found[i]] = 0;
    board.meter.tick(work);
    this.first = low - 1;
    return count;
  }

  /** Lists the escapes in `found` from `end` on, and returns how many there are. */
  private listEscapes(end: Int): Int {
    const board = this.board;
    const offsets = board.graph.offsets;
    const listed = board.scratch;
    const found = this.found;
    const player = this.regions.player;
    let next = end;
    for (let i = this.first; i < end; i++) {
      const v = found[i];
      if (board.owners[v] === player) continue;
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const w = board.graph.targets[e];
        if (this.decomposition.states[w] === OUTSIDE || this.regions.has(w) || listed[w] !== 0) continue;
        listed[w] = 1;
        found[next++] = w;
      }
      board.meter.tick(offsets[v + 1] - offsets[v]);
    }
    for (let i = end; i < next; i++) listed[found[i]] = 0;
    return next - end;
  }

  private learn(end: Int, escapes: Int): void {
    const store = this.store;
    const moves = this.decomposition.attractor.moves;
    const room = ROOM * lesser(this.decomposition.size, MOST_VERTICES_WITH_ROOM);
    if (store.length > room && this.pending === 0) store.forget(room >> 1);
    const size = end - this.first;
    const tangle = store.add(this.regions.player, size, escapes);
    for (let i = 0; i < size; i++) {
      store.cells[tangle + FIELDS + i] = this.found[this.first + i];
      store.cells[tangle + FIELDS + size + i] = moves[this.found[this.first + i]];
    }
    for (let i = 0; i < escapes; i++) store.cells[store.firstEscape(tangle) + i] = this.found[end + i];
    const lowest = this.lowestEscape(tangle);
    store.watch(tangle, lowest);
    const cut = this.regions.endOf(this.regions.positions[this.found[end + lowest]]);
    this.cut = this.pending > 0 ? lesser(this.cut, cut) : cut;
    if (this.pending === 0) this.pending = tangle;
    this.learntIn = this.regions.start;
    if (this.decomposition.freeCount >> FINISH_BITS >= this.decomposition.length - this.cut) this.promote();
  }

  /** Frees the regions below the highest that a new tangle escapes to, and gives that one its tangles. */
  private promote(): void {
    const store = this.store;
    this.regions.dropFrom(this.cut);
    const from = this.decomposition.length;
    for (let tangle = this.pending; tangle < store.length; tangle = store.after(tangle)) {
      const escape = store.cells[store.firstEscape(tangle) + store.cells[tangle + WATCHED]];
      if (this.positionOf(escape) < from) this.takeTangle(tangle);
    }
    this.pending = 0;
    this.attract(from);
  }

  /**
   * Takes what the board has decided out of the part. A region stands unless it, or a higher one, had such a
   * vertex, or can now attract one that has lost its way out.
   */
  private absorb(): void {
    const board = this.board;
    const decomposition = this.decomposition;
    const states = decomposition.states;
    const from = this.absorbed;
    this.absorbed = board.logged;
    if (from < board.logged) this.pending = 0;
    let highest = decomposition.length;
    for (let i = from; i < board.logged; i++) {
      const w = board.log[i];
      if (states[w] === OUTSIDE) continue;
      highest = lesser(highest, this.positionOf(w));
      if (states[w] === FREE) decomposition.freeCount--;
      states[w] = OUTSIDE;
    }
    for (let i = from; i < board.logged && highest > 0; i++) highest = this.highestStranded(board.log[i], highest);
    if (highest < decomposition.length) {
      this.regions.dropFrom(highest + 1);
      this.regions.dropFrom(this.regions.start);
    }
    for (let i = from; i < board.logged; i++)
      if (this.store.waiting[board.log[i]] !== 0) this.wake(board.log[i], NO_PLAYER);
  }

  /** Lessens `highest` to the lowest successor of each predecessor of `w` that has all its successors above it. */
  private highestStranded(w: Int, highest: Int): Int {
    const graph = this.board.graph;
    const predecessors = this.board.predecessors;
    for (let p = predecessors.offsets[w]; p < predecessors.offsets[w + 1]; p++) {
      const v = predecessors.targets[p];
      const height = lesser(highest, this.positionOf(v));
      let lowest = -1;
      let e = graph.offsets[v];
      for (; e < graph.offsets[v + 1] && lowest < height; e++)
        lowest = greater(lowest, this.positionOf(graph.targets[e]));
      this.board.meter.tick(e - graph.offsets[v]);
      if (lowest < height) highest = lowest;
    }
    return highest;
  }
}
