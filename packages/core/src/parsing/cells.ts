// Cells between delimiters, quoted as RFC 4180 has it.
import { type LineScanner, Rejection, type Slot } from '../formats/format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import {
  MAX_LITERAL_BYTES,
  STEP_CELL,
  STEP_DASHED_CELL,
  STEP_LINE_END,
  STEP_NOTHING,
  STEP_ROW_START,
  STEP_UNWANTED_CELLS,
} from '../kernel/layout.ts';
import { MAX_RECORD_BYTES } from '../limits.ts';
import { type Row, setKey } from '../value.ts';
import { CARRIAGE_RETURN, type Framing, LINE_FEED, lineEnd, lineStartBefore } from './framing.ts';
import { buildKeyTree, capturingScanner } from './key-tree.ts';
import { prependStep } from './template.ts';

const QUOTE = 0x22;

export const unescapeCell = (text: string) => text.replaceAll('""', '"');

/** The quote that closes a cell whose text starts at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  let quote = text.indexOf('"', start);
  while (quote !== -1 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote;
}

/** A quote matters only at the start of a cell. With `isPadded`, spaces after a delimiter are passed over. */
export function splitCells(text: string, delimiter: string, isPadded = false): string[] | Rejection {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    while (isPadded && text[at] === ' ') at++;
    const quote = text[at] === '"' ? closingQuote(text, at + 1) : -1;
    if (quote !== -1 && (quote + 1 === text.length || text[quote + 1] === delimiter)) {
      cells.push(unescapeCell(text.slice(at + 1, quote)));
      at = quote + 1;
    } else if (text[at] === '"' && delimiter !== '\t') {
      return new Rejection(
        `the quote that opens cell ${cells.length + 1} ${quote === -1 ? 'is never closed' : 'closes before the cell ends'}`,
      );
    } else {
      // Tab-separated files often know no quoting, so there a stray quote is text.
      const end = text.indexOf(delimiter, at);
      cells.push(text.slice(at, end === -1 ? undefined : end));
      at = end === -1 ? text.length : end;
    }
  }
  return cells;
}

/** Empty cells are null. */
export function toRecord(columns: readonly string[], cells: string[]): Row | Rejection {
  if (cells.length < columns.length || cells.slice(columns.length).some(Boolean)) {
    return new Rejection(`expected ${columns.length} cells, one for each column, but found ${cells.length}`);
  }
  const record: Row = {};
  for (const [index, column] of columns.entries()) setKey(record, column, cells[index] || null);
  return record;
}

export interface Dialect {
  columns: readonly string[];
  delimiter: string;
  dashIsNull: boolean;
  /** Lines that start like this go to the reference parser. */
  header: string;
}

const MAX_PASSED_CELLS = 6;

export function compileCells(
  { columns, delimiter, dashIsNull, header }: Dialect,
  kernel: Kernel,
  slots: Slot[],
): LineScanner {
  const { nodes } = buildKeyTree(kernel, slots);
  // The kernel's step for each cell, and for the line's end.
  const chain = [prependStep(kernel, 0, '', STEP_LINE_END).first];
  for (let index = columns.length - 1; index >= 0; index--) {
    const literal = index === 0 ? '' : delimiter;
    let { first } = prependStep(kernel, chain[0], literal, dashIsNull ? STEP_DASHED_CELL : STEP_CELL, delimiter);
    kernel.call.setStepTargets(first, nodes.get(columns[index]) ?? 0, 0, 0, 0);

    const ahead = columns.slice(index, -1).slice(0, MAX_PASSED_CELLS);
    const unwanted = [...ahead, undefined].findIndex((column) => column === undefined || nodes.has(column));
    // A quoted header means quoted cells, which that shortcut does not pass.
    if (unwanted > 2 && !dashIsNull && !header.startsWith('"')) {
      const shortcut = prependStep(kernel, chain[unwanted - 1], literal, STEP_UNWANTED_CELLS, delimiter).first;
      kernel.call.setStepTargets(shortcut, 0, unwanted, 0, 0);
      kernel.call.setOtherwise(shortcut, first);
      first = shortcut;
    }
    chain.unshift(first);
  }
  const [cells] = chain;
  const row = prependStep(kernel, cells, '', STEP_ROW_START, delimiter).first;
  const head = kernel.constant(header).subarray(0, MAX_LITERAL_BYTES);
  if (header)
    kernel.call.setStepTargets(
      row,
      0,
      kernel.call.createStep(head.byteOffset, head.length, STEP_NOTHING, 0, false, 0),
      0,
      0,
    );
  return capturingScanner(kernel, slots, 'scanTemplate', row);
}

/** How many of the last lines are tried as a boundary on their own evidence, before reading from the start. */
const LINES_TRIED = 50;

/**
 * A record goes on past a line end only inside a quoted cell, and only if all its quotes close properly.
 * Otherwise its first line stands alone, so that one stray quote costs one line.
 */
export function quotedFraming(delimiterText: string): Framing {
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

  /** Returns the next record's start. `onOpenEnd` hears of a record whose quote is still open where the bytes end. */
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
    keepsBlankLines: true,
    provenBoundary,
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
