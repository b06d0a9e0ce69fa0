import type { Accounting, Row, RowsQuery } from '@ripsaw/core';
import type { Report } from '@ripsaw/core/exec';
import { IDLE_TIMEOUT, parseJson } from '@ripsaw/core/formats';
import { type Planner, planRows } from '@ripsaw/core/plan';
import { type Input, type LiveOptions, type RunOptions, toList } from './options.ts';
import { PoolExecutor } from './pool/pool-executor.ts';
import { Scan } from './scan.ts';
import { toLiveSettings, toSettings } from './settings.ts';

export interface RowsOptions extends RowsQuery, RunOptions, Pick<LiveOptions, 'fromEnd' | 'stopSignal'> {
  /** Goes on with the records that come. */
  follow?: boolean;
  /** While following, gets the accounting a few times a second. */
  onAccounting?: (accounting: Accounting) => void;
}

/** The matching records, in the order of the input. Each way of reading them is a pass of its own. */
export class Rows implements AsyncIterable<Row> {
  /** What became of each line that was read. Set when a pass ends. */
  accounting: Accounting | undefined;
  readonly #inputs: Input | readonly Input[];
  readonly #options: RowsOptions;

  constructor(inputs: Input | readonly Input[], options: RowsOptions) {
    this.#inputs = inputs;
    this.#options = options;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
    for await (const batch of this.batches()) yield* batch;
  }

  /** Many rows at a time, which is quicker. */
  async *batches(): AsyncGenerator<Row[]> {
    const decoder = new TextDecoder();
    for await (const bytes of this.bytes('ndjson')) {
      yield decoder
        .decode(bytes.subarray(0, -1))
        .split('\n')
        .map((line) => parseJson(line) as Row);
    }
  }

  /** Whole lines, straight from the workers: JSON, or as they were logged. */
  async *bytes(encoding: 'ndjson' | 'raw'): AsyncGenerator<Uint8Array> {
    const planner = planRows(this.#options, encoding);
    let left = this.#options.limit ?? Number.POSITIVE_INFINITY;
    for await (const { tally } of this.#options.follow && left > 0 ? this.#followed(planner) : this.#scanned(planner)) {
      for (const { bytes, ends } of tally.output) {
        yield left < ends.length ? bytes.subarray(0, ends[left - 1]) : bytes;
        left -= ends.length;
        if (left <= 0) return;
      }
    }
  }

  async *#scanned(planner: Planner): AsyncGenerator<Report> {
    const settings = toSettings(this.#options, planner([]));
    const scan = new Scan(settings, new PoolExecutor(settings.resources));
    try {
      const { driver, reports } = await scan.open(toList(this.#inputs), planner, IDLE_TIMEOUT);
      let isWhole = false;
      try {
        if (this.#options.limit === 0) return;
        yield* reports;
        isWhole = true;
      } finally {
        this.accounting = driver.accounting.summarise(isWhole);
      }
    } finally {
      await scan.close();
    }
  }

  async *#followed(planner: Planner): AsyncGenerator<Report> {
    const { followRows } = await import('./live/follow-rows.ts');
    yield* followRows(toList(this.#inputs), planner, toLiveSettings(this.#options, planner([]), true), (accounting) => {
      this.accounting = accounting;
      this.#options.onAccounting?.(accounting);
    });
  }
}

/**
 * Lists the records that match. They are parsed in parallel, but no faster than they are read.
 *
 * @example
 * for await (const row of rows('access.log', { where: 'status = 5xx', fields: ['time', 'url'] })) console.log(row);
 */
export function rows(inputs: Input | readonly Input[], options: RowsOptions = {}): Rows {
  return new Rows(inputs, options);
}
