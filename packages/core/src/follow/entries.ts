import type { Skipped, Tally } from '../base/tally.ts';
import { type Piece, PieceCutter } from '../formats/cutting/piece-cutter.ts';
import type { Format } from '../formats/format.ts';
import { type Checkpoint, NO_BYTES, NO_TEXT, tailAfter } from './checkpoint.ts';
import { type Excerpt, fingerprintOf } from './fingerprint.ts';

type Content = Piece & ({ kind: 'block'; bytes: Uint8Array } | { kind: 'skipped'; skipped: Skipped });

/** The next part of a log. Once it is handed out, its checkpoint stands after it. */
export type Entry = { checkpoint: Checkpoint } & (Content | { kind: 'preamble'; tally: Tally });

/** What to do with the text after the last sure boundary: leave it, take its whole lines, or take all. */
export type Ending = 'open' | 'quiet' | 'final';

export const ENTRY_BYTES = 1024 * 1024;

export interface Copying {
  /** Where blocks are gathered: ENTRY_BYTES and one more. */
  buffer: Buffer;
  copyOf(bytes: Uint8Array): Uint8Array;
}

/** Cuts the text that follows a checkpoint into entries, and moves the checkpoint on. */
export class EntryCutter {
  readonly #pieces: PieceCutter<Content>;

  constructor(
    readonly checkpoint: Checkpoint,
    readonly format: Format,
    { buffer, copyOf }: Copying,
    /** The text of the checkpoint's tail. */
    private tail: Excerpt = NO_TEXT,
  ) {
    this.#pieces = new PieceCutter<Content>({ format, start: checkpoint.offset }, ENTRY_BYTES, {
      block: (piece, bytes) => ({ kind: 'block', ...piece, bytes: copyOf(bytes) }),
      skipped: (piece, skipped) => ({ kind: 'skipped', ...piece, skipped }),
      buffer,
    });
  }

  /** The bytes of a record that is not yet complete. */
  get unfinished(): number {
    return this.#pieces.cutter.held().length - this.checkpoint.openRecord.length;
  }

  *take(chunk: Buffer): Generator<Entry> {
    for (let taken = 0; taken < chunk.length; ) {
      taken += this.#pieces.commit(chunk.copy(this.#pieces.cutter.space(), 0, taken));
      yield* this.#ready();
    }
  }

  *pause(ending: Ending): Generator<Entry> {
    const { cutter } = this.#pieces;
    const { framing } = this.format;
    // A row of CSV shows its own end. Other records of several lines end only where the next one starts.
    const mayGrow = framing?.continues !== undefined;
    if (ending === 'final') cutter.end();
    // One cut may stop at the boundary that is quickest to find, and not at the last.
    for (let held = 0; held !== cutter.held().length; cutter.flush()) held = cutter.held().length;
    if (ending === 'quiet' && mayGrow) cutter.flushLines();
    yield* this.#ready();
    this.checkpoint.openRecord = mayGrow ? Buffer.from(cutter.wholeLines()) : NO_BYTES;
  }

  *#ready(): Generator<Entry> {
    const { checkpoint } = this;
    for (const content of this.#pieces.ready.splice(0)) {
      const { start, end, format } = content;
      if (content.kind === 'block') {
        this.tail = tailAfter(this.tail, start, content.bytes.subarray(0, end - start));
        checkpoint.tail = fingerprintOf(this.tail);
      }
      Object.assign(checkpoint, { offset: end, format, openRecord: NO_BYTES });
      yield { ...content, checkpoint };
    }
  }
}
