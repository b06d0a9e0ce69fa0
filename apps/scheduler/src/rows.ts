import type { Accounting, Row, RowsQuery } from '@ripsaw/core';
import type { Tally } from '@ripsaw/core/base';
import { PATIENCE, parseJson } from '@ripsaw/core/formats';
import { type Planner, planRows } from '@ripsaw/core/plan';
import type { Input, LiveOptions, RunOptions } from './options.ts';
import { Run } from './run.ts';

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
    for await (const { output } of this.#options.follow && left > 0
      ? this.#followed(planner)
      : this.#scanned(planner)) {
      for (const { bytes, ends } of output) {
        yield left < ends.length ? bytes.subarray(0, ends[left - 1]) : bytes;
        left -= ends.length;
        if (left <= 0) return;
      }
    }
  }

  async *#scanned(planner: Planner): AsyncGenerator<Tally> {
    const run = new Run(this.#options);
    try {
      const sources = await run.open(this.#inputs, { patience: PATIENCE });
      const ledger = run.plan(sources, planner);
      let isWhole = false;
      try {
        if (this.#options.limit === 0) return;
        yield* run.scan(sources, ledger);
        isWhole = true;
      } finally {
        this.accounting = ledger.close(isWhole);
      }
    } finally {
      await run.close();
    }
  }

  async *#followed(planner: Planner): AsyncGenerator<Tally> {
    const { followRows } = await import('./live/follow-rows.ts');
    yield* followRows(this.#inputs, planner, this.#options, (accounting) => {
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
