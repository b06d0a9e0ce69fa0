import { readSync } from 'node:fs';
import type { Format } from '../formats/format.ts';

export const LINE_FEED = 0x0a;

/** How much of a line decides whether it starts a record. */
export const HEAD_BYTES = 128;

/**
 * Whether the line at `start` begins a record; undefined if too little of it is in `bytes` to tell.
 * `isFinal` says that nothing follows `bytes`.
 */
export function startsRecordAt(format: Format, bytes: Buffer, start: number, isFinal: boolean): boolean | undefined {
  if (!format.startsRecord) return true;
  const head = bytes.toString('latin1', start, Math.min(bytes.length, start + HEAD_BYTES));
  const lineEnd = head.indexOf('\n');
  if (lineEnd === -1 && head.length < HEAD_BYTES && !isFinal) return undefined;
  return format.startsRecord(lineEnd === -1 ? head : head.slice(0, lineEnd));
}

/** The first record that starts at or after `offset` in a file, or `size` if none does. */
export function nextRecordStart(format: Format, descriptor: number, offset: number, size: number): number {
  let position = offset - 1;
  // Most records end within a page; the window widens for those that do not.
  for (let length = 4096; position < size; length = Math.min(length * 4, 1 << 20)) {
    const window = Buffer.allocUnsafe(Math.min(length, size - position));
    const bytes = window.subarray(0, readSync(descriptor, window, 0, window.length, position));
    const isFinal = bytes.length < length;
    let lineFeed = bytes.indexOf(LINE_FEED);
    for (; lineFeed !== -1; lineFeed = bytes.indexOf(LINE_FEED, lineFeed + 1)) {
      const starts = startsRecordAt(format, bytes, lineFeed + 1, isFinal);
      if (starts) return position + lineFeed + 1;
      if (starts === undefined) break;
    }
    if (isFinal) break;
    position += lineFeed === -1 ? bytes.length : lineFeed;
  }
  return size;
}
