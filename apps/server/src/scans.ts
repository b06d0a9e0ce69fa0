// The limits on scans: how many at once, and how long each.
import type { ServerResponse } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { humanDuration } from '@ripsaw/report';
import { Refusal } from './refusal.ts';

/** A scan that was just cancelled needs a moment to free its slot. In milliseconds. */
const WAIT_FOR_A_SLOT = 500;
const POLL_INTERVAL = 10;

export interface Scan {
  /** Aborts when the client leaves or the time is up. */
  signal: AbortSignal;
  /** Stops the clock while the client takes each piece, so that a slow one can still get all of a long export. */
  paced<Piece>(pieces: AsyncIterable<Piece>): AsyncGenerator<Piece>;
  /** For a scan that follows, and so has no end. */
  stopClock(): void;
}

export class Scans {
  #running = 0;

  constructor(
    readonly most: number,
    readonly milliseconds: number,
  ) {}

  async run(response: ServerResponse, work: (scan: Scan) => Promise<unknown>): Promise<void> {
    for (let waited = 0; this.#running >= this.most; waited += POLL_INTERVAL) {
      if (waited >= WAIT_FOR_A_SLOT) {
        response.setHeader('retry-after', 1);
        throw new Refusal(429, `The limit is ${this.most} scans at once. Try again, or raise --max-scans.`);
      }
      await delay(POLL_INTERVAL);
    }
    if (response.destroyed) return;

    const stop = new AbortController();
    const tooLong = new Refusal(
      504,
      `The query took longer than the limit of ${humanDuration(this.milliseconds)}. Narrow it, or raise --timeout.`,
    );
    let [left, startedAt] = [this.milliseconds, performance.now()];
    let timer = setTimeout(() => stop.abort(tooLong), left);
    const restart = (onEnd: () => void, milliseconds: number) => {
      clearTimeout(timer);
      if (Number.isFinite(milliseconds)) timer = setTimeout(onEnd, milliseconds);
    };
    const limit = this.milliseconds;
    async function* paced<Piece>(pieces: AsyncIterable<Piece>): AsyncGenerator<Piece> {
      for await (const piece of pieces) {
        left -= performance.now() - startedAt;
        // A client that takes nothing for that long would hold its slot for ever.
        restart(() => response.destroy(), limit);
        yield piece;
        if (left <= 0) throw tooLong;
        startedAt = performance.now();
        restart(() => stop.abort(tooLong), left);
      }
    }

    const stopClock = () => {
      left = Number.POSITIVE_INFINITY;
      clearTimeout(timer);
    };

    response.once('close', () => stop.abort());
    this.#running++;
    try {
      await work({ signal: stop.signal, paced, stopClock });
    } catch (error) {
      if (!response.destroyed) throw error;
    } finally {
      clearTimeout(timer);
      stop.abort();
      this.#running--;
    }
  }
}
