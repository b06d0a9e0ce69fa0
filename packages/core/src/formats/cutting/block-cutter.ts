import { countLeadingNuls, LINE_FEED } from '../../base/bytes.ts';
import { MAX_RECORD_BYTES, MAX_SAMPLE_BYTES, RECORD_TOO_LONG } from '../../base/limits.ts';
import type { Skipped } from '../../base/tally.ts';
import { LINE_HEAD_BYTES } from '../../kernel/layout.ts';
import type { Format } from '../format.ts';
import { startsRecordAt } from './boundaries.ts';

type Dropped = Required<Skipped>;

interface BlockSink {
  /** Whole records, ending with a line feed. The bytes are reused once the call returns. */
  block(bytes: Buffer, offset: number): void;
  skipped(skipped: Skipped): void;
  /** A buffer of `size` bytes that starts with the bytes of `kept`. */
  buffer(size: number, kept: Buffer): Buffer;
}

/** Enough for the longest record and the head of the next. */
const MAX_HELD_BYTES = MAX_RECORD_BYTES + 2 * LINE_HEAD_BYTES;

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
  #dropping: Dropped | undefined;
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
    if (this.#buffer.length <= this.#cutAt) this.#buffer = this.sink.buffer(this.#cutAt + 1, this.held());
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
    if (!this.#dropping) {
      this.#emit(this.format.framing?.lastBoundary(this.held()) ?? this.held().lastIndexOf(LINE_FEED) + 1);
      this.#skipHole();
    }
    if (this.#filled >= MAX_HELD_BYTES) this.#drop(this.#startDropping(RECORD_TOO_LONG), false);
    this.#cutAt = Math.min(MAX_HELD_BYTES, Math.max(this.blockBytes, this.#filled * 2));
  }

  /** The whole lines among what is held, whether or not their record is whole. */
  wholeLines(): Buffer {
    return this.held().subarray(0, this.#dropping ? 0 : this.held().lastIndexOf(LINE_FEED) + 1);
  }

  flushLines(): void {
    this.#emit(this.wholeLines().length);
  }

  end(): void {
    if (this.#dropping) this.#drop(this.#dropping, true);
    this.#skipHole();
    if (this.#filled > 0 && this.#buffer[this.#filled - 1] !== LINE_FEED) this.#buffer[this.#filled++] = LINE_FEED;
    this.#emit(this.#filled);
  }

  /** Ends an input that broke off. Its unfinished last line might parse, but wrongly, so it is rejected. */
  abandon(): void {
    if (this.#dropping) this.#drop(this.#dropping, true);
    this.flushLines();
    if (this.held().toString('latin1').trim())
      this.#drop(this.#startDropping('the input breaks off in this line'), true);
  }

  held(): Buffer {
    return this.#buffer.subarray(0, this.#filled);
  }

  #skipHole(): void {
    const start = this.offset;
    const length = countLeadingNuls(this.held());
    if (length === 0) return;
    this.#discard(length);
    this.sink.skipped({ start, end: this.offset });
  }

  #startDropping(reason: string): Dropped {
    const [head] = this.held().toString('utf8', 0, MAX_SAMPLE_BYTES).split(/\r?\n/, 1);
    this.#dropping = { start: this.offset, end: this.offset, record: { reason, head, lines: 0 } };
    return this.#dropping;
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
  #drop({ start, record }: Dropped, isFinal: boolean): void {
    const held = this.held();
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
    this.sink.skipped({ start, end: this.offset, record });
  }
}
