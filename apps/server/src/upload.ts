import type { IncomingMessage } from 'node:http';
import { humanBytes } from '@ripsaw/report';
import { Refusal } from './refusal.ts';

/** A request's body as an input. It is read no faster than it is scanned. */
export class Upload {
  #isTooLarge = false;

  constructor(
    readonly request: IncomingMessage,
    readonly mostBytes: number,
  ) {
    if (/^multipart\//i.test(request.headers['content-type'] ?? ''))
      throw new Refusal(415, 'Send the log itself as the body, as curl --data-binary @file does, and not a form.');
    this.#isTooLarge = Number(request.headers['content-length']) > mostBytes;
    this.check();
  }

  /** The request is not destroyed with it, because an answer must still go out. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of this.request.iterator({ destroyOnReturn: false })) {
      bytes += chunk.length;
      this.#isTooLarge = bytes > this.mostBytes;
      this.check();
      yield chunk;
    }
  }

  /** A scan takes a failure of its input for the end of it, so this must be called afterwards too. */
  check(): void {
    if (this.#isTooLarge)
      throw new Refusal(413, `The limit for an upload is ${humanBytes(this.mostBytes)}. Raise it with --max-upload.`);
  }
}
