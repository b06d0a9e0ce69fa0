const [FIRST, SECOND, STRIDE] = [0, 1, 2];

/** Numbers pairs of whole numbers, from 1 up. Millions of them take several times longer in a `Map`. */
export class PairIds {
  size = 0;
  /** By id. */
  #pairs = new Int32Array(1024 * STRIDE);
  /** Open addressing, at most half full. 0 is a free slot. */
  #slots = new Int32Array(2048);

  /** 0 if the pair has no id. */
  find(first: number, second: number): number {
    return this.#slots[this.#slotOf(first, second)];
  }

  intern(first: number, second: number): number {
    const slot = this.#slotOf(first, second);
    if (this.#slots[slot] !== 0) return this.#slots[slot];
    const id = ++this.size;
    this.#slots[slot] = id;
    this.#pairs[id * STRIDE + FIRST] = first;
    this.#pairs[id * STRIDE + SECOND] = second;
    if ((id + 1) * STRIDE === this.#pairs.length) this.#grow();
    return id;
  }

  firstOf(id: number): number {
    return this.#pairs[id * STRIDE + FIRST];
  }

  #slotOf(first: number, second: number): number {
    const slots = this.#slots;
    const pairs = this.#pairs;
    const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const at = slots[slot] * STRIDE;
      if (at === 0 || (pairs[at + FIRST] === first && pairs[at + SECOND] === second)) return slot;
    }
  }

  #grow(): void {
    const pairs = new Int32Array(2 * this.#pairs.length);
    pairs.set(this.#pairs);
    this.#pairs = pairs;
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let id = 1; id <= this.size; id++)
      this.#slots[this.#slotOf(pairs[id * STRIDE + FIRST], pairs[id * STRIDE + SECOND])] = id;
  }
}
