import type { Format } from '../formats/format.ts';
import { MAX_RECORD_BYTES, MAX_SAMPLE_CHARACTERS } from '../limits.ts';
import { HEAD_BYTES, LINE_FEED, startsRecordAt } from './boundaries.ts';

/** A record that was too long to hold. */
export interface Oversized {
  offset: number;
  end: number;
  head: string;
  lines: number;
}

export interface BlockSink {
  /** Whole records, ending with a line feed. The bytes are reused once the call returns. */
  block(bytes: Buffer, offset: number): void;
  oversized(record: Oversized): void;
  /** A buffer of `size` bytes that starts with the bytes of `kept`. */
  buffer(size: number, kept: Buffer): Buffer;
}

/** Enough for the longest record and the head of the next. */
const MAX_HELD_BYTES = MAX_RECORD_BYTES + 2 * HEAD_BYTES;

/**
 * Cuts bytes, however they arrive, into blocks of whole records. The caller reads straight into `space()`.
 *
 * The buffer always starts on a record boundary, or inside an oversized record that is being dropped.
 */
export class BlockCutter {
  #buffer: Buffer = Buffer.alloc(0);
  #filled = 0;
  /** The fill at which the next cut is tried. It doubles while there is no boundary, so the work stays linear. */
  #cutAt: number;
  #dropping: Oversized | undefined;
  #droppedLineIsOpen = false;

  constructor(
    readonly format: Format,
    readonly sink: BlockSink,
    /** Of the buffer's first byte in the input. */
    private offset: number,
    readonly blockBytes: number,
  ) {
    this.#cutAt = blockBytes;
  }

  space(): Buffer {
    // One spare byte, for the line feed that the last line may lack.
    if (this.#buffer.length <= this.#cutAt) this.#buffer = this.sink.buffer(this.#cutAt + 1, this.#held());
    return this.#buffer.subarray(this.#filled, this.#cutAt);
  }

  /** Takes in the first `length` bytes of `space()`. */
  commit(length: number): void {
    this.#filled += length;
    if (this.#filled === this.#cutAt) this.flush();
  }

  /** Passes on the whole records that are held. */
  flush(): void {
    if (this.#dropping) this.#drop(this.#dropping, false);
    if (!this.#dropping) this.#emit(this.#lastBoundary());
    if (this.#filled >= MAX_HELD_BYTES) {
      const head = this.#buffer.toString('utf8', 0, MAX_SAMPLE_CHARACTERS * 4).split(/\r?\n/, 1)[0];
      this.#dropping = { offset: this.offset, end: this.offset, head, lines: 0 };
      this.#drop(this.#dropping, false);
    }
    this.#cutAt = Math.min(MAX_HELD_BYTES, Math.max(this.blockBytes, this.#filled * 2));
  }

  end(): void {
    if (this.#dropping) this.#drop(this.#dropping, true);
    if (this.#filled > 0 && this.#buffer[this.#filled - 1] !== LINE_FEED) this.#buffer[this.#filled++] = LINE_FEED;
    this.#emit(this.#filled);
  }

  #held(): Buffer {
    return this.#buffer.subarray(0, this.#filled);
  }

  #lastBoundary(): number {
    const held = this.#held();
    const lastLineFeed = held.lastIndexOf(LINE_FEED);
    for (let lineFeed = lastLineFeed; lineFeed !== -1; lineFeed = held.subarray(0, lineFeed).lastIndexOf(LINE_FEED)) {
      if (startsRecordAt(this.format, held, lineFeed + 1, false)) return lineFeed + 1;
    }
    // Lines with no record above them stand alone.
    return startsRecordAt(this.format, held, 0, false) === false ? lastLineFeed + 1 : 0;
  }

  #emit(length: number): void {
    if (length === 0) return;
    this.sink.block(this.#buffer.subarray(0, length), this.offset);
    this.#discard(length);
  }

  #discard(length: number): void {
    this.#buffer.copyWithin(0, length, this.#filled);
    this.#filled -= length;
    this.offset += length;
  }

  /** Discards the oversized record as far as it is held. */
  #drop(record: Oversized, isFinal: boolean): void {
    const held = this.#held();
    let end = held.length;
    let isOver = isFinal;
    for (let at = held.indexOf(LINE_FEED); at !== -1; at = held.indexOf(LINE_FEED, at + 1)) {
      const starts = startsRecordAt(this.format, held, at + 1, isFinal);
      if (starts !== undefined) record.lines++;
      if (starts === false) continue;
      end = starts ? at + 1 : at;
      isOver = starts === true;
      break;
    }
    if (end > 0) this.#droppedLineIsOpen = held[end - 1] !== LINE_FEED;
    this.#discard(end);
    if (!isOver) return;
    if (this.#droppedLineIsOpen) record.lines++;
    this.#dropping = undefined;
    this.sink.oversized({ ...record, end: this.offset });
  }
}
