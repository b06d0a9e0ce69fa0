import { Readable } from 'node:stream';

export const IDLE = Symbol('idle');

/** Reads a stream chunk by chunk, and can tell when it has gone quiet. */
export class ChunkReader {
  readonly #stream: Readable;
  readonly #chunks: AsyncIterator<Uint8Array | string>;
  #pending: Promise<IteratorResult<Uint8Array | string>> | undefined;

  constructor(source: AsyncIterable<Uint8Array | string>) {
    this.#stream = source instanceof Readable ? source : Readable.from(source, { objectMode: false });
    this.#chunks = this.#stream[Symbol.asyncIterator]();
    // An error before the first read is kept by the stream, and thrown by that read.
    this.#stream.on('error', () => {});
  }

  /** The next chunk; undefined at the end; IDLE if none came within `patience` milliseconds. */
  async read(patience?: number): Promise<Uint8Array | typeof IDLE | undefined> {
    this.#pending ??= this.#chunks.next();
    let timer: NodeJS.Timeout | undefined;
    const idle = new Promise<typeof IDLE>((resolve) => {
      if (patience !== undefined) timer = setTimeout(resolve, patience, IDLE);
    });
    const next = await Promise.race([this.#pending, idle]).finally(() => clearTimeout(timer));
    if (next === IDLE) return IDLE;
    this.#pending = undefined;
    return typeof next.value === 'string' ? Buffer.from(next.value) : next.value;
  }

  close(): void {
    this.#stream.destroy();
  }
}
