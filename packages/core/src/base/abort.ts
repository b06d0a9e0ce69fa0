import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';

/** Aborts when its parent does, and can be aborted alone. `AbortSignal.any` would leak on Node 20. */
export class Stop extends AbortController {
  constructor(parent?: AbortSignal) {
    super();
    setMaxListeners(0, this.signal);
    const follow = () => this.abort(parent?.reason);
    this.signal.addEventListener('abort', () => parent?.removeEventListener('abort', follow));
    if (parent?.aborted) follow();
    else parent?.addEventListener('abort', follow);
  }
}

/** Stops waiting on an abort, for a promise that may never settle. */
export function unlessAborted<Result>(promise: Result | PromiseLike<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return Promise.resolve(promise);
  return new Promise((resolve, reject) => {
    const onAbort = () => reject(signal.reason);
    Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', onAbort));
    if (signal.aborted) onAbort();
    else signal.addEventListener('abort', onAbort);
  });
}

/** In milliseconds. */
const LONGEST_BUSY = 20;

/** Lets the event loop turn now and then during long work, so that a signal or an abort is noticed. */
export class Pacer {
  // Not `performance`, which takes each thread 2 ms to load.
  #turnedAt = Date.now();

  get isDue(): boolean {
    return Math.abs(Date.now() - this.#turnedAt) > LONGEST_BUSY;
  }

  async pause(signal?: AbortSignal): Promise<void> {
    if (this.isDue) {
      await setImmediate();
      this.#turnedAt = Date.now();
    }
    signal?.throwIfAborted();
  }
}
