import { withoutColor } from './clean.ts';

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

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

/** How much of a line decides whether it starts a record. */
export const LINE_HEAD_BYTES = 192;

/** For logs in which a line that does not start a record belongs to the one above. With none above, it stands alone. */
export function startedBy(startsRecord: (head: string) => boolean): Framing {
  const startsAt = (bytes: Buffer, start: number, isFinal: boolean) => {
    // What follows a hole of NULs was written long after what precedes it.
    if (bytes[start] === 0) return true;
    const head = bytes.toString('utf8', start, Math.min(bytes.length, start + LINE_HEAD_BYTES));
    const end = head.indexOf('\n');
    if (end === -1 && bytes.length - start < LINE_HEAD_BYTES && !isFinal) return undefined;
    return startsRecord(withoutColor(end === -1 ? head : head.slice(0, end)).replace(/^\ufeff/, ''));
  };
  return {
    startsAt,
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
  const lineAt = (bytes: Buffer, start: number) => bytes.toString('utf8', start, lineEnd(bytes, start));
  const continuesAt = (bytes: Buffer, start: number) =>
    continues(lineAt(bytes, lineStartBefore(bytes, start)), lineAt(bytes, start));
  return {
    splitter: (bytes) => (start) => {
      let next = lineEnd(bytes, start) + 1;
      while (next < bytes.length && continuesAt(bytes, next)) next = lineEnd(bytes, next) + 1;
      return next;
    },
    lastBoundary(bytes) {
      let start = lineStartBefore(bytes, bytes.lastIndexOf(LINE_FEED) + 1);
      while (start > 0 && continuesAt(bytes, start)) start = lineStartBefore(bytes, start);
      return start;
    },
  };
}
