import { usageError } from '../../base/errors.ts';
import { checkChoice, checkOptions, type Size, toBytes } from '../../base/options.ts';
import type { Table } from '../../base/result.ts';
import type { Row } from '../../base/value.ts';
import { decodePartials, encodePartial } from '../../exec/tables/partial-encoding.ts';
import { checkItems } from '../../expr/items.ts';
import { planQuery } from '../../plan/planner.ts';
import type { Query } from '../../plan/query.ts';
import type { Cargo } from '../loop-stream.ts';
import { type BatchOption, cargoOf, chunksOf, type Stage, stage, withFacts } from '../stage.ts';
import { RecordScanner } from './record-scanner.ts';

type Output = 'rows' | 'partial';

export interface AggregateOptions<Gives extends Output = Output> extends Omit<Query, 'strict' | 'sorted'>, BatchOption {
  /** `partial` gives one Buffer for `mergePartials`, in place of the rows. */
  output?: Gives;
  /** For groups, before they spill to temporary files. 256MB by default. */
  memory?: Size;
}

export type AggregateStage<Gives extends Output> = Stage<Gives extends 'partial' ? Buffer : Row> & {
  /** All but the rows, such as which columns are estimates. Set before the first row comes out. */
  readonly table: Omit<Table, 'rows'> | undefined;
  readonly warnings: string[];
};

/** What two queries must share for their partials to add up. Order and length of the result are not part of it. */
function identityOf({ where, grep, since, until, by = [], agg, tz, inputTz, ...query }: Query): string {
  const later = { let: query.let, extract: query.extract, ignoreCase: query.ignoreCase || undefined };
  return JSON.stringify({ by, agg, where, grep, since, until, tz, inputTz, ...later });
}

function aggregating<In, Gives extends Output>(
  options: AggregateOptions<Gives>,
  takes: Cargo,
  addAll: (input: AsyncIterable<In[]>, records: RecordScanner, identity: string) => Promise<void>,
): AggregateStage<Gives> {
  checkOptions(
    options,
    'by agg having let extract where grep ignoreCase since until sort top tz inputTz output memory batches',
  );
  checkItems('agg', options.agg);
  checkChoice('output', options.output, ['rows', 'partial']);
  const query = { ...options, agg: options.agg?.length ? options.agg : (['count'] as const), strict: false };
  const records = new RecordScanner(planQuery(query), { memory: toBytes('memory', options.memory ?? '256MB') });
  const { driver } = records;
  const identity = identityOf(query);
  let table: Omit<Table, 'rows'> | undefined;

  const givesPartial = options.output === 'partial';
  const gives = givesPartial ? 'items' : cargoOf(options);
  const stream = stage<In, Row | Buffer, never>(takes, gives, async function* (input, signal) {
    try {
      await addAll(input, records, identity);
      if (givesPartial) return yield [encodePartial(identity, driver.aggregation.toStandalonePartial())];
      const { rows, ...rest } = (await driver.finish(signal)).result;
      table = rest;
      yield* rows;
    } finally {
      await driver.close();
    }
  });
  return withFacts(stream, {
    get table() {
      return table;
    },
    get warnings() {
      return records.warnings;
    },
  });
}

/**
 * Records to the rows of a query's table, which come out when the input ends. With no `by` or `agg`, it counts.
 *
 * @example
 * await pipeline(records, aggregate({ by: ['route'], agg: ['count', 'p95(duration_ms)'] }), toCsv(), process.stdout);
 */
export function aggregate<Gives extends Output = 'rows'>(options: AggregateOptions<Gives> = {}): AggregateStage<Gives> {
  return aggregating(options, cargoOf(options), async (input, records) => {
    for await (const _ of records.scan(input));
  });
}

/**
 * The bytes of partials, one after another and in any order, to what `aggregate` would give for all their records. It takes the query
 * that made them, with any `sort` and `top`.
 *
 * @example
 * await pipeline([monday, tuesday], mergePartials({ by: ['route'] }), toCsv(), process.stdout);
 */
export function mergePartials<Gives extends Output = 'rows'>(
  options: AggregateOptions<Gives> = {},
): AggregateStage<Gives> {
  return aggregating<Buffer, Gives>(options, 'bytes', async (input, records, identity) => {
    for await (const { name, query, partial } of decodePartials(chunksOf(input))) {
      if (query !== identity) throw usageError(`${name} is of another query: ${query}, not ${identity}.`);
      records.driver.aggregation.mergeStandalone(partial);
    }
  });
}
