import type { Query, Result, Row, RowBatches } from '@ripsaw/core';
import { pick, plural } from '@ripsaw/core/base';
import { isSummary, withAlert } from '@ripsaw/core/plan';
import { type Alert, parseAlert } from '@ripsaw/scheduler';
import { EXIT } from '../exit.ts';
import type { Flags } from '../flags.ts';
import { say } from '../messages.ts';
import type { Output } from '../output.ts';
import { usualTop } from '../showing.ts';
import { describeAlert } from './describe.ts';
import { Notifier } from './notifier.ts';

const NAMED_GROUPS = 20;

/** Tests an alert on every group of a whole result, also on those that are not shown. */
export class ResultTest {
  /** The user's query, widened to all groups and to the aggregates that the alert names. */
  readonly query: Query;
  readonly #alert: Alert;
  readonly #notifier: Notifier | undefined;
  readonly #shownRows: number;
  readonly #lines: string[] = [];
  #holding = 0;

  constructor(
    readonly text: string,
    readonly flags: Flags,
    inputs: string[],
    output: Output,
  ) {
    this.#alert = parseAlert(text, flags);
    this.#notifier = flags.notify === undefined ? undefined : new Notifier(flags.notify, inputs, say);
    const agg = withAlert(flags.agg ?? ['count'], this.#alert);
    const staysSummary = isSummary(flags) && agg.length === 1;
    this.query = staysSummary ? { top: flags.top ?? usualTop(output, flags) } : { agg, top: 0 };
    this.#shownRows =
      (staysSummary ? 0 : (flags.top ?? usualTop(output, { ...flags, agg }))) || Number.POSITIVE_INFINITY;
  }

  /** The rows are tested as they are read. */
  watching(result: Result<RowBatches>, by: readonly string[] = []): Result<RowBatches> {
    const name = result.tables.result ? 'result' : 'totals';
    const table = result.tables[name];
    const rows = this.#tested(table.rows, table.columns.slice(0, by.length));
    return { ...result, tables: { ...result.tables, [name]: { ...table, rows } } };
  }

  async report(signal: AbortSignal): Promise<void> {
    const unnamed = this.#holding - this.#lines.length;
    for (const line of [...this.#lines, ...(unnamed > 0 ? [`and for ${plural(unnamed, 'more group')}`] : [])]) {
      say(line);
      this.#notifier?.add(line);
    }
    if (this.#holding > 0) process.exitCode = EXIT.alerted;
    await this.#notifier?.close(signal);
  }

  async *#tested(batches: RowBatches, keys: string[]): AsyncGenerator<Row[]> {
    let left = this.#shownRows;
    for await (const rows of batches) {
      for (const row of rows.filter(this.#alert.holdsFor)) {
        if (this.#holding++ < NAMED_GROUPS)
          this.#lines.push(
            describeAlert(
              this.text,
              { state: 'firing', group: pick(row, keys), values: pick(row, this.#alert.aggregates) },
              undefined,
              this.flags,
            ),
          );
      }
      if (left > 0) yield rows.slice(0, left);
      left -= rows.length;
    }
  }
}
