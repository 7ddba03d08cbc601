import { copyInts, free, type Int, type Ints, newInts } from '../../solve/kernel/platform.js';
import { hash, type Nodes, UNUSED } from './nodes.js';

/**
 * Rudell's sifting: each pair of variables is moved through the order, and left where the diagrams are smallest. Nodes
 * change in place, so every function keeps its number. Meanwhile a node has its variable, which is the level that it
 * had before, in place of its level.
 */
export class Sifting {
  /** In steps, which are nodes visited. */
  work: number = 0;
  private references: Ints;
  /** The next node of the same variable. */
  private links: Ints;
  private readonly firsts: Ints;
  private readonly counts: Ints;
  private readonly variableAt: Ints;
  /** By pair. */
  private readonly isDone: Ints;

  /** All nodes of the table must be needed. Each root must then be given to `hold`. */
  constructor(
    private readonly table: Nodes,
    private readonly levels: Int,
  ) {
    const nodes = table.nodes;
    const references = newInts(table.capacity);
    const links = newInts(table.capacity);
    const firsts = newInts(levels);
    const counts = newInts(levels);
    const variableAt = newInts(levels);
    for (let level = 0; level < levels; level++) variableAt[level] = level;
    for (let node = table.end - 1; node > 0; node--) {
      const variable = nodes[4 * node];
      if (variable === UNUSED) continue;
      references[nodes[4 * node + 1] >> 1]++;
      references[nodes[4 * node + 2] >> 1]++;
      links[node] = firsts[variable];
      firsts[variable] = node;
      counts[variable]++;
    }
    this.references = references;
    this.links = links;
    this.firsts = firsts;
    this.counts = counts;
    this.variableAt = variableAt;
    this.isDone = newInts(levels);
  }

  hold(f: Int): void {
    this.references[f >> 1]++;
  }

  /** Sifts the pair with the most nodes that has not had its turn. False if none is left that is worth it. */
  siftNext(): boolean {
    const pairs = this.levels >> 1;
    let place = -1;
    let most = 2;
    for (let i = 0; i < pairs; i++) {
      const variable = this.variableAt[2 * i];
      const count = this.counts[variable] + this.counts[variable + 1];
      if (this.isDone[variable] === 0 && count > most) {
        most = count;
        place = i;
      }
    }
    if (place < 0) return false;
    this.isDone[this.variableAt[2 * place]] = 1;
    const start = place;
    let best = place;
    let least = this.table.size;
    let direction = 2 * place < pairs ? -1 : 1;
    for (let leg = 0; leg < 2; leg++) {
      while (place + direction >= 0 && place + direction < pairs) {
        // A way that has made things an eighth worse seldom gets better. The way back is known.
        if ((place - start) * direction > 0 && this.table.size - least > least >> 3) break;
        this.swapPairs(direction < 0 ? place - 1 : place);
        place += direction;
        if (this.table.size < least) {
          least = this.table.size;
          best = place;
        }
      }
      direction = -direction;
    }
    for (; place > best; place--) this.swapPairs(place - 1);
    for (; place < best; place++) this.swapPairs(place);
    return true;
  }

  /** Gives the nodes their new levels. */
  finish(): void {
    const table = this.table;
    for (let level = 0; level < this.levels; level++)
      for (let node = this.firsts[this.variableAt[level]]; node !== 0; node = this.links[node])
        table.nodes[4 * node] = level;
    table.rehash();
    table.forget();
    free(this.references);
    free(this.links);
    free(this.firsts);
    free(this.counts);
    free(this.variableAt);
    free(this.isDone);
  }

  private swapPairs(upper: Int): void {
    this.swap(2 * upper + 1);
    this.swap(2 * upper);
    this.swap(2 * upper + 2);
    this.swap(2 * upper + 1);
  }

