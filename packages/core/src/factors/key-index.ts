const FIRST_BITS = 12;
/** So empty a table that a look-up hardly ever needs a second step. */
const SLOTS_TO_A_KEY = 8;

export const NOT_FOUND = -1;

/**
 * Numbers whole keys 0, 1, 2 … in the order in which they are added. It stands in for a Map where each member needs a
 * look-up, since a Map's takes as long as valuing a cell.
 */
export class KeyIndex {
  /** By their numbers. */
  readonly keys: number[] = [];
  /** Open addressing, two words to a slot: the key, and its number counted from 1. */
  private slots = new Int32Array(2 << FIRST_BITS);
  private shift = 32 - FIRST_BITS;

  /** @param key A signed integer of 32 bits. */
  indexOf(key: number): number {
    const { slots } = this;
    const home = this.homeOf(key);
    return (slots[slots[home] === key ? home | 1 : this.slotOf(key) | 1] - 1) | 0;
  }

  /** Returns the number of the key, which must be new. */
  add(key: number): number {
    const index = this.keys.push(key) - 1;
    if (2 * SLOTS_TO_A_KEY * index < this.slots.length) {
      this.enter(index);
    } else {
      this.slots = new Int32Array(2 * this.slots.length);
      this.shift--;
      for (let known = 0; known <= index; known++) this.enter(known);
    }
    return index;
  }

  private enter(index: number): void {
    const slot = this.slotOf(this.keys[index]);
    this.slots[slot] = this.keys[index];
    this.slots[slot + 1] = index + 1;
  }

  private homeOf(key: number): number {
    return (Math.imul(key, 0x9e3779b1 | 0) >>> this.shift) << 1;
  }

  /** Where the key is, or would go. */
  private slotOf(key: number): number {
    const { slots } = this;
    let slot = this.homeOf(key);
    while (slots[slot] !== key && slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }
}
