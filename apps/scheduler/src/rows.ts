import type { Accounting, Row } from '@ripsaw/core';
import { RowArranger } from '@ripsaw/core/exec';
import { IDLE_TIMEOUT, parseJson } from '@ripsaw/core/formats';
import { maySeek, type Planner, planRows } from '@ripsaw/core/plan';
import { type Input, type RowsOptions, toList } from './options.ts';
import { PoolExecutor } from './pool/pool-executor.ts';
import { released, rowsFor } from './row-output.ts';
import { Scan } from './scan.ts';
import { toSettings } from './settings.ts';
import { mayMerge, mergedByTime, stepsByTime } from './time-order.ts';

/** The matching records, in the order of the input unless they are sorted. Each way of reading them is a pass of its own. */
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

  /** Whole lines, straight from the workers: JSON, as they were logged, or laid out for people. */
  async *bytes(encoding: 'ndjson' | 'raw' | 'pretty'): AsyncGenerator<Uint8Array> {
    const { follow, limit } = this.#options;
    const planner = planRows(this.#options, encoding);
    yield* follow && limit !== 0 ? this.#followed(planner) : this.#scanned(planner);
  }

  async *#scanned(planner: Planner): AsyncGenerator<Uint8Array> {
    const { limit, tail, onAccounting } = this.#options;
    const settings = toSettings(this.#options, planner([]));
    const scansTwice = (tail !== undefined && maySeek(planner([]))) || mayMerge(planner([]));
    const scan = new Scan(settings, new PoolExecutor(settings.resources, scansTwice));
    try {
      const { inputs, plan } = await scan.open(toList(this.#inputs), planner, IDLE_TIMEOUT);
      const rows = rowsFor(plan, inputs, this.#options);
      const steps = limit === undefined && mayMerge(plan) ? await stepsByTime(scan, inputs, plan) : undefined;
      const { driver, outcomes } = scan.start(inputs, { ...plan, rows }, { tasks: steps?.map(({ task }) => task) });
      if (inputs.some((input) => 'unread' in input)) onAccounting?.(driver.accounting.summarise(false));
      const arranger = new RowArranger(rows, limit, driver.storage);
      let isWhole = false;
      try {
        if (limit === 0) return;
        if (steps) yield* mergedByTime(outcomes, steps);
        else
          for await (const { task, report } of outcomes) {
            yield* arranger.add(task.input, report.tally.output);
            if (arranger.isDone) return;
          }
        isWhole = true;
        yield* released(arranger, settings.signal);
      } finally {
        this.accounting = driver.accounting.summarise(isWhole);
      }
    } finally {
      await scan.close();
    }
  }

  async *#followed(planner: Planner): AsyncGenerator<Uint8Array> {
    const { followRows } = await import('./live/follow-rows.ts');
    const onAccounting = (accounting: Accounting) => {
      this.accounting = accounting;
      this.#options.onAccounting?.(accounting);
    };
    yield* followRows(toList(this.#inputs), planner, { ...this.#options, onAccounting });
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
