import { countLeadingNuls } from '../base/bytes.ts';
import { cutShort } from './archive-errors.ts';
import { type Chunks, NO_CHUNK } from './chunks.ts';

/** A position in bytes of some `kind` of format, for parsing its frames. The source may overwrite each chunk with the next. */
export class Cursor {
  /** What has come and was not taken. It holds until the cursor reads again. */
  unread: Buffer = NO_CHUNK;
  /** Of the first unread byte. */
  position = 0;
  #source: AsyncIterator<Buffer>;
  #failure: { error: unknown } | undefined;

  /** With `chunksFrom`, it skips without reading. */
  constructor(
    chunks: Chunks,
    readonly kind: string,
    readonly chunksFrom?: (position: number) => Chunks,
  ) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /** Reads until `length` bytes are unread. False if the end comes first. A failure repeats. */
  async has(length = 1): Promise<boolean> {
    while (this.unread.length < length) {
      if (this.#failure) throw this.#failure.error;
      if (this.unread.length > 0) this.unread = Buffer.from(this.unread);
      try {
        const { done, value } = await this.#source.next();
        if (done) return false;
        this.unread = this.unread.length === 0 ? value : Buffer.concat([this.unread, value]);
      } catch (error) {
        this.#failure = { error };
      }
    }
    return true;
  }

  async need(length = 1): Promise<void> {
    if (!(await this.has(length))) throw cutShort(this.kind);
  }

  /** Up to `length` of the unread bytes. */
  take(length: number): Buffer {
    const taken = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(taken.length);
    this.position += taken.length;
    return taken;
  }

  /** A copy of the next bytes. */
  async read(length: number): Promise<Buffer> {
    await this.need(length);
    return Buffer.from(this.take(length));
  }

  async *upTo(end: number): AsyncGenerator<Buffer> {
    while (this.position < end) {
      await this.need();
      yield this.take(end - this.position);
    }
  }

  async skipTo(end: number): Promise<void> {
    if (this.chunksFrom && end > this.position + this.unread.length) {
      await this.close();
      // The last byte is read, to see that it is there.
      [this.position, this.unread] = [end - 1, NO_CHUNK];
      this.#source = this.chunksFrom(this.position)[Symbol.asyncIterator]();
    }
    for await (const _ of this.upTo(end));
  }

  /** Passes over NULs, with which tapes and some programs fill a file up. False if nothing else follows. */
  async skipPadding(): Promise<boolean> {
    while (await this.has()) {
      this.take(countLeadingNuls(this.unread));
      if (this.unread.length > 0) return true;
    }
    return false;
  }

  /** Whether the next bytes are `magic`, as far as there are any. */
  async startsWith(magic: Buffer): Promise<boolean> {
    await this.has(magic.length);
    return this.unread.subarray(0, magic.length).equals(magic.subarray(0, this.unread.length));
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }
}
