const [HASH, ID, STRIDE] = [0, 1, 2];

/** Ids above 0 by the hashes of their keys, with open addressing. Its owner keeps the keys, and compares them. */
export class IdTable {
  #slots = new Int32Array(1024 * STRIDE);
  #used = 0;
  /** Where the search has come to. */
  #at = 0;

  /** The first id with this hash, or 0. */
  first(hash: number): number {
    this.#at = (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 4) * STRIDE - STRIDE;
    return this.next(hash);
  }

  /** The next, if the last had another key. */
  next(hash: number): number {
    const slots = this.#slots;
    let at = this.#at;
    do at = (at + STRIDE) & (slots.length - 1);
    while (slots[at + ID] !== 0 && slots[at + HASH] !== hash);
    this.#at = at;
    return slots[at + ID];
  }

  /** Call it right after a search has given 0. */
  add(hash: number, id: number): void {
    const slots = this.#slots;
    slots[this.#at + HASH] = hash;
    slots[this.#at + ID] = id;
    if (2 * STRIDE * ++this.#used < slots.length) return;
    this.#slots = new Int32Array(4 * slots.length);
    this.#used = 0;
    for (let at = 0; at < slots.length; at += STRIDE) {
      if (slots[at + ID] === 0) continue;
      for (let other = this.first(slots[at + HASH]); other !== 0; ) other = this.next(slots[at + HASH]);
      this.add(slots[at + HASH], slots[at + ID]);
    }
  }
}
