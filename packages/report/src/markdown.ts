import type { RowBatches, Value } from '@ripsaw/core';
import { cellOf } from '@ripsaw/core/base';
import type { Measure } from './measures.ts';
import { cellText, harmless } from './text.ts';
import { humanShare } from './units.ts';

/** An underscore inside a word is no markup, so `user_agent` stays readable. */
const MARKUP = /[\\`*[\]|~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function escapeMarkdown(text: string): string {
  return harmless(text)
    .replace(MARKUP, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

const toLine = (cells: string[]) => `| ${cells.join(' | ')} |\n`;

export async function* renderMarkdown(
  columns: string[],
  batches: RowBatches,
  estimated: string[] = [],
  measures?: Map<string, Measure>,
): AsyncGenerator<string> {
  if (columns.length === 0) return;
  const toCell = (value: Value, measure?: Measure) =>
    escapeMarkdown(measure === 'share' && typeof value === 'number' ? humanShare(value) : cellText(value));
  yield toLine(columns.map((column) => toCell(column) + (estimated.includes(column) ? ' (estimate)' : '')));
  yield toLine(columns.map(() => '---'));
  for await (const rows of batches) {
    yield rows
      .map((row) => toLine(columns.map((column) => toCell(cellOf(row, column), measures?.get(column)))))
      .join('');
  }
}
