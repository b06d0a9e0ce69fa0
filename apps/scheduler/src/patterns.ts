import type { Result, RowBatches } from '@ripsaw/core';
import { collectResult } from '@ripsaw/core/base';
import { type PatternsQuery, planPatterns, templatesResult } from '@ripsaw/core/insight';
import { paced } from './analyze.ts';
import { type Input, type RunOptions, toList } from './options.ts';
import { PoolExecutor } from './pool/pool-executor.ts';
import { Scan } from './scan.ts';
import { toSettings } from './settings.ts';

export interface PatternsOptions extends PatternsQuery, RunOptions {}

/** Like `patterns`, for more templates than can be held. `use` gets their rows in batches, as that of `withResult` does. */
export async function withPatterns<Outcome>(
  inputs: Input | readonly Input[],
  options: PatternsOptions,
  use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const planner = planPatterns(options);
  const [list, settings] = [toList(inputs), toSettings(options, planner([]))];
  const { signal } = settings;
  const scan = new Scan(settings, new PoolExecutor(settings.resources));
  try {
    const opened = await scan.open(list, planner);
    const { driver, outcomes } = scan.start(opened.inputs, opened.plan);
    for await (const _ of outcomes);
    const merged = { ...driver.accounting.summarise(true), tables: await driver.finish(signal) };
    const result = await templatesResult(merged, options, driver.storage, signal);
    return await use({ ...result, tables: paced(result.tables, signal) });
  } finally {
    await scan.close();
  }
}

/**
 * Joins the messages of logs into templates, and resolves to a result whose one table is `templates`.
 *
 * @example
 * const { tables } = await patterns('app.log', { sort: 'newest', top: 10 });
 */
export function patterns(inputs: Input | readonly Input[], options: PatternsOptions = {}): Promise<Result> {
  return withPatterns(inputs, options, collectResult);
}
