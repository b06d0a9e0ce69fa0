import { setTimeout as delay } from 'node:timers/promises';

/** One job at a time, in the order of asking. Two on the same threads would only push each other out of the cache. */
export class Mutex {
  #last: Promise<unknown> = Promise.resolve();

  /** Resolves to a function that releases it, or to undefined if it is not free within `milliseconds`. */
  async acquire(milliseconds: number): Promise<(() => void) | undefined> {
    const earlier = this.#last;
    let end = () => {};
    const ended = new Promise<void>((resolve) => (end = resolve));
    this.#last = earlier.then(() => ended);
    if (await Promise.race([earlier.then(() => true), delay(milliseconds, false, { ref: false })])) return end;
    end();
    return undefined;
  }
}
