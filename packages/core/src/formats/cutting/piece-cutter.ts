import type { Skipped } from '../../base/tally.ts';
import { foldJson } from '../../io/fold-json.ts';
import { IDLE, Reader, skipBytes } from '../../io/reader.ts';
import { unwrapJson } from '../../io/unwrap-json.ts';
import type { Format, FormatSpec } from '../format.ts';
import { buildFormat } from '../registry.ts';
import { BlockCutter } from './block-cutter.ts';

/** Whole records of one format. Offsets are in the input's text, after any decompression and decoding. */
export interface Piece {
  format: FormatSpec;
  start: number;
  end: number;
}

/** What to make of each piece of an input. */
interface PieceMaker<Made> {
  /** The bytes are reused once the call returns. */
  block(piece: Piece, bytes: Buffer): Made;
  skipped(piece: Piece, skipped: Skipped): Made;
  /** To gather blocks in while it is large enough, so that each of many small inputs need not allocate one. */
  buffer?: Buffer;
}

/** A block cutter whose blocks are split further wherever a directive changes the format. */
export class PieceCutter<Made> {
  readonly cutter: BlockCutter;
  readonly ready: Made[] = [];
  #format: Format;
  /** The offset after the bytes taken in. */
  #taken: number;

  constructor(
    { format, start }: { format: Format; start: number },
    blockBytes: number,
    readonly make: PieceMaker<Made>,
  ) {
    this.#format = format;
    this.#taken = start;
    this.cutter = new BlockCutter(
      format,
      {
        block: (bytes, offset) => this.#addBlock(bytes, offset),
        skipped: (skipped) => this.ready.push(make.skipped(this.#piece(skipped.start, skipped.end), skipped)),
        buffer: (size, kept) =>
          kept.length === 0 && make.buffer && make.buffer.length >= size ? make.buffer : Buffer.concat([kept], size),
      },
      start,
      blockBytes,
    );
  }

  /** Takes in the first `length` bytes of the cutter's space, and returns that length. */
  commit(length: number): number {
    this.#taken += length;
    this.cutter.commit(length);
    return length;
  }

  #piece(start: number, end: number): Piece {
    // The cutter may have added a line feed, which is not the input's.
    return { format: this.#format.spec, start, end: Math.min(end, this.#taken) };
  }

  #addBlock(bytes: Buffer, offset: number): void {
    let from = 0;
    for (const { start, spec } of [
      ...(this.#format.changes?.(bytes) ?? []),
      { start: bytes.length, spec: undefined },
    ]) {
      if (start > from)
        this.ready.push(this.make.block(this.#piece(offset + from, offset + start), bytes.subarray(from, start)));
      if (spec) this.#format = buildFormat(spec);
      from = start;
    }
  }
}

export interface InspectedStream {
  format: Format;
  start: number;
  reader: Reader;
  /** Whether the reader is at the input's first byte, and not yet at `start`. */
  isRewound?: boolean;
  /** After this many quiet milliseconds, the records that are held are passed on. */
  idleTimeout?: number;
}

function linesOf({ format, reader }: InspectedStream): Reader {
  if (format.unwrapsRecords) return new Reader(unwrapJson(reader, format.spec.listKey));
  return format.foldsLines ? new Reader(foldJson(reader, { isReused: true })) : reader;
}

/** Cuts a stream into pieces. It reads only when the next is asked for, and fails only after the last whole one. */
export async function* cutStream<Made>(
  stream: InspectedStream,
  blockBytes: number,
  make: PieceMaker<Made>,
): AsyncGenerator<Made> {
  const pieces = new PieceCutter(stream, blockBytes, make);
  const reader = linesOf(stream);
  if (stream.isRewound) await skipBytes(stream.reader, stream.start);
  for (let idleTimeout: number | undefined; ; ) {
    let chunk: Buffer | typeof IDLE | undefined;
    try {
      chunk = await reader.read(idleTimeout);
    } catch (error) {
      pieces.cutter.abandon();
      yield* pieces.ready;
      throw error;
    }
    if (chunk === undefined) break;
    idleTimeout = chunk === IDLE ? undefined : stream.idleTimeout;
    if (chunk === IDLE) pieces.cutter.flush();
    const bytes = chunk === IDLE ? Buffer.alloc(0) : chunk;
    let taken = 0;
    do {
      if (taken < bytes.length) taken += pieces.commit(bytes.copy(pieces.cutter.space(), 0, taken));
      if (pieces.ready.length > 0) yield* pieces.ready.splice(0);
    } while (taken < bytes.length);
  }
  pieces.cutter.end();
  yield* pieces.ready;
}
