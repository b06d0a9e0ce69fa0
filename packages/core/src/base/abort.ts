import { setMaxListeners } from 'node:events';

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
