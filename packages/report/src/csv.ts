import type { RowBatches, Value } from '@ripsaw/core';
import { looksLikeNumber } from '@ripsaw/core/engine';
import { cellOf, cellText } from './text.ts';

const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;

function toCell(value: Value): string {
  let text = cellText(value);
  // A spreadsheet takes a cell that starts with an apostrophe as text.
  if (FORMULA.test(text) && !looksLikeNumber(text)) text = `'${text}`;
  // Semicolons and tabs are quoted too, because some spreadsheets split on them. Empty text differs from null.
  return value === '' || /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export async function* renderCsv(columns: string[], batches: RowBatches): AsyncGenerator<string> {
  // Readers skip empty lines, which would lose a row of one null.
  const toLine = (values: Value[]) => `${values.map(toCell).join(',') || '""'}\n`;
  if (columns.length > 0) yield toLine(columns);
  for await (const rows of batches) {
    yield rows.map((row) => toLine(columns.map((column) => cellOf(row, column)))).join('');
  }
}
