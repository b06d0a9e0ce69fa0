import { usageError } from '../../base/errors.ts';
import { checkNames, checkOptions } from '../../base/options.ts';
import { type CsvStyle, csvWriter } from '../../base/serialise/csv.ts';
import { joinJsonArray } from '../../base/serialise/json.ts';
import { cellOf } from '../../base/value.ts';
import { checkDelimiter } from '../../formats/read-options.ts';
import { checkIsRecord, itemToJson, writingItem } from '../items.ts';
import { type BatchOption, cargoOf, type Stage, stage } from '../stage.ts';

export interface ToCsvOptions extends BatchOption, CsvStyle {
  /** The keys to write. By default those of the first record; a later record with another key then fails the stream. */
  columns?: readonly string[];
  /** Whether the first line names the columns. True by default. */
  header?: boolean;
}

function textStage(
  options: BatchOption,
  loop: (input: AsyncIterable<unknown[]>) => AsyncIterable<string>,
): Stage<Buffer> {
  return stage<unknown, Buffer>(cargoOf(options), 'bytes', async function* (input) {
    for await (const text of loop(input)) yield [Buffer.from(text)];
  });
}

async function* asJson(input: AsyncIterable<unknown[]>): AsyncGenerator<string[]> {
  let count = 0;
  for await (const items of input) if (items.length > 0) yield items.map((item) => itemToJson(item, ++count));
}

/**
 * Items to a line of JSON each.
 *
 * @example
 * await pipeline(records, toNdjson(), createGzip(), atomicFile('records.ndjson.gz'));
 */
export function toNdjson(options: BatchOption = {}): Stage<Buffer> {
  checkOptions(options, 'batches');
  return textStage(options, async function* (input) {
    for await (const lines of asJson(input)) yield `${lines.join('\n')}\n`;
  });
}

/**
 * Items to one JSON array, with an item on each line. If the pipeline fails, the array is not closed.
 *
 * @example
 * await pipeline(records, toJsonArray(), atomicFile('records.json'));
 */
export function toJsonArray(options: BatchOption = {}): Stage<Buffer> {
  checkOptions(options, 'batches');
  return textStage(options, async function* (input) {
    yield* joinJsonArray(asJson(input));
    yield '\n';
  });
}

/**
 * Records to CSV, quoted as RFC 4180 has it. Text that a spreadsheet would run as a formula gets an apostrophe.
 *
 * @example
 * await pipeline(records, toCsv({ columns: ['time', 'url'] }), atomicFile('requests.csv'));
 */
export function toCsv(options: ToCsvOptions = {}): Stage<Buffer> {
  checkOptions(options, 'columns delimiter header escapeFormulas batches');
  checkNames('columns', options.columns);
  const { header = true } = options;
  checkDelimiter(options.delimiter);
  if (options.columns?.length === 0) throw usageError('columns must name at least one key.');
  const toLine = csvWriter(options);
  return textStage(options, async function* (input) {
    let columns = options.columns;
    let known = new Set(columns);
    let count = 0;
    const write = (record: unknown) => {
      checkIsRecord(record, ++count);
      const isFirst = columns === undefined;
      columns ??= Object.keys(record);
      if (isFirst) known = new Set(columns);
      const stray = options.columns ? undefined : Object.keys(record).find((key) => !known.has(key));
      if (stray !== undefined)
        throw usageError(
          `Item ${count} has the key ${JSON.stringify(stray)}, which the first lacked. Name the columns.`,
        );
      const values = columns.map((column) => cellOf(record, column));
      return (isFirst && header ? toLine([...columns]) : '') + writingItem(count, () => toLine(values));
    };
    // The header waits for the first record, so that a source that fails at once leaves no output.
    let start = columns && header ? toLine([...columns]) : '';
    for await (const records of input) {
      yield start + records.map(write).join('');
      start = '';
    }
    yield start;
  });
}
