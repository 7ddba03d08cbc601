/** Numbers sequences of 32-bit integers, one element at a time. Node 0 is the empty sequence. */
export class Trie {
  size = 1;
  /** Three numbers a slot: the parent, the key, and the child or 0. */
  private slots = new Int32Array(3 * 8);
  private mask = 7;

  child(parent: number, key: number): number {
    const { slots } = this;
    const at = this.slotOf(parent, key);
    if (slots[at + 2] !== 0) return slots[at + 2];
    slots[at] = parent;
    slots[at + 1] = key;
    slots[at + 2] = this.size;
    if (2 * this.size > this.mask) this.grow();
    return this.size++;
  }

  private slotOf(parent: number, key: number): number {
    const { slots, mask } = this;
    for (let i = mixed(mixed(0, parent), key) & mask; ; i = (i + 1) & mask)
      if (slots[3 * i + 2] === 0 || (slots[3 * i] === parent && slots[3 * i + 1] === key)) return 3 * i;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    this.mask = 2 * this.mask + 1;
    for (let i = 0; i < old.length; i += 3) {
      if (old[i + 2] === 0) continue;
      const at = this.slotOf(old[i], old[i + 1]);
      for (let k = 0; k < 3; k++) slots[at + k] = old[i + k];
    }
  }
}

/** A hash with one more number in it. */
export function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
