// The field `line`: the number of a record's first line, unless the record has a key of that name.
import type { Batch } from '../../formats/columns/batch.ts';
import { sourcesOf } from '../../formats/fields/sources.ts';
import type { Format } from '../../formats/format.ts';
import { NumberColumn } from './number-column.ts';
import { ownKeyFirst } from './own-key-first.ts';

/** Whether the format itself has no say in what `line` is. Its records' own keys may. */
export function lacksLine(format: Format): boolean {
  return format.keys === 'any' ? !Object.hasOwn(format.fields, 'line') : sourcesOf(format, 'line').length === 0;
}

/** A batch whose records may have any key needs the field `.line` for this. */
export function addLineColumn(batch: Batch): void {
  const lineOf = batch.lineNumbers();
  const column = batch.attach(
    new NumberColumn(batch, 'number', (numbers, rows) => {
      for (let row = 0; row < rows; row++) numbers[row] = lineOf(row);
    }),
  );
  batch.setField('line', batch.format.keys === 'any' ? ownKeyFirst(batch, 'line', column) : column);
}
