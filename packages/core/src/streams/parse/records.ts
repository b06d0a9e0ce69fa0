// Parsers that run the engine: detection, the kernel, and the line accounting.

import { unlessAborted } from '../../base/abort.ts';
import { RipsawError, usageError } from '../../base/errors.ts';
import { checkNames, checkOptions } from '../../base/options.ts';
import type { LineCounts } from '../../base/result.ts';
import { emptyTally } from '../../base/tally.ts';
import type { Row } from '../../base/value.ts';
import { Driver } from '../../exec/driver.ts';
import { rowMaker } from '../../exec/rows/row-maker.ts';
import { skippedTask, type Task } from '../../exec/task.ts';
import { doubtOf, warnOfFields, warnOfOddities } from '../../exec/warnings.ts';
import type { Selection } from '../../expr/condition.ts';
import { cutStream } from '../../formats/cutting/piece-cutter.ts';
import type { FormatSpec } from '../../formats/format.ts';
import { IDLE_TIMEOUT, inspect } from '../../formats/inspect.ts';
import { checkReadOptions, READ_OPTIONS, type ReadOptions, toClues } from '../../formats/read-options.ts';
import { buildFormat } from '../../formats/registry.ts';
import { BinaryError } from '../../io/binary-files.ts';
import { decode } from '../../io/decode.ts';
import { Reader } from '../../io/reader.ts';
import { planFor, planRows } from '../../plan/planner.ts';
import type { RowsQuery } from '../../plan/query.ts';
import { type Carried, cargoOf, chunksOf, type Stage, stage, withFacts } from '../stage.ts';
import { type ParseOptions, rejecter } from './rejects.ts';

export interface LogOptions<InBatches extends boolean = boolean>
  extends ParseOptions<InBatches>,
    ReadOptions,
    Pick<RowsQuery, 'fields'>,
    Omit<Selection, 'strict' | 'sorted'> {}

export interface CsvOptions<InBatches extends boolean = boolean>
  extends ParseOptions<InBatches>,
    Pick<ReadOptions, 'delimiter' | 'header' | 'encoding'> {
  /** The keys of each row, in place of the header's names. */
  columns?: readonly string[];
}

/** What a parser has found so far. */
export interface ParserFacts {
  /** Null until it is detected, and for an empty input. */
  readonly format: string | null;
  readonly lines: LineCounts;
  readonly warnings: string[];
}

const SELECTING = 'fields let extract where grep ignoreCase since until tz inputTz';
const BLOCK_BYTES = 64 * 1024;
/** How long whole records wait for more to fill their block, in milliseconds. */
const BLOCK_IDLE_TIMEOUT = 2;

function recordStage<Shown>(options: LogOptions, adjust: (spec: FormatSpec) => FormatSpec): Stage<Shown> & ParserFacts {
  checkReadOptions(options);
  const planner = planRows({ ...options, strict: options.onReject === undefined }, 'objects');
  const reject = rejecter(options);
  const lines = emptyTally().lines;
  let driver: Driver | undefined;
  let isWhole = false;

  const stream = stage<Buffer, Row, Shown>('bytes', cargoOf(options), async function* (input, signal) {
    const reader = new Reader(decode(chunksOf(input), options.encoding));
    try {
      const found = await inspect(reader, toClues(options, '-', Date.now()), { idleTimeout: IDLE_TIMEOUT });
      // Detection leaves a failure in the reader.
      if (!found) return void (await reader.read());
      const format = buildFormat(adjust(found.format.spec));
      const plan = planFor(planner, [{ path: 'The input', format, sample: found.sample }]);
      const batches: Row[][] = [];
      driver = new Driver(plan, {
        maxRejects: Number.POSITIVE_INFINITY,
        listener(batch) {
          const makeRows = rowMaker(batch, plan.rows);
          return (block) => batches.push(makeRows(block));
        },
      });
      const { accounting } = driver;
      const origin = { path: '-', input: accounting.open({ path: '-', format: format.name, tally: found.preamble }) };
      Object.assign(lines, accounting.total.lines);
      const text = { format, start: found.start, reader, idleTimeout: BLOCK_IDLE_TIMEOUT };
      const tasks = cutStream<Task>(text, BLOCK_BYTES, {
        block: (piece, bytes) => ({ kind: 'block', ...origin, ...piece, bytes: Buffer.from(bytes) }),
        skipped: (piece, skipped) => skippedTask(origin, piece, skipped),
      });
      for await (const { report } of driver.run(tasks)) {
        Object.assign(lines, accounting.total.lines);
        yield* batches.splice(0);
        for (const bad of report.tally.rejects) await unlessAborted(reject(bad), signal);
      }
      isWhole = true;
    } catch (error) {
      throw error instanceof BinaryError ? new RipsawError('input', `The input ${error.message}.`) : error;
    } finally {
      // Not awaited: a read that is under way ends only when the stream is destroyed.
      reader.close();
      await driver?.close();
    }
  });

  return withFacts(stream, {
    lines,
    get format() {
      return driver?.accounting.accounts[0].format ?? null;
    },
    get warnings() {
      if (!driver) return [];
      const { total, accounts } = driver.accounting;
      const doubt = doubtOf(accounts[0].spec);
      return [
        ...(doubt ? [doubt] : []),
        ...warnOfOddities(total),
        ...warnOfFields(driver.plan.namedFields, total, isWhole),
      ];
    },
  });
}

/**
 * The bytes of a log in any format to its records, as `ripsaw rows` gives them.
 *
 * @example
 * await pipeline(openFile('access.log'), parseLog({ fields: ['time', 'route'], where: 'status = 5xx' }), save);
 */
export function parseLog<InBatches extends boolean = false>(
  options: LogOptions<InBatches> = {},
): Stage<Carried<Row, InBatches>> & ParserFacts {
  checkOptions(options, `${SELECTING} ${READ_OPTIONS.join(' ')} onReject batches`);
  return recordStage(options, (spec) => spec);
}

/**
 * The bytes of a CSV file to an object for each row, with each cell as its exact text. The first row is the header.
 *
 * @example
 * for await (const user of openFile('users.csv').compose(parseCsv())) console.log(user.email);
 */
export function parseCsv<InBatches extends boolean = false>(
  options: CsvOptions<InBatches> = {},
): Stage<Carried<Record<string, string>, InBatches>> & ParserFacts {
  checkOptions(options, 'delimiter header columns encoding onReject batches');
  checkNames('columns', options.columns);
  const { batches, onReject, delimiter, encoding, header = 1, columns } = options;
  if (columns && (columns.length === 0 || new Set(columns).size < columns.length))
    throw usageError('columns must be one or more names, all different.');
  return recordStage({ batches, onReject, delimiter, encoding, header, format: 'csv' }, (spec) => ({
    ...spec,
    // The engine passes over repeated headers and rows of empty cells. Here each row is the caller's to judge.
    headerLine: undefined,
    variant: undefined,
    isLiteral: true,
    ...(columns && { columns: [...columns], dateColumn: undefined, clockColumn: undefined }),
  }));
}
