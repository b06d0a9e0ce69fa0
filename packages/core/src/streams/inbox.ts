type Done = () => void;

/**
 * What has been written to a stream, for a loop to take. Items that come close together are taken together, which
 * spares the loop a turn for each.
 */
export class Inbox<Item> implements AsyncIterable<Item[]> {
  #items: Item[] = [];
  /** The callback of the write that filled it. Holding that back stops the writer. */
  #resume: Done | undefined;
  #hasEnded = false;
  #wake: Done = () => {};

  constructor(
    readonly capacity: number,
    readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.#wake());
  }

  put(item: Item, done: Done): void {
    const count = this.#items.push(item);
    if (count >= this.capacity) {
      this.#resume = done;
      this.#wake();
    } else {
      if (count === 1) setImmediate(() => this.#wake());
      done();
    }
  }

  end(): void {
    this.#hasEnded = true;
    this.#wake();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item[]> {
    while (true) {
      this.signal.throwIfAborted();
      if (this.#items.length > 0) {
        const [items, resume] = [this.#items, this.#resume];
        [this.#items, this.#resume] = [[], undefined];
        resume?.();
        yield items;
      } else if (this.#hasEnded) {
        return;
      } else {
        await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    }
  }
}
