import { type Query, type Result, RipsawError, type RowBatches } from '@ripsaw/core';
import { entryOf, recordsIn, usageError } from '@ripsaw/core/base';
import { withinPartial } from '@ripsaw/core/exec';
import { type Checkpoint, keyOf, overlap } from '@ripsaw/core/follow';
import { statusesOfSaved } from '../live/feed.ts';
import { Totals } from '../live/totals.ts';
import type { RunOptions } from '../options.ts';
import { toResources } from '../settings.ts';
import { checkIsSame, planOf } from './saved-query.ts';
import type { SavedLog, State } from './state.ts';
import { readState } from './state-file.ts';

export interface MergeOptions extends Pick<Query, 'having' | 'sort' | 'detailed'>, Pick<RunOptions, 'memory'> {
  /** As a function, it gets the saved query. */
  top?: number | ((query: Query) => number | undefined);
}

/** Logs that have only a header so far may be alike without being one. */
const hasRecords = ({ checkpoint, tally: { lines } }: SavedLog) =>
  recordsIn(lines) + lines.rejected + checkpoint.openRecord.length > 0;

/** Reads states one at a time, and refuses one that cannot be added to those before it. */
async function* compatibleStates(paths: readonly string[]): AsyncGenerator<State> {
  const byHead = new Map<string, { path: string; checkpoint: Checkpoint }[]>();
  const alikeWith = ({ head }: Checkpoint) => entryOf(byHead, keyOf(head), () => []);
  let first: State['query'] | undefined;
  for (const path of paths) {
    const state = await readState(path);
    first ??= state.query;
    checkIsSame(`${path} was saved for another query than ${paths[0]}`, state.query, first);
    const checkpoints = state.logs.filter(hasRecords).map(({ checkpoint }) => checkpoint);
    for (const checkpoint of checkpoints) {
      const twin = alikeWith(checkpoint).find((other) => overlap(other.checkpoint, checkpoint));
      if (twin)
        throw new RipsawError(
          'input',
          `${twin.path} and ${path} cover the same bytes, which would count twice: ${twin.checkpoint.path} in one is ${checkpoint.path} in the other.`,
        );
    }
    for (const checkpoint of checkpoints) alikeWith(checkpoint).push({ path, checkpoint });
    yield state;
  }
}

export async function mergeStates<Outcome>(
  paths: readonly string[],
  { having, top, sort, detailed, memory }: MergeOptions,
  use: (result: Result<RowBatches>, query: Pick<Query, 'by' | 'agg' | 'tz'>) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const resources = toResources({ memory });
  const logs: SavedLog[] = [];
  let merged: { query: State['query']; totals: Totals } | undefined;
  try {
    for await (const { query, logs: own, partial } of compatibleStates(paths)) {
      const before = merged?.totals.driver;
      const plan = withinPartial(
        before?.plan ?? planOf(query, { having, sort, top: typeof top === 'function' ? top(query) : top }),
        partial,
      );
      // An older state may lack some of the summary, which the sum then lacks too.
      if (!merged || JSON.stringify(plan) !== JSON.stringify(before?.plan)) {
        merged = { query, totals: new Totals(plan, resources.memory) };
        if (before) merged.totals.driver.aggregation.mergeStandalone(before.aggregation.toStandalonePartial());
        await before?.close();
      }
      merged.totals.driver.aggregation.mergeStandalone(partial);
      for (const log of own) logs.push(log);
    }
    if (!merged) throw usageError('There is no state to merge.');
    const { by, agg, tz } = merged.query;
    for (const { checkpoint, tally } of logs) merged.totals.accountOf(checkpoint, tally);
    const statuses = statusesOfSaved(logs.map(({ checkpoint }) => checkpoint));
    return await merged.totals.withResult(statuses, { by, agg, detailed }, (result) => use(result, { by, agg, tz }));
  } finally {
    await merged?.totals.driver.close();
  }
}
