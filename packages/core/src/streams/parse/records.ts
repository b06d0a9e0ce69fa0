// Parsers that run the engine: detection, the kernel, and the line accounting.

import { unlessAborted } from '../../base/abort.ts';
import { RipsawError, usageError } from '../../base/errors.ts';
import { checkNames, checkOptions } from '../../base/options.ts';
import type { LineCounts } from '../../base/result.ts';
import { addSkipped, addTally, emptyTally } from '../../base/tally.ts';
import type { Row } from '../../base/value.ts';
import { rowMaker } from '../../exec/rows/row-maker.ts';
import { Scanner } from '../../exec/scanner.ts';
import { NO_STORAGE } from '../../exec/tables/temporary-file.ts';
import { warnOfFields, warnOfOddities } from '../../exec/warnings.ts';
import { cutStream } from '../../formats/cutting/piece-cutter.ts';
import type { FormatSpec } from '../../formats/format.ts';
import { inspect, PATIENCE } from '../../formats/inspect.ts';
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
    Omit<RowsQuery, 'limit' | 'strict'> {}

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

const SELECTING = 'fields where grep since until tz inputTz';
const BLOCK_BYTES = 64 * 1024;
/** How long whole records wait for more to fill their block, in milliseconds. */
const BLOCK_PATIENCE = 2;

function recordStage<Shown>(options: LogOptions, adjust: (spec: FormatSpec) => FormatSpec): Stage<Shown> & ParserFacts {
  checkReadOptions(options);
  const planner = planRows({ ...options, strict: options.onReject === undefined }, 'objects');
  const reject = rejecter(options);
  const total = emptyTally();
  const seen = { format: null as string | null, namedFields: [] as string[], isWhole: false };

  const stream = stage<Buffer, Row, Shown>('bytes', cargoOf(options), async function* (input, signal) {
    const reader = new Reader(decode(chunksOf(input), options.encoding));
    let scanner: Scanner | undefined;
    try {
      const found = await inspect(reader, toClues(options, '-', Date.now()), { patience: PATIENCE });
      // Detection leaves a failure in the reader.
      if (!found) return void (await reader.read());
      const format = buildFormat(adjust(found.format.spec));
      const plan = planFor(planner, [{ path: 'The input', format }]);
      Object.assign(seen, { format: format.name, namedFields: plan.namedFields });
      addTally(total, found.preamble);

      const batches: Row[][] = [];
      const own = new Scanner(plan, NO_STORAGE, (batch) => {
        const makeRows = rowMaker(batch, plan.rows?.fields);
        return (block) => batches.push(makeRows(block));
      });
      scanner = own;
      const newTally = () => emptyTally(Number.POSITIVE_INFINITY);
      const scanned = cutStream({ format, start: found.start, reader, patience: BLOCK_PATIENCE }, BLOCK_BYTES, {
        block(piece, bytes) {
          const tally = newTally();
          own.scanBytes({ ...piece, path: '-', format: buildFormat(piece.format) }, tally, bytes);
          return { tally, rows: batches.splice(0) };
        },
        skipped(_, skipped) {
          const tally = newTally();
          addSkipped(tally, skipped);
          return { tally, rows: [] };
        },
      });
      for await (const { tally, rows } of scanned) {
        const linesAbove = total.lines.total;
        addTally(total, tally);
        yield* rows;
        for (const bad of tally.rejects) await unlessAborted(reject({ ...bad, line: linesAbove + bad.line }), signal);
      }
      seen.isWhole = true;
    } catch (error) {
      throw error instanceof BinaryError ? new RipsawError('input', `The input ${error.message}.`) : error;
    } finally {
      scanner?.close();
      // Not awaited: a read that is under way ends only when the stream is destroyed.
      reader.close();
    }
  });

  return withFacts(stream, {
    lines: total.lines,
    get format() {
      return seen.format;
    },
    get warnings() {
      return [...warnOfOddities(total), ...warnOfFields(seen.namedFields, total, seen.isWhole)];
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