  /** Exchanges the variables at a level and below it. */
  private swap(level: Int): void {
    const table = this.table;
    const upper = this.variableAt[level];
    const lower = this.variableAt[level + 1];
    this.variableAt[level] = lower;
    this.variableAt[level + 1] = upper;
    this.work += 1;
    // A variable whose one node is the variable itself, held by its root alone, occurs in no other function.
    if (this.isIdle(upper) || this.isIdle(lower)) return;
    while (table.size + 2 * this.counts[upper] >= table.capacity) this.grow();
    const nodes = table.nodes;
    const links = this.links;
    let moving = 0;
    let staying = 0;
    for (let node = this.firsts[upper]; node !== 0;) {
      const next = links[node];
      if (table.level(nodes[4 * node + 1]) === lower || table.level(nodes[4 * node + 2]) === lower) {
        links[node] = moving;
        moving = node;
      } else {
        links[node] = staying;
        staying = node;
      }
      node = next;
    }
    this.work += this.counts[upper];
    this.firsts[upper] = staying;
    if (moving === 0) return;
    for (let node = moving; node !== 0;) {
      const next = links[node];
      this.turn(node, upper, lower);
      node = next;
    }
    this.dropUnreferenced(lower);
  }

  private isIdle(variable: Int): boolean {
    return this.counts[variable] === 1 && this.references[this.firsts[variable]] === 1;
  }

  /** Makes a node of `upper` one of `lower`, for the same function. */
  private turn(node: Int, upper: Int, lower: Int): void {
    const table = this.table;
    const nodes = table.nodes;
    const low = nodes[4 * node + 1];
    const high = nodes[4 * node + 2];
    this.unlist(node);
    const without = this.referenced(upper, table.low(low, lower), table.low(high, lower));
    const within = this.referenced(upper, table.high(low, lower), table.high(high, lower));
    this.references[low >> 1]--;
    this.references[high >> 1]--;
    const bucket = hash(lower, without, within) & (table.capacity - 1);
    nodes[4 * node] = lower;
    nodes[4 * node + 1] = without;
    nodes[4 * node + 2] = within;
    nodes[4 * node + 3] = table.buckets[bucket];
    table.buckets[bucket] = node;
    this.counts[upper]--;
    this.add(node, lower);
    this.work += 4;
  }

  private referenced(variable: Int, low: Int, high: Int): Int {
    const size = this.table.size;
    const f = this.table.node(variable, low, high);
    if (this.table.size > size) {
      this.references[low >> 1]++;
      this.references[high >> 1]++;
      this.add(f >> 1, variable);
    }
    this.references[f >> 1]++;
    return f;
  }

  private add(node: Int, variable: Int): void {
    this.links[node] = this.firsts[variable];
    this.firsts[variable] = node;
    this.counts[variable]++;
  }

  /** Their children stay: the nodes that were turned still reach them. */
  private dropUnreferenced(variable: Int): void {
    const table = this.table;
    const nodes = table.nodes;
    let node = this.firsts[variable];
    this.work += this.counts[variable];
    this.firsts[variable] = 0;
    this.counts[variable] = 0;
    while (node !== 0) {
      const next = this.links[node];
      if (this.references[node] > 0) this.add(node, variable);
      else {
        this.unlist(node);
        this.references[nodes[4 * node + 1] >> 1]--;
        this.references[nodes[4 * node + 2] >> 1]--;
        nodes[4 * node] = UNUSED;
        nodes[4 * node + 3] = table.firstFree;
        table.firstFree = node;
        table.size--;
      }
      node = next;
    }
  }

  /** Takes a node out of its bucket. */
  private unlist(node: Int): void {
    const table = this.table;
    const nodes = table.nodes;
    const bucket = hash(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (table.capacity - 1);
    let before = table.buckets[bucket];
    if (before === node) table.buckets[bucket] = nodes[4 * node + 3];
    else {
      while (nodes[4 * before + 3] !== node) before = nodes[4 * before + 3];
      nodes[4 * before + 3] = nodes[4 * node + 3];
    }
  }

  private grow(): void {
    this.table.grow();
    this.references = this.grown(this.references);
    this.links = this.grown(this.links);
  }

  private grown(list: Ints): Ints {
    const larger = newInts(this.table.capacity);
    copyInts(list, 0, larger, 0, this.table.end);
    free(list);
    return larger;
  }
}
