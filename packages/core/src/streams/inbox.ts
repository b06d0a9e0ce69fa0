type Done = (error?: Error) => void;

/** The write that a stream is working on, for a loop to take. It is done when the loop asks for the next. */
export class Inbox<Item> implements AsyncIterable<Item[]> {
  #write: { items: Item[]; done: Done } | undefined;
  #hasEnded = false;
  #wake = () => {};

  constructor(readonly signal: AbortSignal) {
    signal.addEventListener('abort', () => this.#wake());
  }

  /** With `mayGather`, a lone item waits a turn, so that those behind it pile up and come as one write. */
  put(items: Item[], done: Done, mayGather: boolean): void {
    this.#write = { items, done };
    if (mayGather && items.length === 1) setImmediate(() => this.#wake());
    else this.#wake();
  }

  end(): void {
    this.#hasEnded = true;
    this.#wake();
  }

  /** Calls back the write that is under way, if any. */
  settle(error?: Error): void {
    const write = this.#write;
    this.#write = undefined;
    write?.done(error);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item[]> {
    while (true) {
      this.signal.throwIfAborted();
      if (this.#write) {
        yield this.#write.items;
        this.signal.throwIfAborted();
        this.settle();
      } else if (this.#hasEnded) {
        return;
      } else {
        await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    }
  }
}
