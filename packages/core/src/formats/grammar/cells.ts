// Cells between delimiters, quoted as RFC 4180 has it.

import { type Row, setKey } from '../../base/value.ts';
import * as layout from '../../kernel/layout.ts';
import { prefixOf, type Step, writeSteps } from '../../kernel/steps.ts';
import { unescapeCell } from '../escapes.ts';
import { type Parsed, Rejection } from '../parsed.ts';
import type { CodeWriter } from './code-writer.ts';
import type { Token } from './elements.ts';
import { restOfRecord } from './records.ts';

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
  /** Whether spaces after a delimiter are passed over. */
  isPadded: boolean;
  dashIsNull: boolean;
  /** Lines that start like this go to the reference parser. */
  header: string;
  /** Whether a quote is a character like any other. */
  isUnquoted?: boolean;
  /** A key that gets empty text in every row. */
  markKey?: string;
}

const MAX_PASSED_CELLS = 6;

function cellSteps(dialect: Dialect, writer: CodeWriter): Step[] {
  const { columns, delimiter, isPadded, dashIsNull, header, isUnquoted, markKey } = dialect;
  const { kernel, captures } = writer;
  writer.usesStops = true;
  const [[stop]] = prefixOf(delimiter);
  const flags =
    (isPadded ? layout.PADDED : 0) | (dashIsNull ? layout.DASH_IS_NULL : 0) | (isUnquoted ? layout.UNESCAPED : 0);
  const cells = columns.map((key, index): Step => {
    // Of two columns with one name, the later wins even where it is empty.
    const column = columns.lastIndexOf(key) === index ? captures.column(key) : 0;
    return { kind: layout.STEP_CELL, prefix: prefixOf(index === 0 ? '' : delimiter), flags, stop, columns: [column] };
  });

  const head = prefixOf(header).slice(0, layout.MAX_PREFIX_BYTES);
  const data = header ? writeSteps(kernel, [{ prefix: head }]) : 0;
  const steps: Step[] = [{ kind: layout.STEP_ROW_START, stop, data }];
  // A quoted header means quoted cells, which the shortcut over unwanted cells does not pass.
  const mayPass = !isPadded && !dashIsNull && !header.startsWith('"');
  for (let index = 0; index < cells.length; ) {
    const ahead = cells.slice(index, -1).slice(0, MAX_PASSED_CELLS);
    const unwanted = [...ahead, undefined].findIndex((cell) => cell?.columns?.[0] !== 0);
    const taken = cells.slice(index, index + (mayPass && unwanted > 2 ? unwanted : 1));
    const shortcut = { ...taken[0], kind: layout.STEP_UNWANTED_CELLS, min: unwanted, otherwise: taken };
    steps.push(taken.length > 1 ? shortcut : taken[0]);
    index += taken.length;
  }
  return [...steps, { kind: layout.STEP_ROW_END, stop, columns: [captures.column(markKey)] }];
}

/** A row of a table. `parse` also tells headers and blank rows, and may read more than the dialect says. */
export function cells(dialect: Dialect, parse: (text: string) => Parsed): Token {
  return restOfRecord('a row of cells', dialect.columns, parse, { steps: (writer) => cellSteps(dialect, writer) });
}
