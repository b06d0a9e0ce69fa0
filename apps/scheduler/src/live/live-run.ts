import { type Query, type Result, RipsawError, type RowBatches } from '@ripsaw/core';
import { failuresOf } from '@ripsaw/core/base';
import { type Outcome, withinPartial } from '@ripsaw/core/exec';
import { backtracks } from '@ripsaw/core/formats';
import { planQuery } from '@ripsaw/core/plan';
import { findLogEnd } from '../log-end.ts';
import { type Input, type LiveOptions, toList } from '../options.ts';
import { toLiveSettings, toResources } from '../settings.ts';
import { checkIsSame, type SavedQuery, toSavedQuery, toSavedReading } from '../state/saved-query.ts';
import { readState, writeState } from '../state/state-file.ts';
import { StateLock } from '../state/state-lock.ts';
import { openFeed } from './file-feed.ts';
import { LiveScan } from './live-scan.ts';
import { ROUND, type Round, roundsOf } from './rounds.ts';

export interface LiveQuery extends Query, LiveOptions {}

/** Saving takes no more than about one part in this many of the time. */
const WORK_PER_SAVE = 10;

/** A query over logs that are read on from where they were left, in this run or by a saved one. It must be closed. */
export class LiveRun {
  #saveAt: number;
  #saveTook = 0;
  #isSaved = false;
  #isBehind = false;

  /** `takesOpenRecords` is as for a `Tracker`. */
  static async open(
    inputs: Input | readonly Input[],
    options: LiveQuery,
    { follows, takesOpenRecords = false }: { follows: boolean; takesOpenRecords?: boolean },
  ): Promise<LiveRun> {
    // A state may be shown in any output later.
    const planner = planQuery({ ...options, detailed: options.detailed || options.state !== undefined });
    const undated = planner('any');
    const settings = toLiveSettings(options, undated, follows);
    const logEnd = await findLogEnd(toList(inputs), undated, settings);
    const plan = planner('any', [], logEnd);
    const query = { ...toSavedQuery(options, plan), detailed: options.detailed };
    const lock = settings.state === undefined ? undefined : new StateLock(settings.state);
    let live: LiveScan | undefined;
    try {
      const saved = lock?.hasState ? await readState(lock.name) : undefined;
      if (saved)
        checkIsSame(
          `${lock?.name} was saved for another query`,
          { ...saved.query, ...saved.reading },
          { ...query, ...settings.read },
        );
      const history = saved && { ...saved.passed, checkpoints: saved.logs.map(({ checkpoint }) => checkpoint) };
      const feed = openFeed(toList(inputs), settings, { history, takesOpenRecords, leavesOut: lock?.path });
      // A log goes on in its saved format, even if the options no longer have that.
      const hasUserRegex =
        plan.hasUserRegex || (saved?.logs ?? []).some(({ checkpoint }) => backtracks(checkpoint.format));
      const ownPlan = { ...(saved ? withinPartial(plan, saved.partial) : plan), hasUserRegex };
      live = new LiveScan(feed, planner, ownPlan, { ...settings, resources: toResources(options, ownPlan) });
      for (const { checkpoint, tally } of saved?.logs ?? []) live.totals.accountOf(checkpoint, tally);
      if (saved) live.totals.driver.aggregation.mergeStandalone(saved.partial);
      return new LiveRun(live, query, lock, logEnd);
    } catch (error) {
      lock?.release();
      await live?.close();
      throw error;
    }
  }

  private constructor(
    readonly live: LiveScan,
    readonly query: SavedQuery & Pick<Query, 'detailed'>,
    readonly lock: StateLock | undefined,
    /** What gave the query's clock readings their day. */
    readonly logEnd: number | undefined,
  ) {
    this.#saveAt = performance.now() + live.settings.saveInterval;
  }

  /** Yields after each round, with whether it read anything. `tap` sees each outcome. */
  async *rounds(tap?: (outcome: Outcome, round: Round) => unknown): AsyncGenerator<Round & { hasNews: boolean }> {
    const { live } = this;
    const { feed, settings } = live;
    const { lines } = live.totals.driver.accounting.total;
    const linesBefore = lines.total;
    let openBytes = 0;
    for await (const round of roundsOf(feed, settings, (isPast) => (isPast ? this.#saveInterval : ROUND))) {
      let hasNews = false;
      for await (const outcome of live.scan(round)) {
        hasNews = true;
        await tap?.(outcome, round);
        if (round.isPast)
          settings.onProgress?.({ ...feed.progress, lines: lines.total - linesBefore, workers: live.executor.workers });
      }
      const wereOpen = openBytes;
      openBytes = feed.checkpoints.reduce((sum, { openRecord }) => sum + openRecord.length, 0);
      hasNews ||= openBytes !== wereOpen;
      this.#isBehind = round.isBehind;
      try {
        live.checkFormats();
      } catch (error) {
        // A file that is not reached yet may have the field. Until then, nothing is saved.
        if (!round.isBehind || settings.stopSignal?.aborted) throw error;
        continue;
      }
      this.#isSaved &&= !hasNews;
      if ((settings.follows || round.isBehind) && !this.#isSaved && (round.isPast || performance.now() >= this.#saveAt))
        await this.#save();
      yield { ...round, hasNews };
    }
    const statuses = feed.statuses();
    const failures = failuresOf(statuses);
    if (failures.length > 0 && failures.length === statuses.length && feed.checkpoints.length === 0)
      throw new RipsawError('input', failures.join('\n'));
    await this.#save();
  }

  withResult<Outcome>(use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>): Promise<Outcome> {
    const { totals, feed, sideExecutor } = this.live;
    const warnAndUse = (result: Result<RowBatches>) => {
      if (this.#isBehind) result.warnings.push('the logs have more lines, which were not read yet.');
      return use(result);
    };
    return totals.withResult(feed.statuses(), this.query, warnAndUse, sideExecutor);
  }

  async close(): Promise<void> {
    this.lock?.release();
    await this.live.close();
  }

  get #saveInterval(): number {
    return Math.max(this.live.settings.saveInterval, this.#saveTook * WORK_PER_SAVE);
  }

  async #save(): Promise<void> {
    if (!this.lock) return;
    const startedAt = performance.now();
    const { totals, feed, settings } = this.live;
    const { checkpoints, ...passed } = feed.history;
    const { detailed: _, ...query } = this.query;
    this.lock.check();
    await writeState(this.lock.name, {
      query,
      reading: toSavedReading(settings.read),
      passed,
      logs: checkpoints.map((checkpoint) => ({ checkpoint, tally: totals.tallyOf(checkpoint) })),
      partial: totals.driver.aggregation.toStandalonePartial(),
    });
    this.#isSaved = true;
    this.#saveTook = performance.now() - startedAt;
    this.#saveAt = performance.now() + this.#saveInterval;
  }
}
