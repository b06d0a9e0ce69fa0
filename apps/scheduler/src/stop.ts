import { setMaxListeners } from 'node:events';

/** Aborts when its parent does, and can be aborted alone. `AbortSignal.any` would leak on Node 20. */
export class Stop extends AbortController {
  constructor(parent: AbortSignal | undefined) {
    super();
    setMaxListeners(0, this.signal);
    const follow = () => this.abort(parent?.reason);
    this.signal.addEventListener('abort', () => parent?.removeEventListener('abort', follow));
    if (parent?.aborted) follow();
    else parent?.addEventListener('abort', follow);
  }
}
