import type { Monitor } from '../../base/monitor.js';
import type { Player } from '../../game/game.js';
import type { Claim, Step } from './claims.js';

/** A claim as the game uses it. */
export interface Node {
  readonly claim: Claim;
  readonly index: number;
  /** For the product: by page of states, where its vertices start in the pool; 0 for none. */
  pages: Int32Array | undefined;
  plan: Plan | undefined;
}

interface Plan {
  readonly owner: Player;
  readonly locals: readonly Node[];
  /** The nodes to which a transition leads, by label. Undefined if the claim takes no transition. */
  readonly after: ((label: number) => readonly Node[]) | undefined;
}

const NOWHERE: readonly Node[] = [];

/** Numbers the claims, and finds the moves of each once. */
export class Plans {
  readonly nodes: Node[] = [];
  private readonly nodeOfClaim = new Map<Claim, Node>();

  /** `monitor` is that of the call that is using them. */
  constructor(public monitor: Monitor) {}

  planOf(node: Node): Plan {
    return (node.plan ??= this.plan(node.claim));
  }

  nodeOf(claim: Claim): Node {
    if (!this.nodeOfClaim.has(claim)) {
      const node = { claim, index: this.nodes.length, pages: undefined, plan: undefined };
      this.nodeOfClaim.set(claim, node);
      this.nodes.push(node);
    }
    return this.nodeOfClaim.get(claim)!;
  }

  private plan({ moves }: Claim): Plan {
    const { owner, locals, steps } = typeof moves === 'function' ? moves() : moves;
    const broad = steps.filter(({ labels }) => !labels);
    const narrow = new Map<number, Step[]>();
    for (const step of steps) {
      for (const label of step.labels ?? []) void (narrow.get(label)?.push(step) ?? narrow.set(label, [step]));
      this.monitor.tick(4 + 4 * (step.labels?.length ?? 0));
    }
    // Only the labels that the game meets are looked at. Among many labels, a list with holes becomes a table by itself.
    const table: (readonly Node[] | undefined)[] = [];
    const lookUp = (label: number): readonly Node[] => {
      if (broad.length === 0 && !narrow.has(label)) return NOWHERE;
      this.monitor.tick(10 + broad.length);
      const claims = [...broad, ...(narrow.get(label) ?? [])].flatMap((step) => step.after(label));
      return (table[label] = claims.map((claim) => this.nodeOf(claim)));
    };
    const after = steps.length === 0 ? undefined : (label: number) => table[label] ?? lookUp(label);
    return { owner, locals: locals.map((claim) => this.nodeOf(claim)), after };
  }
}
