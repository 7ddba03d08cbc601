/** The slots of a hash table of things that are numbered from 0 and kept elsewhere. Its user compares them. */
export class HashIndex {
  /** Two numbers a slot: a hash, and its thing plus one, or 0. */
  private slots = new Int32Array(2 * 8);
  private mask = 2 * 8 - 1;
  private count = 0;
  /** The slot that the present search has got to. */
  private at = 0;

  /** The first thing with this hash, or -1. */
  first(hash: number): number {
    this.at = (hash << 1) - 2;
    return this.next(hash);
  }

  next(hash: number): number {
    const { slots, mask } = this;
    let at = (this.at + 2) & mask;
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = (at + 2) & mask;
    this.at = at;
    return slots[at + 1] - 1;
  }

  /** Right after a search for the hash has given -1. */
  add(hash: number, thing: number): void {
    this.slots[this.at] = hash;
    this.slots[this.at + 1] = thing + 1;
    if (3 * ++this.count > this.mask) this.grow();
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = (this.mask = slots.length - 1);
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let at = (old[i] << 1) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[i];
      slots[at + 1] = old[i + 1];
    }
  }
}
