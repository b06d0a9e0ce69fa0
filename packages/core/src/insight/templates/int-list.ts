/** Whole numbers of 32 bits, outside the heap. Millions of them in arrays would keep the garbage collector busy. */
export class IntList {
  length = 0;
  /** It is replaced as the list grows, and is longer than the list. */
  items = new Int32Array(1024);

  push(value: number): void {
    if (this.length + 1 === this.items.length) {
      const larger = new Int32Array(2 * this.items.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }
}
