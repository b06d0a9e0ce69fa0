import type { Accounting, Query, Result, RowBatches } from '@ripsaw/core';
import { entryOf, pick, type Tally } from '@ripsaw/core/base';
import type { Tables } from '@ripsaw/core/exec';
import {
  Driver,
  type Executor,
  LineAccounting,
  type Outcome,
  skippedTask,
  type Task,
  THIS_THREAD,
} from '@ripsaw/core/exec';
import { type Checkpoint, type Entry, warnOfSavedFormat } from '@ripsaw/core/follow';
import { buildFormat } from '@ripsaw/core/formats';
import { isSummary, type Plan, planQuery, type TableSpec } from '@ripsaw/core/plan';
import type { InputStatus } from './feed.ts';

const columnsOf = ({ keys, aggregates, measures }: TableSpec) => [
  ...keys.map(({ field }) => field),
  ...(measures ? Object.keys(measures) : aggregates.map(({ name }) => name)),
];

/** Leaves of a summary that was planned for any format what `wanted` has. */
function narrowed(tables: Tables, wanted: Plan): Tables {
  return Object.fromEntries(
    wanted.tables.flatMap((spec) => {
      const table = tables[spec.name];
      const columns = columnsOf(spec).filter((column) => table?.columns.includes(column));
      const rows = Array.from(table?.rows ?? [], (batch) => batch.map((row) => pick(row, columns)));
      if (!table) return [];
      const { measures: _, ...rest } = table;
      const measures = Object.entries(spec.measures ?? {}).filter(([column]) => columns.includes(column));
      return [
        [spec.name, { ...rest, columns, rows, ...(spec.measures && { measures: Object.fromEntries(measures) }) }],
      ];
    }),
  );
}

/** A state that was saved before the summary gained a table or a column cannot give it for the lines that it counted. */
function warnOfLacking(plan: Plan, wanted: Plan): string[] {
  const lacking = wanted.tables.flatMap((spec) => {
    const kept = plan.tables.find(({ name }) => name === spec.name);
    if (!kept) return `the table ${spec.name}`;
    return columnsOf(spec).flatMap((column) =>
      columnsOf(kept).includes(column) ? [] : `the column ${column} of ${spec.name}`,
    );
  });
  if (lacking.length === 0) return [];
  return [
    `The state was saved by an older Ripsaw, so the summary lacks ${lacking.join(', ')}. A new state would have all.`,
  ];
}

const linesAboveOf = ({ from }: Checkpoint) => (from > 0 ? Number.NaN : 0);

/** The aggregates and the line counts of logs that may grow. Its plan suits any format, because more files may come. */
export class Totals {
  readonly driver: Driver;
  readonly #accounts = new Map<Checkpoint, number>();
  /** The path under which the table of files has each log. */
  readonly #countedAs = new Map<Checkpoint, string>();

  constructor(plan: Plan, memory: number) {
    // The totals, a copy of them, and the workers each get a share.
    this.driver = new Driver(plan, { memory: memory / 3 });
  }

  /** The number of a log's account. A new one starts with what an earlier run counted. */
  accountOf(checkpoint: Checkpoint, tally?: Tally): number {
    entryOf(this.#countedAs, checkpoint, () => checkpoint.path);
    return entryOf(this.#accounts, checkpoint, () =>
      this.driver.accounting.open({ path: checkpoint.path, tally, linesAbove: linesAboveOf(checkpoint) }),
    );
  }

  tallyOf(checkpoint: Checkpoint): Tally {
    return this.driver.accounting.accounts[this.accountOf(checkpoint)].tally;
  }

  /** Scans entries. When it ends, the totals fit the checkpoints. */
  async *add(entries: AsyncIterable<Entry>, executor: Executor, signal?: AbortSignal): AsyncGenerator<Outcome> {
    const toTask = ({ checkpoint, ...entry }: Entry): Task => {
      const origin = { input: this.accountOf(checkpoint), path: checkpoint.path };
      if (entry.kind === 'preamble') return { kind: 'counted', ...origin, report: { tally: entry.tally, bytes: 0 } };
      return entry.kind === 'skipped' ? skippedTask(origin, entry, entry.skipped) : { ...entry, ...origin };
    };
    const followRenames = () => this.#followRenames();
    async function* tasks(): AsyncGenerator<Task> {
      let count = 0;
      for await (const entry of entries) {
        // The logs have been looked at by now, and nothing is yet counted under a name that has changed hands.
        if (count++ === 0) followRenames();
        yield toTask(entry);
      }
    }
    yield* this.driver.run(tasks(), executor, signal);
    followRenames();
  }

  /** The line counts so far, with the statuses as the inputs. */
  summarise(statuses: InputStatus[]): Accounting {
    return this.#openAccounts(new LineAccounting(this.driver.plan), statuses).summarise(false);
  }

  /** The result so far, from a copy. Records that may yet get more lines count in it, as they would in a plain run. */
  async withResult<Outcome>(
    statuses: InputStatus[],
    query: Pick<Query, 'by' | 'agg' | 'detailed'>,
    use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>,
    executor = THIS_THREAD,
  ): Promise<Outcome> {
    const { plan, storage } = this.driver;
    // An open record is not yet a reason to fail.
    const copy = new Driver({ ...plan, strict: false }, { memory: storage.memory });
    try {
      copy.aggregation.merge(this.driver.aggregation.toStandalonePartial());
      this.#openAccounts(copy.accounting, statuses);
      const openRecords = statuses.flatMap(({ path, checkpoint }, input): Task[] => {
        if (!checkpoint?.openRecord.length) return [];
        const { format, offset: start, openRecord } = checkpoint;
        return [
          {
            kind: 'block',
            input,
            path,
            format,
            start,
            end: start + openRecord.length,
            bytes: new Uint8Array(openRecord),
          },
        ];
      });
      for await (const _ of copy.run(openRecords, executor));
      const result = { ...copy.accounting.summarise(true), tables: await copy.finish() };
      if (!isSummary(query)) return await use(result);
      const formats = statuses.flatMap(({ checkpoint }) => (checkpoint ? buildFormat(checkpoint.format) : []));
      const wanted = planQuery({ detailed: query.detailed })([...new Set(formats)]);
      result.warnings.push(...warnOfLacking(plan, wanted));
      return await use({ ...result, tables: narrowed(result.tables, wanted) });
    } finally {
      await copy.close();
    }
  }

  /** A rotated log takes its row in the table of files with it. */
  #followRenames(): void {
    const renamed = new Map<string, string>();
    for (const [checkpoint, path] of this.#countedAs) {
      if (checkpoint.path === path) continue;
      renamed.set(path, checkpoint.path);
      this.#countedAs.set(checkpoint, checkpoint.path);
    }
    if (renamed.size > 0) this.driver.aggregation.renameInputs(renamed);
  }

  #openAccounts(accounting: LineAccounting, statuses: InputStatus[]): LineAccounting {
    for (const { checkpoint, ...status } of statuses) {
      const read = checkpoint && {
        format: buildFormat(checkpoint.format).name,
        spec: checkpoint.format,
        formatWarning: warnOfSavedFormat(checkpoint),
        bytes: checkpoint.offset - checkpoint.from,
        tally: this.tallyOf(checkpoint),
        linesAbove: linesAboveOf(checkpoint),
      };
      accounting.open({
        ...status,
        ...read,
        isUnlisted: !read && status.error === undefined && status.warning !== undefined,
      });
    }
    return accounting;
  }
}
