// A job's partials pass through Redis as chunks, a few at a time, so Redis stays small however large they are.
import { setTimeout as delay } from 'node:timers/promises';
import { unlessAborted } from '@ripsaw/core/base';
import type { Redis } from 'ioredis';
import { EXPIRY, keyOf } from './registry.ts';

export const CHUNK_BYTES = 2 * 1024 * 1024;
/** How many of a delivery's chunks may wait in Redis. */
const CHUNKS_AHEAD = 8;
/** In milliseconds. */
const POLL_INTERVAL = 20;

/** A job may be delivered twice, and the chunks of the two must not mix. */
interface Label {
  job: string;
  delivery: string;
  number: number;
}

const fieldOf = ({ job, delivery, number }: Label) => `${job} ${delivery} ${number}`;

/** The chunks of one run. Every command can be repeated without harm, as it is after a reconnection. */
export class ResultChunks {
  readonly #key: string;

  constructor(
    readonly redis: Redis,
    run: string,
  ) {
    this.#key = keyOf(run, 'chunks');
  }

  /** Waits until the coordinator has taken enough of the earlier ones. */
  async put(label: Label, bytes: Buffer, signal: AbortSignal): Promise<void> {
    const earlier = fieldOf({ ...label, number: label.number - CHUNKS_AHEAD });
    while (await unlessAborted(this.redis.hexists(this.#key, earlier), signal)) await delay(POLL_INTERVAL);
    await unlessAborted(
      Promise.all([this.redis.hset(this.#key, fieldOf(label), bytes), this.redis.expire(this.#key, EXPIRY)]),
      signal,
    );
  }

  async *takeAll(): AsyncGenerator<[Label, Buffer]> {
    for (const field of await this.redis.hkeys(this.#key)) {
      const bytes = await this.redis.hgetBuffer(this.#key, field);
      await this.redis.hdel(this.#key, field);
      const [job, delivery, number] = field.split(' ');
      if (bytes) yield [{ job, delivery, number: Number(number) }, bytes];
    }
  }
}
