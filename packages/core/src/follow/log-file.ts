import { type BigIntStats, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { zlib } from '../base/lazily.ts';
import { skipHole } from '../formats/inspect.ts';
import { decode, isCompressed, isPlainText } from '../io/decode.ts';
import { Reader, readBytes, skipBytes } from '../io/reader.ts';
import { identityOf } from '../io/stats.ts';
import { LOG_HEAD_BYTES, type Mark } from './place.ts';

const KIND_BYTES = 64 * 1024;
const SIGNED_BYTES = 4096;
/** Reads start small, because most are for a head or a seam. */
const FIRST_READ_BYTES = 16 * 1024;
const READ_BYTES = 512 * 1024;

/** An open file, up to its size at one moment. */
export class LogFile {
  readonly size: number;
  readonly modified: number;
  /** Unlike an inode, this is not given to another file later. */
  readonly birth: string;
  /** Whether its bytes are its text. */
  readonly isPlain: boolean;
  /** Set for an archive, to which nothing is added once it is whole. */
  readonly signature: string | undefined;
  /** How far its stored bytes were read. */
  position = 0;

  constructor(
    readonly descriptor: number,
    stats: BigIntStats,
    readonly options: { encoding?: string; signal?: AbortSignal },
  ) {
    this.size = Number(stats.size);
    this.modified = Number(stats.mtimeMs);
    this.birth = `${identityOf(stats)}:${stats.birthtimeNs}`;
    const start = this.bytesAt(0, KIND_BYTES);
    this.isPlain = isPlainText(start, options.encoding);
    if (!isCompressed(start)) return;
    const ends = [start.subarray(0, SIGNED_BYTES), this.bytesAt(Math.max(0, this.size - SIGNED_BYTES), SIGNED_BYTES)];
    this.signature = [this.size, ...ends.map((bytes) => zlib().crc32(bytes))].join(':');
  }

  bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position)));
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, bytes.length, position));
  }

  /** Each chunk may be overwritten by the next. The caller must close it. */
  async textFrom(offset: number): Promise<Reader> {
    if (this.isPlain) return new Reader(this.#stored(offset));
    const reader = new Reader(decode(this.#stored(0), this.options.encoding, true));
    await skipBytes(reader, offset);
    return reader;
  }

  async head(): Promise<Mark> {
    const reader = await this.textFrom(0);
    try {
      return { at: await skipHole(reader), bytes: await readBytes(reader, LOG_HEAD_BYTES) };
    } finally {
      await reader.close();
    }
  }

  /** False once it was truncated, even if it has grown again since. */
  stillHas({ at, bytes }: Mark): boolean {
    return !this.isPlain || this.bytesAt(at, bytes.length).equals(bytes);
  }

  async *#stored(start: number): AsyncGenerator<Buffer> {
    let buffer = Buffer.alloc(0);
    for (let position = start; position < this.size; ) {
      const wanted = Math.min(position === start ? FIRST_READ_BYTES : READ_BYTES, this.size - position);
      // A decoder may keep its input.
      if (buffer.length < wanted || !this.isPlain) buffer = Buffer.allocUnsafe(wanted);
      const length = readSync(this.descriptor, buffer, 0, wanted, position);
      if (length === 0) return;
      position += length;
      this.position = position;
      yield buffer.subarray(0, length);
      await setImmediate();
      this.options.signal?.throwIfAborted();
    }
  }
}
