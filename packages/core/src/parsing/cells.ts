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
import { type Row, setKey } from '../value.ts';
import { buildKeyTree, capturingScanner } from './key-tree.ts';
import { prependStep } from './template.ts';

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

interface Dialect {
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
