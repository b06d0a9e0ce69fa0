// A live run goes in rounds. Between two, all that was handed out has been scanned, so the totals fit the places.
import { setTimeout as delay } from 'node:timers/promises';
import { BETWEEN_LOOKS, type Entry } from '@ripsaw/core/follow';
import type { LiveOptions } from '../options.ts';
import type { Feed } from './feed.ts';

export interface Round {
  entries: AsyncIterable<Entry>;
  /** Whether it reads what was there at the start. */
  isPast: boolean;
  /** Known once its entries are read: whether its time was up before there were no more. */
  isBehind: boolean;
}

interface Pacing extends Pick<LiveOptions, 'signal' | 'stopSignal'> {
  follows: boolean;
  /** For a round that starts now, in milliseconds. */
  lengthOf(isPast: boolean): number;
}

/** In milliseconds. After a stop, a round has this long to read what was written just before it. */
const LAST_WORDS = 250;
/** Where there are so many files that a look takes long, looks are rarer, but no rarer than this. */
const MAX_PAUSE = 700;
const PAUSE_PER_LOOK = 20;

export async function* roundsOf(feed: Feed, pacing: Pacing): AsyncGenerator<Round> {
  const { follows, signal, stopSignal } = pacing;
  for (let isPast = true; ; isPast = false) {
    const isLast = !follows || stopSignal?.aborted === true;
    const look = feed.look(isLast);
    const lookedAt = performance.now();
    let isIdle = true;
    async function* entriesOf(round: Omit<Round, 'entries'>): AsyncGenerator<Entry> {
      const [startedAt, length] = [performance.now(), pacing.lengthOf(isPast)];
      for (let next = await look.next(); !next.done; next = await look.next()) {
        isIdle = false;
        yield next.value;
        round.isBehind = performance.now() - startedAt > (stopSignal?.aborted ? LAST_WORDS : length);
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
      await look.return(undefined);
    }
    if (isLast || feed.isEnded) return;
    const spent = isIdle ? (performance.now() - lookedAt) * PAUSE_PER_LOOK : 0;
    if (!feed.waits)
      await delay(Math.min(MAX_PAUSE, Math.max(BETWEEN_LOOKS, spent)), undefined, { signal: stopSignal }).catch(
        () => {},
      );
    signal?.throwIfAborted();
  }
}
