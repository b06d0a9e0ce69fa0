import { severityOf } from '../../base/severity.ts';
import type { RowChunk, SortKey } from '../../base/tally.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Column } from '../../formats/columns/column.ts';
import { NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';

type Keys = NonNullable<RowChunk['keys']>;

/** What each record of a batch is sorted by: a number where it has one, a level's rank, or else its text. */
export function sortKeysFor(batch: Batch, field: string): () => Keys {
  const column = batch.field(field);
  if (field !== 'level') return () => keysOf(batch, column, field === 'time');
  const [memo, ranks] = [batch.memo(toRank), batch.kernel.spans()];
  const ranked = batch.textColumn('', () => {
    batch.kernel.call.copyColumn(column.text().byteOffset, batch.rows, ranks.byteOffset);
    memo.apply(ranks, batch.rows);
    return ranks;
  });
  return () => keysOf(batch, ranked, false);
}

const toRank = (level: string) => severityOf(level) + 1 || level;

function keysOf({ kernel, rows }: Batch, column: Column, isTime: boolean): Keys {
  const textAt = (row: number) => (kindOf(column.text(), row) === NULL ? null : kernel.textAt(column.text(), row));
  const numbers = column.numbers().subarray(0, rows);
  if (!numbers.includes(Number.NaN)) return numbers;
  const hasText = !isTime && column.hasUnusable();
  const keys: SortKey[] = [];
  for (let row = 0; row < rows; row++)
    keys.push(Number.isNaN(numbers[row]) ? (hasText ? textAt(row) : null) : numbers[row]);
  return keys;
}

/** Floats are much quicker to send and to store. */
export function packKeys(keys: SortKey[]): Keys {
  const floats = new Float64Array(keys.length);
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (typeof key !== 'number') return keys;
    floats[row] = key;
  }
  return floats;
}
