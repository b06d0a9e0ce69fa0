import type { Query, Result, RowBatches } from '@ripsaw/core';
import { emptyTally, pick } from '@ripsaw/core/base';
import type { PartialResult, Tables } from '@ripsaw/core/exec';
import { buildFormat } from '@ripsaw/core/formats';
import { isSummary, type Plan, planQuery } from '@ripsaw/core/plan';
import type { RunOptions } from '../options.ts';
import type { SavedLog } from '../state/state-file.ts';
import { Accounts } from './accounts.ts';
import type { Standing } from './feed.ts';
import { RoundScanner } from './round-scanner.ts';
import { ScratchScanner } from './scratch-scanner.ts';

/** Leaves of a summary that was planned for any format what one planned for these would have. */
function narrowed(tables: Tables, plan: Plan): Result<RowBatches>['tables'] {
  const kept = plan.tables.filter(({ name }) => tables[name]);
  return Object.fromEntries(
    kept.map(({ name, keys, aggregates }) => {
      const columns = [...keys.map(({ field }) => field), ...aggregates.map((aggregate) => aggregate.name)];
      const rows = Array.from(tables[name].rows, (batch) => batch.map((row) => pick(row, columns)));
      return [name, { ...tables[name], columns, rows }];
    }),
  );
}

/** The aggregates and the accounts of logs that may grow. Its plan suits any format, because more files may come. */
export class Totals {
  readonly accounts: Accounts;
  readonly scanner: RoundScanner;

  constructor(
    readonly plan: Plan,
    options: RunOptions,
  ) {
    this.accounts = new Accounts(plan);
    this.scanner = new RoundScanner(plan, options);
  }

  addSaved(logs: SavedLog[], partial: PartialResult): void {
    for (const { place, tally } of logs) this.accounts.tallies.set(place, tally);
    this.scanner.local.scanner.aggregation.mergeStandalone(partial);
  }

  toPartial(): PartialResult {
    return this.scanner.local.scanner.aggregation.toStandalonePartial();
  }

  /** The result so far, from a copy. Records that may yet get more lines count in it, as they would in a plain run. */
  async withResult<Outcome>(
    standings: Standing[],
    query: Query,
    use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>,
  ): Promise<Outcome> {
    const copy = new ScratchScanner(this.plan, this.scanner.storage.memory);
    try {
      copy.aggregation.merge(this.toPartial());
      const ledger = this.accounts.toLedger(standings);
      for (const [input, { path, place }] of standings.entries()) {
        if (!place?.openRecord.length) continue;
        const { offset: start, openRecord } = place;
        const tally = emptyTally();
        copy.scanBytes(
          { path, format: buildFormat(place.format), start, end: start + openRecord.length },
          tally,
          openRecord,
        );
        ledger.add({ input }, { tally, bytes: openRecord.length });
      }
      const tables = copy.aggregation.finish(ledger.lines.matched);
      const formats = standings.flatMap(({ place }) => (place ? buildFormat(place.format) : []));
      const shown = isSummary(query)
        ? narrowed(tables, planQuery({ detailed: query.detailed })([...new Set(formats)]))
        : tables;
      return await use({ ...ledger.close(true), tables: shown });
    } finally {
      copy.close();
    }
  }
}
