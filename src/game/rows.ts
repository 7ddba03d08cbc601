import { Column, grownBytes } from '../base/column.js';
import { Labels } from './labels.js';
import { checkSize } from '../base/limits.js';

/** Many rows at once, as parallel lists. `ends` counts from the first edge of the game. */
export interface RowBlock {
  /** Absent where each id is the row's number. */
  ids: Int32Array | undefined;
  priorities: Int32Array;
  owners: Uint8Array;
  ends: Int32Array;
  targets: Int32Array;
  highestTarget: number;
  mayRepeatEdges: boolean;
  mayHaveLoops: boolean;
}

/** The lists that a game is made of, with room for a number of rows and edges. */
export interface Lists {
  owners: Uint8Array;
  priorities: Int32Array;
  offsets: Int32Array;
  targets: Int32Array;
}

/** Gives such lists in the memory that a solver will read, if it can. */
export type ListAllocator = (rows: number, edges: number) => Lists | undefined;

const SHORT_ROW = 32;

/** A game as it arrives: rows in any order, whose successors are ids that may not be defined yet. */
export class Rows {
  count = 0;
  /** Absent while each id is the row's number. */
  ids: Column | undefined;
  owners: Uint8Array = new Uint8Array(16);
  readonly priorities = new Column();
  readonly offsets = new Column();
  readonly targets = new Column();
  readonly labels = new Labels();
  highestTarget = -1;
  /** Set where a row was too long to check as it came. */
  mayRepeatEdges = false;
  mayHaveLoops = false;
  private highestInRow = 0;

  constructor() {
    this.offsets.push(0);
  }

  /** Adds a successor to the row that `endRow` completes next. */
  addTarget(id: number): void {
    const { targets } = this;
    const first = this.offsets.data[this.count];
    if (targets.length - first <= SHORT_ROW) {
      for (let e = first; e < targets.length; e++) if (targets.data[e] === id) return;
    } else if (id <= this.highestInRow) this.mayRepeatEdges = true;
    this.highestInRow = targets.length === first ? id : Math.max(id, this.highestInRow);
    if (id > this.highestTarget) this.highestTarget = id;
    checkSize(0, targets.length + 1);
    targets.push(id);
  }

  endRow(id: number, priority: number, owner: number): void {
    checkSize(this.count + 1, 0);
    for (let e = this.offsets.data[this.count]; e < this.targets.length; e++)
      this.mayHaveLoops ||= this.targets.data[e] === id;
    if (this.ids || id !== this.count) this.explicitIds().push(id);
    this.owners = grownBytes(this.owners, this.count, this.count + 1);
    this.owners[this.count++] = owner;
    this.priorities.push(priority);
    this.offsets.push(this.targets.length);
  }

  addBlock(block: RowBlock): void {
    const count = this.count + block.owners.length;
    checkSize(count, this.targets.length + block.targets.length);
    if (block.ids) this.explicitIds().append(block.ids);
    this.owners = grownBytes(this.owners, this.count, count);
    this.owners.set(block.owners, this.count);
    this.priorities.append(block.priorities);
    this.offsets.append(block.ends);
    this.targets.append(block.targets);
    this.highestTarget = Math.max(this.highestTarget, block.highestTarget);
    this.mayRepeatEdges ||= block.mayRepeatEdges;
    this.mayHaveLoops ||= block.mayHaveLoops;
    this.count = count;
  }

  reserve(rows: number, edges: number, allocateLists?: ListAllocator): void {
    // Rows that have to be renumbered will not stay in these lists.
    const usable = !this.ids && rows >= this.count && edges >= this.targets.length;
    const lists = usable ? allocateLists?.(rows, edges) : undefined;
    if (lists) {
      lists.owners.set(this.owners.subarray(0, this.count));
      this.owners = lists.owners;
      for (const name of ['priorities', 'offsets', 'targets'] as const) {
        if (this[name].data instanceof Int32Array) this[name].moveTo(lists[name]);
      }
    }
    this.owners = grownBytes(this.owners, this.count, rows);
    this.ids?.reserve(rows);
    this.priorities.reserve(rows);
    this.offsets.reserve(rows + 1);
    this.targets.reserve(edges);
  }

  idAt(row: number): number {
    return this.ids ? this.ids.data[row] : row;
  }

  private explicitIds(): Column {
    if (!this.ids) {
      this.ids = new Column();
      this.ids.reserve(this.priorities.data.length);
      for (let row = 0; row < this.count; row++) this.ids.push(row);
    }
    return this.ids;
  }
}
