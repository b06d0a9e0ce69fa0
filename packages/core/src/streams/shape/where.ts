import { usageError } from '../../base/errors.ts';
import { checkOptions } from '../../base/options.ts';
import type { Row } from '../../base/value.ts';
import type { Condition, Selection } from '../../expr/condition.ts';
import { startOf } from '../../kernel/spans.ts';
import { planRows } from '../../plan/planner.ts';
import { type BatchOption, cargoOf, type Stage, stage, type Warns, withFacts } from '../stage.ts';
import { RecordScanner } from './record-scanner.ts';

export interface WhereOptions<InBatches extends boolean = boolean>
  extends BatchOption<InBatches>,
    Pick<Selection, 'let' | 'extract' | 'tz' | 'inputTz'> {}

/**
 * Passes on the records that a `--where` expression holds for, untouched.
 *
 * @example
 * await pipeline(openFile('items.csv'), parseCsv(), where("price > 100 and name ~ '^A'"), save);
 */
export function where<Item = Row>(condition: string | Condition, options?: WhereOptions<false>): Stage<Item> & Warns;
export function where<Item = Row>(condition: string | Condition, options: WhereOptions<true>): Stage<Item[]> & Warns;
export function where<Item>(
  condition: string | Condition,
  options: WhereOptions<boolean> = {},
): Stage<Item | Item[]> & Warns {
  checkOptions(options, 'let extract tz inputTz batches');
  if (typeof condition !== 'string' && (typeof condition !== 'object' || condition === null))
    throw usageError("where takes an expression, such as 'status = 5xx'. For a function, use readable.filter.");
  const passedOffsets = new Set<number>();
  const planner = planRows({ ...options, where: condition }, 'objects');
  const records = new RecordScanner(planner, {
    listener: (batch) => (block, offset) => {
      for (let row = 0; row < batch.rows; row++)
        passedOffsets.add(offset + startOf(batch.lines, row) - block.byteOffset);
    },
  });

  const cargo = cargoOf(options);
  const stream = stage<Item, Item, Item | Item[]>(cargo, cargo, async function* (input) {
    try {
      for await (const { items, lines, offset } of records.scan(input)) {
        let end = offset;
        yield items.filter((_, index) => {
          const start = end;
          end += Buffer.byteLength(lines[index]);
          return passedOffsets.has(start);
        });
        passedOffsets.clear();
      }
    } finally {
      await records.driver.close();
    }
  });
  return withFacts(stream, {
    get warnings() {
      return records.warnings;
    },
  });
}
