import { CARRIAGE_RETURN, LINE_FEED } from '../base/bytes.ts';
import { LINE_HEAD_BYTES } from '../kernel/layout.ts';
import { withoutColor } from './clean.ts';

/** Finds the boundaries of records that may have several lines. `bytes` always starts on a boundary. */
export interface Framing {
  /** For whole records: a function from the start of one to the start of the next. Starts must ascend. */
  splitter(bytes: Buffer): (start: number) => number;
  /** The last place where a record surely starts, although more bytes follow; 0 if there is none. */
  lastBoundary(bytes: Buffer): number;
  /**
   * Set if a line's own head tells whether it starts a record, so that a file can be cut anywhere without reading
   * what is above. Undefined if too little of the line is in `bytes`; `isFinal` says that nothing follows them.
   */
  startsAt?(bytes: Buffer, start: number, isFinal: boolean): boolean | undefined;
  /** A place where a record starts whatever is above `bytes`, which may start anywhere; 0 if they show none. */
  provenBoundary?(bytes: Buffer): number;
  /** Set if a line and the one above tell whether they are one record. Both are cleaned. */
  continues?(above: string, line: string): boolean;
  /** Whether blank lines and CRLF in a record are part of a value. */
  keepsLinesAsWritten?: boolean;
}

export function lineEnd(bytes: Buffer, start: number): number {
  const lineFeed = bytes.indexOf(LINE_FEED, start);
  return lineFeed === -1 ? bytes.length : lineFeed;
}

/** The start of the last line that starts before `end`. */
export function lineStartBefore(bytes: Buffer, end: number): number {
  return end < 2 ? 0 : bytes.lastIndexOf(LINE_FEED, end - 2) + 1;
}

function cleanLine(bytes: Buffer, start: number, end: number): string {
  const line = bytes.toString('utf8', start, end > start && bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end);
  return withoutColor(line.startsWith('\ufeff') ? line.slice(1) : line);
}

/** For logs in which a line that does not start a record belongs to the one above. With none above, it stands alone. */
export function startedBy(startsRecord: (head: string) => boolean): Framing {
  const startsAt = (bytes: Buffer, start: number, isFinal: boolean) => {
    // What follows a hole of NULs was written long after what precedes it.
    if (bytes[start] === 0) return true;
    const end = Math.min(lineEnd(bytes, start), start + LINE_HEAD_BYTES);
    if (end === bytes.length && end - start < LINE_HEAD_BYTES && !isFinal) return undefined;
    return startsRecord(cleanLine(bytes, start, Math.max(start, end)));
  };
  return {
    startsAt,
    continues: (_, line) =>
      !startsRecord(
        line
          .slice(0, LINE_HEAD_BYTES)
          .split('\n', 1)[0]
          .replace(/^\ufeff/, ''),
      ),
    splitter: (bytes) => (start) => {
      let next = lineEnd(bytes, start) + 1;
      if (next >= bytes.length || startsAt(bytes, next, true) || !startsAt(bytes, start, true)) return next;
      while (next < bytes.length && !startsAt(bytes, next, true)) next = lineEnd(bytes, next) + 1;
      return next;
    },
    lastBoundary(bytes) {
      const lastLine = bytes.lastIndexOf(LINE_FEED) + 1;
      for (let start = lastLine; start > 0; start = lineStartBefore(bytes, start)) {
        if (startsAt(bytes, start, false)) return start;
      }
      return startsAt(bytes, 0, false) === false ? lastLine : 0;
    },
  };
}

/** For logs in which it takes a whole line and the one above to tell whether they are one record. */
export function continuedBy(continues: (above: string, line: string) => boolean): Framing {
  const lineAt = (bytes: Buffer, start: number) => cleanLine(bytes, start, lineEnd(bytes, start));
  const continuesAt = (bytes: Buffer, start: number) =>
    continues(lineAt(bytes, lineStartBefore(bytes, start)), lineAt(bytes, start));
  /** The last boundary after `floor`, which is a line's start; else 0. */
  const boundaryAfter = (bytes: Buffer, floor: number) => {
    let start = lineStartBefore(bytes, bytes.lastIndexOf(LINE_FEED) + 1);
    while (start > floor && continuesAt(bytes, start)) start = lineStartBefore(bytes, start);
    return start > floor ? start : 0;
  };
  return {
    continues,
    splitter: (bytes) => (start) => {
      let next = lineEnd(bytes, start) + 1;
      while (next < bytes.length && continuesAt(bytes, next)) next = lineEnd(bytes, next) + 1;
      return next;
    },
    lastBoundary: (bytes) => boundaryAfter(bytes, 0),
    // The first line may be only the end of one.
    provenBoundary: (bytes) => boundaryAfter(bytes, lineEnd(bytes, 0) + 1),
  };
}
