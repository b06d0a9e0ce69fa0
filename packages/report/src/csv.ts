import type { RowBatches } from '@ripsaw/core';
import { cellOf, csvWriter } from '@ripsaw/core/base';

export async function* renderCsv(columns: string[], batches: RowBatches): AsyncGenerator<string> {
  const toLine = csvWriter();
  if (columns.length > 0) yield toLine(columns);
  for await (const rows of batches) {
    yield rows.map((row) => toLine(columns.map((column) => cellOf(row, column)))).join('');
  }
}
