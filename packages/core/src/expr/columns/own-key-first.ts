import type { Batch } from '../../formats/columns/batch.ts';
import type { Column } from '../../formats/columns/column.ts';

/**
 * A text such as `a - b` may be a key of the log's own, which wins. A live run and the toolkit are planned before any
 * record can show that.
 */
export function ownKeyFirst(batch: Batch, name: string, computed: Column): Column {
  const [own, both] = [batch.field(`.${name}`), batch.kernel.spans()];
  const mixed = batch.textColumn(name, () => {
    batch.kernel.call.copyColumn(own.text().byteOffset, batch.rows, both.byteOffset);
    batch.kernel.call.fillNulls(both.byteOffset, computed.text().byteOffset, batch.rows);
    return both;
  });
  const current = () => (own.hasSource() ? mixed : computed);
  return {
    text: () => current().text(),
    numbers: () => current().numbers(),
    hashes: () => current().hashes(),
    hasSource: () => current().hasSource(),
    mayHaveLiterals: () => current().mayHaveLiterals(),
    hasUnusable: () => current().hasUnusable(),
    unusable: (isExcused) => current().unusable(isExcused),
  };
}
