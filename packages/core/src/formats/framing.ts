import { CARRIAGE_RETURN, countLeadingNuls, LINE_FEED } from '../base/bytes.ts';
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
  /** Whether `startsAt` also looks at the line above, which must then be whole in `bytes`. */
  looksAbove?: boolean;
  /** A place where a record starts whatever is above `bytes`, which may start anywhere; 0 if they show none. */
  provenBoundary?(bytes: Buffer): number;
  /** Whether a record starts with the first line of `bytes`, whatever is above. Undefined if it takes more of them to tell. */
  provesStart?(bytes: Buffer, isFinal: boolean): boolean | undefined;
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

type HeadTest = (head: string) => boolean;

const headEnd = (bytes: Buffer, start: number) => Math.min(lineEnd(bytes, start), start + LINE_HEAD_BYTES);

const headOf = (line: string) =>
  line
    .slice(0, LINE_HEAD_BYTES)
    .split('\n', 1)[0]
    .replace(/^\ufeff/, '');

/**
 * For logs in which a line that does not start a record belongs to the one above. With none above, it stands alone.
 * The line after a lead-in never starts a record.
 */
export function startedBy(startsRecord: HeadTest, isLeadIn?: HeadTest): Framing {
  const followsLeadIn = (bytes: Buffer, start: number) => {
    // Where a hole ends inside a line, that line is not above.
    if (!isLeadIn || bytes[start - 1] !== LINE_FEED) return false;
    const line = lineStartBefore(bytes, start);
    const above = line + countLeadingNuls(bytes.subarray(line, start));
    return isLeadIn(cleanLine(bytes, above, headEnd(bytes, above)));
  };
  const startsAt = (bytes: Buffer, start: number, isFinal: boolean) => {
    // What follows a hole of NULs was written long after what precedes it.
    if (bytes[start] === 0) return true;
    const end = headEnd(bytes, start);
    if (end === bytes.length && end - start < LINE_HEAD_BYTES && !isFinal) return undefined;
    return startsRecord(cleanLine(bytes, start, Math.max(start, end))) && !followsLeadIn(bytes, start);
  };
  return {
    startsAt,
    looksAbove: isLeadIn !== undefined,
    continues: (above, line) => !startsRecord(headOf(line)) || isLeadIn?.(headOf(above)) === true,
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
