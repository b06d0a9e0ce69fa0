import { type Query, type Result, RipsawError, type RowBatches } from '@ripsaw/core';
import { failuresOf, toMilliseconds } from '@ripsaw/core/base';
import type { Entry } from '@ripsaw/core/follow';
import { buildFormat } from '@ripsaw/core/formats';
import { type Planner, planFor, planQuery } from '@ripsaw/core/plan';
import type { Input, LiveOptions } from '../options.ts';
import { checkIsSame, readingOf, toSavedQuery } from '../state/saved-query.ts';
import { readState, writeState } from '../state/state-file.ts';
import { StateLock } from '../state/state-lock.ts';
import type { Feed } from './feed.ts';
import { openFeed } from './file-feed.ts';
import { type Round, roundsOf } from './rounds.ts';
import { Totals } from './totals.ts';

export interface LiveQuery extends Query, LiveOptions {}

/** In milliseconds: while lines come faster than they are read, results still show this often. */
export const ROUND = 500;
/** Saving takes no more than about one part in this many of the time. */
const WORK_PER_SAVE = 10;

/** Whether the query suits the formats that have been met. */
export function checkFormats(planner: Planner, { places }: Feed): void {
  planFor(
    planner,
    places.map(({ path, format }) => ({ path, format: buildFormat(format) })),
  );
}

/** A query over logs that are read on from where they were left, in this run or by a saved one. It must be closed. */
export class LiveRun {
  readonly feed: Feed;
  readonly #totals: Totals;
  readonly #options: LiveQuery;
  readonly #planner: Planner;
  readonly #checkpoint: number;
  readonly #lock: StateLock | undefined;
  #saveAt: number;
  #saveTook = 0;
  #isSaved = false;
  #isBehind = false;

  static async open(inputs: Input | readonly Input[], options: LiveQuery, follows: boolean): Promise<LiveRun> {
    // A state may be shown in any output later.
    const planner = planQuery({ ...options, detailed: options.detailed || options.state !== undefined });
    const plan = planner('any');
    const checkpoint = toMilliseconds('The time between checkpoints', options.checkpoint ?? '5s');
    const lock = options.state === undefined ? undefined : new StateLock(options.state);
    try {
      const saved = lock?.hasState ? await readState(lock.name) : undefined;
      if (lock && saved) {
        const query = toSavedQuery(options, plan);
        checkIsSame(
          `${lock.name} was saved for another query`,
          { ...saved.query, ...saved.reading },
          { ...query, ...readingOf(options) },
        );
      }
      const feed = openFeed(inputs, {
        ...options,
        follows,
        history: saved && { ...saved.passed, places: saved.logs.map(({ place }) => place) },
        takesOpenRecords: follows && 'alert' in options && options.alert !== undefined,
        leavesOut: lock?.path,
      });
      const totals = new Totals(plan, options);
      if (saved) totals.addSaved(saved.logs, saved.partial);
      return new LiveRun(feed, totals, options, planner, checkpoint, lock, follows);
    } catch (error) {
      lock?.release();
      throw error;
    }
  }

  private constructor(
    feed: Feed,
    totals: Totals,
    options: LiveQuery,
    planner: Planner,
    checkpoint: number,
    lock: StateLock | undefined,
    readonly follows: boolean,
  ) {
    this.feed = feed;
    this.#totals = totals;
    this.#options = options;
    this.#planner = planner;
    this.#checkpoint = checkpoint;
    this.#lock = lock;
    this.#saveAt = performance.now() + checkpoint;
  }

  /** Yields after each round, with whether it read anything. `tap` sees each entry before it is scanned. */
  async *rounds(tap?: (entry: Entry, round: Round) => void): AsyncGenerator<Round & { hasNews: boolean }> {
    const { feed, follows } = this;
    const { scanner, accounts } = this.#totals;
    const lengthOf = (isPast: boolean) => (isPast ? Math.max(this.#checkpoint, this.#saveTook * WORK_PER_SAVE) : ROUND);
    let [checkedPlaces, openBytes] = [0, 0];
    for await (const round of roundsOf(feed, { ...this.#options, follows, lengthOf })) {
      async function* tapped(): AsyncGenerator<Entry> {
        for await (const entry of round.entries) {
          tap?.(entry, round);
          yield entry;
        }
      }
      let hasNews = false;
      for await (const [{ place }, tally] of scanner.scan(tapped(), feed.blocks)) {
        accounts.add(place, tally);
        accounts.checkStrict();
        hasNews = true;
        if (round.isPast)
          this.#options.onProgress?.({ ...feed.progress, lines: accounts.lines, workers: scanner.workers });
      }
      const wereOpen = openBytes;
      openBytes = feed.places.reduce((sum, { openRecord }) => sum + openRecord.length, 0);
      hasNews ||= openBytes !== wereOpen;
      this.#isBehind = round.isBehind;
      try {
        if (feed.places.length > checkedPlaces) checkFormats(this.#planner, feed);
        checkedPlaces = feed.places.length;
      } catch (error) {
        // A file that is not reached yet may have the field. Until then, nothing is saved.
        if (!round.isBehind || this.#options.stopSignal?.aborted) throw error;
        continue;
      }
      this.#isSaved &&= !hasNews;
      if ((follows || round.isBehind) && !this.#isSaved && (round.isPast || performance.now() >= this.#saveAt))
        await this.#save();
      yield { ...round, hasNews };
    }
    const standings = feed.standings();
    const failures = failuresOf(standings);
    if (failures.length > 0 && failures.length === standings.length && feed.places.length === 0)
      throw new RipsawError('input', failures.join('\n'));
    await this.#save();
  }

  withResult<Outcome>(use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>): Promise<Outcome> {
    return this.#totals.withResult(this.feed.standings(), this.#options, (result) => {
      if (this.#isBehind) result.warnings.push('the logs have more lines, which were not read yet.');
      return use(result);
    });
  }

  async close(): Promise<void> {
    this.feed.close();
    this.#lock?.release();
    await this.#totals.scanner.close();
  }

  async #save(): Promise<void> {
    if (!this.#lock) return;
    const startedAt = performance.now();
    const totals = this.#totals;
    const { places, ...passed } = this.feed.history;
    this.#lock.check();
    await writeState(this.#lock.name, {
      query: toSavedQuery(this.#options, totals.plan),
      reading: readingOf(this.#options),
      passed,
      logs: places.map((place) => ({ place, tally: totals.accounts.tallyOf(place) })),
      partial: totals.toPartial(),
    });
    this.#isSaved = true;
    this.#saveTook = performance.now() - startedAt;
    this.#saveAt = performance.now() + Math.max(this.#checkpoint, this.#saveTook * WORK_PER_SAVE);
  }
}
