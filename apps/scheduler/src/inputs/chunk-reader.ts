import type { Chunks } from '@ripsaw/core/engine';

export const IDLE = Symbol('idle');

/** Reads chunk by chunk, can put chunks back, and can tell when its source has gone quiet. */
export class ChunkReader {
  readonly #source: AsyncIterator<Buffer>;
  readonly #returned: Buffer[] = [];
  #pending: Promise<IteratorResult<Buffer>> | undefined;

  constructor(chunks: Chunks) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /** The next chunk; undefined at the end; IDLE if none came within `patience` milliseconds. A failure repeats. */
  async read(patience?: number): Promise<Buffer | typeof IDLE | undefined> {
    if (this.#returned.length > 0) return this.#returned.pop();
    this.#pending ??= this.#source.next();
    let timer: NodeJS.Timeout | undefined;
    const idle = new Promise<typeof IDLE>((resolve) => {
      if (patience !== undefined) timer = setTimeout(resolve, patience, IDLE);
    });
    const next = await Promise.race([this.#pending, idle]).finally(() => clearTimeout(timer));
    if (next === IDLE) return IDLE;
    this.#pending = undefined;
    return next.done ? undefined : next.value;
  }

  putBack(chunk: Buffer): void {
    this.#returned.push(chunk);
  }

  async skip(bytes: number): Promise<void> {
    for (let left = bytes; left > 0; ) {
      const chunk = await this.read();
      if (chunk === undefined || chunk === IDLE) return;
      if (chunk.length > left) this.putBack(chunk.subarray(left));
      left -= chunk.length;
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (let chunk = await this.read(); chunk !== undefined; chunk = await this.read()) if (chunk !== IDLE) yield chunk;
  }

  /** Waits for a read that is under way, so a quiet stream must be destroyed too. */
  async close(): Promise<void> {
    await this.#source.return?.().catch(() => {});
  }
}
