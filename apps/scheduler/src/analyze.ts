import type { Query, Result, Row, RowBatches } from '@ripsaw/core';
import { collectResult, Pacer, usageError } from '@ripsaw/core/base';
import type { Tables } from '@ripsaw/core/exec';
import { planQuery } from '@ripsaw/core/plan';
import { type ClusterOptions, clusterExecutor } from './cluster-option.ts';
import { type Input, type LiveOptions, toList } from './options.ts';
import { PoolExecutor } from './pool/pool-executor.ts';
import { Scan } from './scan.ts';
import { toSettings } from './settings.ts';

export interface AnalyzeOptions extends Query, ClusterOptions, Pick<LiveOptions, 'state' | 'checkpoint'> {}

/** Lets the event loop turn while a long table is read, so that a signal or an abort is noticed. */
export function paced(tables: Tables, signal?: AbortSignal): Result<RowBatches>['tables'] {
  const pacer = new Pacer();
  async function* pacedRows(batches: Iterable<Row[]>): AsyncGenerator<Row[]> {
    for (const rows of batches) {
      yield rows;
      await pacer.pause(signal);
    }
  }
  return Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [name, { ...table, rows: pacedRows(table.rows) }]),
  );
}

/**
 * Like `analyze`, for tables too large to hold: `use` gets a result whose rows come in batches. They can be
 * read once, until the promise that `use` returns has settled.
 *
 * @example
 * await withResult('big.log', { by: ['ip'] }, async ({ tables }) => {
 *   for await (const rows of tables.result.rows) await save(rows);
 * });
 */
export async function withResult<Outcome>(
  inputs: Input | readonly Input[],
  options: AnalyzeOptions,
  use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const { state, cluster } = options;
  if (state !== undefined && cluster !== undefined) throw usageError('A run on a cluster cannot keep a state.');
  if (state !== undefined) return (await import('./live/resume.ts')).resume(inputs, options, use);
  const planner = planQuery(options);
  const [list, settings] = [toList(inputs), toSettings(options, planner([]))];
  const scan = new Scan(
    settings,
    clusterExecutor(options, list, settings.resources) ?? new PoolExecutor(settings.resources),
  );
  try {
    const opened = await scan.open(list, planner);
    const { driver, outcomes } = scan.start(opened.inputs, opened.plan);
    for await (const _ of outcomes);
    return await use({
      ...driver.accounting.summarise(true),
      tables: paced(await driver.finish(settings.signal), settings.signal),
    });
  } finally {
    await scan.close();
  }
}

/**
 * Scans logs on every core, and resolves to the summary, or to the table that `by` and `agg` ask for.
 * An input that fails is marked in the result; the promise rejects only if none can be opened.
 *
 * @example
 * const { tables } = await analyze('access.log', { where: 'status = 5xx', by: ['route'] });
 */
export function analyze(inputs: Input | readonly Input[], options: AnalyzeOptions = {}): Promise<Result> {
  return withResult(inputs, options, collectResult);
}
