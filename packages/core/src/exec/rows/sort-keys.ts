import { severityOf } from '../../base/severity.ts';
import type { RowChunk, SortKey } from '../../base/tally.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';

type Keys = NonNullable<RowChunk['keys']>;

/** What each record of a batch is sorted by: a number where it has one, a level's rank, or else its text. */
export function sortKeysOf(batch: Batch, field: string): Keys {
  const [column, { kernel, rows }] = [batch.field(field), batch];
  const textAt = (row: number) => (kindOf(column.text(), row) === NULL ? null : kernel.textAt(column.text(), row));
  if (field === 'level')
    return Array.from({ length: rows }, (_, row) => {
      const text = textAt(row);
      return text === null ? null : severityOf(text) + 1 || text;
    });
  const numbers = column.numbers().subarray(0, rows);
  if (!numbers.includes(Number.NaN)) return numbers;
  const hasText = field !== 'time' && column.hasUnusable();
  const keys: SortKey[] = [];
  for (let row = 0; row < rows; row++)
    keys.push(Number.isNaN(numbers[row]) ? (hasText ? textAt(row) : null) : numbers[row]);
  return keys;
}

/** Floats are much quicker to send and to store. */
export function packKeys(keys: SortKey[]): Keys {
  return keys.every((key) => typeof key === 'number') ? new Float64Array(keys) : keys;
}
