import type { Result } from '@ripsaw/core';
import { collectResult, usageError } from '@ripsaw/core/base';
import type { Input } from '../options.ts';
import { type AlertEvent, AlertWatch } from './alert-watch.ts';
import { type LiveQuery, LiveRun } from './live-run.ts';

export interface FollowOptions extends LiveQuery {
  /** A condition on aggregates, such as `count > 10`. With `by`, it is tested for each group. */
  alert?: string;
  /** How far back an alert looks: milliseconds, or text. `1m` by default. */
  window?: number | string;
}

export interface Update extends Result {
  /** Those that fired or resolved since the last update, if there is an `alert`. */
  alerts?: AlertEvent[];
}

/** Making results takes no more than about one part in this many of the time. */
const WORK_PER_RESULT = 5;

export async function* followResults(inputs: Input | readonly Input[], options: FollowOptions): AsyncGenerator<Update> {
  if (options.alert === undefined && options.window !== undefined) throw usageError('A window is for an alert.');
  const watchFor = (logEnd?: number) =>
    options.alert === undefined ? undefined : new AlertWatch(options.alert, options, logEnd);
  // A faulty alert is refused before any log is opened.
  let watch = watchFor();
  const run = await LiveRun.open(inputs, options, { follows: true, takesOpenRecords: watch !== undefined });
  if (run.logEnd !== undefined) watch = watchFor(run.logEnd);
  const { feed, sideExecutor } = run.live;
  const update = async (alerts?: AlertEvent[]): Promise<Update> => ({
    ...(await run.withResult(collectResult)),
    ...(alerts && { alerts }),
  });
  try {
    let [isStale, dueAt, shownTroubles] = [true, 0, ''];
    for await (const { isPast, isBehind, hasNews } of run.rounds((outcome, round) =>
      watch?.add(outcome, round.isPast, sideExecutor),
    )) {
      if (isPast && isBehind) continue;
      const alerts = await watch?.check(sideExecutor);
      const troubles = feed
        .statuses()
        .flatMap(({ error, warning }) => error ?? warning ?? [])
        .join();
      isStale ||= hasNews || troubles !== shownTroubles;
      const startedAt = performance.now();
      const isEnding = options.stopSignal?.aborted || feed.isEnded;
      if (!alerts?.length && (!isStale || startedAt < dueAt || isEnding)) continue;
      const next = await update(alerts);
      [isStale, dueAt, shownTroubles] = [
        false,
        startedAt + (performance.now() - startedAt) * WORK_PER_RESULT,
        troubles,
      ];
      yield next;
    }
    yield await update(watch && []);
  } finally {
    await run.close();
    await watch?.close();
  }
}
