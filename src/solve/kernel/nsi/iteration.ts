import type { Board } from '../board.js';
import { Parts } from '../parts.js';
import type { Int } from '../platform.js';
import { Stage } from '../stage.js';
import { EscapeArena } from './arena.js';
import { PackedProfiles } from './packed-profiles.js';
import { Rounds } from './rounds.js';
import { SmallProfiles } from './small-profiles.js';
import { TreeProfiles } from './tree-profiles.js';
import { Core } from '../core.js';
import { StairProfiles } from './stair-profiles.js';
import { Workbench } from './workbench.js';

/** Limbs past which profiles are stairs on a core, which halve the time with 40 colours. With 10, packed ones save 40% of the work. */
const WIDEST_COMPRESSED: Int = 4;
/** The same where the colours must stay as they are. Trees then take the room of a few limbs, however many there are. */
export const WIDEST_PACKED: Int = 8;

/**
 * The paper's algorithm for one player as a stage. It picks the profiles that suit each part. WebAssembly gets a
 * copy of the rounds for each kind, with the arithmetic inlined. Packed profiles and trees give the same rounds.
 */
export class StrategyIteration extends Stage {
  widestPacked: Int;
  private readonly arena: EscapeArena;
  private readonly bench: Workbench;
  private small: Rounds<SmallProfiles> | null = null;
  private packed: Rounds<PackedProfiles> | null = null;
  private trees: Rounds<TreeProfiles> | null = null;
  private core: Core | null = null;
  private stairs: Rounds<StairProfiles> | null = null;

  constructor(
    private readonly board: Board,
    player: Int,
    private readonly compress: boolean,
  ) {
    super();
    this.bench = new Workbench(board.graph.size);
    this.arena = new EscapeArena(board, player);
    this.widestPacked = compress ? WIDEST_COMPRESSED : WIDEST_PACKED;
  }

  /** The opponent's own cycles must be gone. */
  override open(parts: Parts): void {
    const arena = this.arena;
    const layout = arena.layout;
    arena.open(parts);
    this.core = null;
    if (this.compress && layout.hasManyColours(arena.vertices, arena.length)) return this.openCore(parts);
    layout.plan(arena.vertices, arena.length, arena.even, this.compress);
    if (this.compress && layout.width > this.widestPacked) return this.openCore(parts);
    if (layout.width > this.widestPacked) {
      if (!this.trees) this.trees = new Rounds<TreeProfiles>(arena, new TreeProfiles(this.board, layout), this.bench);
      this.trees!.begin();
    } else if (layout.width > 1) {
      if (!this.packed)
        this.packed = new Rounds<PackedProfiles>(arena, new PackedProfiles(this.board, layout), this.bench);
      this.packed!.begin();
    } else {
      if (!this.small) this.small = new Rounds<SmallProfiles>(arena, new SmallProfiles(this.board, layout), this.bench);
      this.small!.begin();
    }
  }

  private openCore(parts: Parts): void {
    const player = this.arena.even;
    const core = new Core(this.board, parts, player);
    const arena = new EscapeArena(core.board, player);
    arena.open(new Parts(core.board));
    this.core = core;
    this.stairs = new Rounds<StairProfiles>(arena, new StairProfiles(core.board, player), new Workbench(arena.length));
    this.stairs!.begin();
  }

  override run(limit: number): void {
    const width = this.arena.layout.width;
    if (this.core) {
      this.stairs!.iterate(limit);
      this.core!.passOn();
    } else if (width > this.widestPacked) this.trees!.iterate(limit);
    else if (width > 1) this.packed!.iterate(limit);
    else this.small!.iterate(limit);
    this.board.attract();
  }

  override close(): void {
    this.arena.close();
  }
}
