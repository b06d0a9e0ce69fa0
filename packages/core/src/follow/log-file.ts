import type { BigIntStats } from 'node:fs';
import { Pacer } from '../base/abort.ts';
import { zlib } from '../base/lazily.ts';
import { skipHole } from '../formats/inspect.ts';
import { findOnlyMember } from '../io/archives/only-member.ts';
import { type ByteSource, type Location, readRange, streamOf } from '../io/byte-source.ts';
import { isPacked, isPlainText } from '../io/decode.ts';
import type { LocalFile } from '../io/local-file.ts';
import { Reader, readBytes, skipBytes } from '../io/reader.ts';
import { textAt } from '../io/source-text.ts';
import { identityOf } from '../io/stats.ts';
import { HEAD_BYTES } from './checkpoint.ts';
import type { Excerpt } from './fingerprint.ts';

const KIND_BYTES = 64 * 1024;
const SIGNED_BYTES = 4096;
const SEVERAL_FILES = 'which cannot be followed or resumed; read it in a run of its own';

/** Unlike an inode, this is not given to another file later. */
export const birthOf = (stats: BigIntStats) => `${identityOf(stats)}:${stats.birthtimeNs}`;

/** The text of an open file, up to its size at one moment. */
export class LogFile {
  /** How far its stored bytes were read. */
  position = 0;
  readonly #pacer = new Pacer();
  #location: Location | undefined;

  static async of(source: LocalFile, options: LogFile['options']): Promise<LogFile> {
    const start = await readRange(source, 0, KIND_BYTES);
    const end = isPacked(start) && (await readRange(source, Math.max(0, source.size - SIGNED_BYTES), SIGNED_BYTES));
    const sums = end && [start.subarray(0, SIGNED_BYTES), end].map((bytes) => zlib().crc32(bytes));
    const signature = sums ? [source.size, ...sums].join(':') : undefined;
    const storedHead = { at: 0, bytes: start.subarray(0, HEAD_BYTES) };
    return new LogFile(source, source.stats, options, isPlainText(start, options.encoding), signature, storedHead);
  }

  private constructor(
    public source: ByteSource,
    readonly stats: BigIntStats,
    readonly options: { encoding?: string; signal?: AbortSignal },
    /** Whether its bytes are its text. */
    readonly isPlain: boolean,
    /** Set for an archive, to which nothing is added once it is whole. */
    readonly signature: string | undefined,
    /** Version 0.1.0 could not unpack xz and zip, so its states know such files by this. */
    readonly storedHead: Excerpt,
  ) {}

  /** Each chunk may be overwritten by the next. The caller must close it. */
  async textFrom(offset: number): Promise<Reader> {
    const start = this.isPlain ? offset : 0;
    let position = start;
    const onRead = (length: number) => {
      position += length;
      this.position = position;
      return this.#pacer.pause(this.options.signal);
    };
    const reader = new Reader(
      this.isPlain
        ? streamOf(this.source, { start, reusesChunks: true, onRead })
        : textAt(this.source, await this.#locate(), this.options.encoding, onRead),
    );
    await skipBytes(reader, offset - start);
    return reader;
  }

  async head(): Promise<Excerpt> {
    const reader = await this.textFrom(0);
    try {
      return { at: await skipHole(reader), bytes: await readBytes(reader, HEAD_BYTES) };
    } finally {
      await reader.close();
    }
  }

  /** False once it was truncated, even if it has grown again since. */
  async stillHas({ at, bytes }: Excerpt): Promise<boolean> {
    return !this.isPlain || bytes.equals(await readRange(this.source, at, bytes.length));
  }

  /** Of the log in an archive, whose time becomes the source's. */
  async #locate(): Promise<Location> {
    if (this.#location) return this.#location;
    const { source } = this;
    const onRead = () => this.#pacer.pause(this.options.signal);
    const { location, modified } = await findOnlyMember(source, SEVERAL_FILES, { onRead });
    this.source = { ...source, modified, read: source.read.bind(source), close: () => source.close() };
    this.#location = location;
    return location;
  }
}
