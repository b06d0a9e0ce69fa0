export const IDLE = Symbol('idle');

/** Reads an async iterable item by item, can put items back, and can tell when its source has gone quiet. */
export class Reader<Item = Buffer> {
  readonly #source: AsyncIterator<Item>;
  readonly #returned: Item[] = [];
  #pending: Promise<IteratorResult<Item>> | undefined;

  constructor(items: AsyncIterable<Item>) {
    this.#source = items[Symbol.asyncIterator]();
  }

  /** The next item; undefined at the end; IDLE if none came within `idleTimeout` milliseconds. A failure repeats. */
  async read(idleTimeout?: number): Promise<Item | typeof IDLE | undefined> {
    if (this.#returned.length > 0) return this.#returned.pop();
    this.#pending ??= this.#source.next();
    const next = idleTimeout === undefined ? await this.#pending : await within(idleTimeout, this.#pending);
    if (next === IDLE) return IDLE;
    this.#pending = undefined;
    return next.done ? undefined : next.value;
  }

  putBack(item: Item): void {
    this.#returned.push(item);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
    for (let item = await this.read(); item !== undefined; item = await this.read()) if (item !== IDLE) yield item;
  }

  /** Waits for a read that is under way, so a quiet stream must be destroyed too. */
  async close(): Promise<void> {
    await this.#source.return?.().catch(() => {});
  }
}

function within<Result>(milliseconds: number, promise: Promise<Result>): Promise<Result | typeof IDLE> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds, IDLE);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Returns how many there were. */
async function takeBytes(reader: Reader, bytes: number, take: (chunk: Buffer) => void): Promise<number> {
  for (let left = bytes; left > 0; ) {
    const chunk = await reader.read();
    if (chunk === undefined || chunk === IDLE) return bytes - left;
    if (chunk.length > left) reader.putBack(chunk.subarray(left));
    take(chunk.subarray(0, left));
    left -= chunk.length;
  }
  return bytes;
}

export const skipBytes = (reader: Reader, bytes: number) => takeBytes(reader, bytes, () => {});

/** Fewer only at the end. */
export async function readBytes(reader: Reader, bytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  // A chunk may be overwritten by the next.
  await takeBytes(reader, bytes, (chunk) => chunks.push(Buffer.from(chunk)));
  return Buffer.concat(chunks);
}
