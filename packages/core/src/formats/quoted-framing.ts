import { CARRIAGE_RETURN, LINE_FEED } from '../base/bytes.ts';
import { MAX_RECORD_BYTES } from '../base/limits.ts';
import { type Framing, lineEnd, lineStartBefore } from './framing.ts';

const QUOTE = 0x22;
/** How many of the last lines are tried as a boundary on their own evidence, before reading from the start. */
const LINES_TRIED = 50;

interface QuotedFraming extends Framing {
  /** `onOpenEnd` hears of a record whose quote is still open where the bytes end. */
  splitter(bytes: Buffer, onOpenEnd?: (start: number) => void): (start: number) => number;
}

/**
 * A record goes on past a line end only inside a quoted cell, and only if all its quotes close properly.
 * Otherwise its first line stands alone, so that one stray quote costs one line.
 */
export function quotedFraming(delimiterText: string): QuotedFraming {
  const delimiter = delimiterText.charCodeAt(0);

  /** From inside a quoted cell to just past its closing quote. Negative if the cell is malformed: minus where that shows. */
  const closeCell = (bytes: Buffer, from: number): number => {
    let quote = bytes.indexOf(QUOTE, from);
    while (quote !== -1 && bytes[quote + 1] === QUOTE) quote = bytes.indexOf(QUOTE, quote + 2);
    if (quote === -1 || quote + 2 >= bytes.length + Number(bytes[quote + 1] === LINE_FEED)) return -bytes.length;
    const next = bytes[quote + 1];
    const isProper =
      next === delimiter || next === LINE_FEED || (next === CARRIAGE_RETURN && bytes[quote + 2] === LINE_FEED);
    return isProper ? quote + 1 : -quote;
  };

  const splitter = (bytes: Buffer, onOpenEnd?: (start: number) => void) => {
    let nextQuote = -1;
    // A line that ends inside a quote before this place meets the same fault as the last one did.
    let faultAt = 0;
    return (start: number) => {
      const firstEnd = lineEnd(bytes, start);
      let end = firstEnd;
      for (let at = start; ; ) {
        if (nextQuote < at) nextQuote = bytes.indexOf(QUOTE, at);
        if (nextQuote === -1) nextQuote = bytes.length;
        if (nextQuote >= end) return end + 1;
        at = nextQuote + 1;
        if (nextQuote > start && bytes[nextQuote - 1] !== delimiter) continue;
        const isDoomed = firstEnd < faultAt;
        at = closeCell(isDoomed ? bytes.subarray(0, firstEnd + 1) : bytes, at);
        if (at < 0) {
          if (-at === bytes.length) onOpenEnd?.(start);
          if (-at > firstEnd) faultAt = Math.max(faultAt, -at);
          nextQuote = -1;
          return firstEnd + 1;
        }
        if (at > end) end = lineEnd(bytes, at);
      }
    };
  };

  /** If being inside a quote at a line's start leads to a fault, no proper record goes on there. */
  const provenBoundary = (bytes: Buffer) => {
    for (let start = bytes.lastIndexOf(LINE_FEED) + 1, tried = 0; start > 0 && tried < LINES_TRIED; tried++) {
      start = lineStartBefore(bytes, start);
      const end = closeCell(bytes, start);
      if (start > 0 && end < 0 && -end < bytes.length) return start;
    }
    return 0;
  };

  return {
    keepsLinesAsWritten: true,
    provenBoundary,
    provesStart(bytes, isFinal) {
      const end = closeCell(bytes, 0);
      if (end > 0) return false;
      // A quote that is never closed joins no lines.
      return -end < bytes.length || isFinal || bytes.length > MAX_RECORD_BYTES || undefined;
    },
    splitter,
    lastBoundary(bytes) {
      const lastLine = bytes.lastIndexOf(LINE_FEED) + 1;
      const proven = provenBoundary(bytes);
      if (proven > 0) return proven;
      if (!bytes.includes(QUOTE)) return lastLine;
      let firstOpen: number | undefined;
      const next = splitter(bytes, (start) => {
        firstOpen ??= start;
      });
      let boundary = 0;
      for (let start = 0; start <= lastLine && firstOpen === undefined; start = next(start)) boundary = start;
      return boundary === 0 && bytes.length > MAX_RECORD_BYTES ? lastLine : boundary;
    },
  };
}
