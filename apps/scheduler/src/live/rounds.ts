// A live run goes in rounds. Between two, all that was handed out has been scanned, so the totals fit the checkpoints.
import { setTimeout as delay } from 'node:timers/promises';
import { type Entry, POLL_INTERVAL } from '@ripsaw/core/follow';
import type { LiveSettings } from '../settings.ts';
import type { Feed } from './feed.ts';

export interface Round {
  entries: AsyncIterable<Entry>;
  /** Whether it reads what was there at the start. */
  isPast: boolean;
  /** Known once its entries are read: whether its time was up before there were no more. */
  isBehind: boolean;
}

/** In milliseconds: while lines come faster than they are read, results still show this often. */
export const ROUND = 500;
/** In milliseconds. After a stop, a round has this long to read what was written just before it. */
const FINAL_ROUND = 250;
/** Where there are so many files that a poll takes long, polls are rarer, but no rarer than this. */
const MAX_PAUSE = 700;
const PAUSE_PER_POLL = 20;

/** `lengthOf` gives the milliseconds for a round that starts now. */
export async function* roundsOf(
  feed: Feed,
  { follows, signal, stopSignal }: LiveSettings,
  lengthOf = (_isPast: boolean) => ROUND,
): AsyncGenerator<Round> {
  for (let isPast = true; ; isPast = false) {
    const isLast = !follows || stopSignal?.aborted === true;
    const poll = feed.poll(isLast);
    const polledAt = performance.now();
    let isIdle = true;
    async function* entriesOf(round: Omit<Round, 'entries'>): AsyncGenerator<Entry> {
      const [startedAt, length] = [performance.now(), lengthOf(isPast)];
      for (let next = await poll.next(); !next.done; next = await poll.next()) {
        isIdle = false;
        yield next.value;
        round.isBehind = performance.now() - startedAt > (stopSignal?.aborted ? FINAL_ROUND : length);
        if (round.isBehind) return;
      }
    }
    try {
      for (let isBehind = true; isBehind; ) {
        const round = { isPast, isBehind: false };
        yield Object.assign(round, { entries: entriesOf(round) });
        isBehind = round.isBehind;
        if (isBehind && stopSignal?.aborted) return;
      }
    } finally {
      await poll.return(undefined);
    }
    if (isLast || feed.isEnded) return;
    const spent = isIdle ? (performance.now() - polledAt) * PAUSE_PER_POLL : 0;
    if (!feed.waits)
      await delay(Math.min(MAX_PAUSE, Math.max(POLL_INTERVAL, spent)), undefined, { signal: stopSignal }).catch(
        () => {},
      );
    signal?.throwIfAborted();
  }
}
