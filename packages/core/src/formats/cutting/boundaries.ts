import { LINE_FEED } from '../../base/bytes.ts';
import { MAX_RECORD_BYTES } from '../../base/limits.ts';
import { type ByteSource, readRange } from '../../io/byte-source.ts';
import type { Format } from '../format.ts';

/** Whether a file can be cut without reading it through: what starts a record, and its format, show on the spot. */
export function cutsAnywhere({ framing, changes }: Format): boolean {
  return !changes && (!framing || framing.startsAt !== undefined);
}

/** Whether the line at `start` begins a record, as far as that line alone can tell; undefined if more of it is needed. */
export function startsRecordAt(
  { framing }: Pick<Format, 'framing'>,
  bytes: Buffer,
  start: number,
  isFinal: boolean,
): boolean | undefined {
  return framing?.startsAt ? framing.startsAt(bytes, start, isFinal) : true;
}

/**
 * The first record that starts at or after `offset` in a source, or its size if none does. Where it takes the line above
 * to tell, it may be a later one.
 */
export async function nextRecordStart(
  format: Pick<Format, 'framing'>,
  source: ByteSource,
  offset: number,
): Promise<number> {
  const { size } = source;
  let position = offset - 1;
  // Most records end within a page; the window widens for those that do not.
  for (let length = 4096; position < size; length = Math.min(length * 4, 1 << 20)) {
    const bytes = await readRange(source, position, length);
    const isFinal = bytes.length < length;
    let lineFeed = bytes.indexOf(LINE_FEED);
    // The first line may be only the end of one.
    const unproven = format.framing?.looksAbove ? lineFeed : -1;
    for (; lineFeed !== -1; lineFeed = bytes.indexOf(LINE_FEED, lineFeed + 1)) {
      const starts = startsRecordAt(format, bytes, lineFeed + 1, isFinal);
      if (starts && lineFeed !== unproven) return position + lineFeed + 1;
      if (starts === undefined) break;
    }
    if (isFinal) break;
    position += lineFeed === -1 ? bytes.length : lineFeed;
  }
  return size;
}

const PROOF_BYTES = 16 * 1024;
const MAX_PROOF_BYTES = 1024 * 1024;

/** A record start shortly before `offset` and after `floor`, if the text there shows one without what is above. */
export async function provenStartBefore(
  { framing }: Format,
  source: ByteSource,
  offset: number,
  floor: number,
): Promise<number | undefined> {
  if (!framing?.provenBoundary) return undefined;
  // The window widens for long lines.
  for (let length = PROOF_BYTES, position = offset; position > floor && length <= MAX_PROOF_BYTES; length *= 4) {
    position = Math.max(floor, offset - length);
    const boundary = framing.provenBoundary(await readRange(source, position, offset - position));
    if (boundary > 0) return position + boundary;
  }
  return undefined;
}

/** The first line that starts at or after `offset`, whether or not a record starts with it. */
export function nextLineStart(source: ByteSource, offset: number): Promise<number> {
  return nextRecordStart({}, source, offset);
}

/** A record start near `offset` and not before `floor`. Undefined if only reading from the top would find one. */
export async function recordStartNear(
  format: Format,
  source: ByteSource,
  offset: number,
  floor: number,
): Promise<number | undefined> {
  if (offset <= floor) return floor;
  if (offset >= source.size) return source.size;
  if (format.changes) return undefined;
  if (cutsAnywhere(format)) return nextRecordStart(format, source, offset);
  const proven = await provenStartBefore(format, source, offset, floor);
  if (proven !== undefined || !format.framing?.provesStart) return proven;
  const start = await nextLineStart(source, offset);
  for (let length = PROOF_BYTES; ; length = Math.min(length * 4, MAX_RECORD_BYTES + 1)) {
    const bytes = await readRange(source, start, length);
    const isStart = format.framing.provesStart(bytes, bytes.length < length);
    if (isStart !== undefined) return isStart ? start : undefined;
  }
}
