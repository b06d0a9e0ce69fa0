import { type Query, type Result, RipsawError, type RowBatches } from '@ripsaw/core';
import { recordsIn, usageError } from '@ripsaw/core/base';
import { overlap } from '@ripsaw/core/follow';
import { Totals } from '../live/totals.ts';
import type { RunOptions } from '../options.ts';
import { checkIsSame, planOf, type SavedQuery } from './saved-query.ts';
import { readState, type SavedLog } from './state-file.ts';

export interface MergeOptions extends Pick<Query, 'sort' | 'detailed'>, Pick<RunOptions, 'memory'> {
  /** As a function, it gets the saved query. */
  top?: number | ((query: Query) => number | undefined);
}

/** Logs that have only a header so far may be alike without being one. */
const hasRecords = ({ place, tally: { lines } }: SavedLog) =>
  recordsIn(lines) + lines.rejected + place.openRecord.length > 0;

export async function mergeStates<Outcome>(
  states: readonly string[],
  options: MergeOptions,
  use: (result: Result<RowBatches>, query: Pick<Query, 'by' | 'agg' | 'tz'>) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const all: (SavedLog & { state: string })[] = [];
  let first: { query: SavedQuery; totals: Totals } | undefined;
  try {
    for (const state of states) {
      const { query, logs, partial } = await readState(state);
      const top = typeof options.top === 'function' ? options.top(query) : options.top;
      first ??= { query, totals: new Totals(planOf(query, { ...options, top }), { memory: options.memory }) };
      checkIsSame(`${state} was saved for another query than ${states[0]}`, query, first.query);
      const earlier = all.filter(hasRecords);
      for (const { place } of logs.filter(hasRecords)) {
        const twin = earlier.find((other) => overlap(other.place, place));
        if (twin)
          throw new RipsawError(
            'input',
            `${twin.state} and ${state} cover the same bytes, which would count twice: ${twin.place.path} in one is ${place.path} in the other.`,
          );
      }
      for (const log of logs) all.push({ ...log, state });
      first.totals.addSaved(logs, partial);
    }
    if (!first) throw usageError('There is no state to merge.');
    const { by, agg, tz } = first.query;
    const standings = all.map(({ place }) => ({ path: place.path, place }));
    return await first.totals.withResult(standings, { by, agg, detailed: options.detailed }, (result) =>
      use(result, { by, agg, tz }),
    );
  } finally {
    await first?.totals.scanner.close();
  }
}
