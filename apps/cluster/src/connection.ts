import { setTimeout as delay } from 'node:timers/promises';
import { RipsawError } from '@ripsaw/core';
import { unlessAborted } from '@ripsaw/core/base';
import { Redis } from 'ioredis';
import type { Address } from './address.ts';
import { KEY_PREFIX } from './protocol.ts';

/** In milliseconds. */
const TIME_TO_CONNECT = 10_000;
const BETWEEN_TRIES = 250;
/** Longer than any blocking command waits, so such a silence means a dead socket. */
const LONGEST_SILENCE = 15_000;
const TIME_TO_CLOSE = 1000;

const ADVICE: [cause: RegExp, advice: string][] = [
  [/^NOAUTH/, 'Put the password in the URL, or in RIPSAW_REDIS_PASSWORD.'],
  [/ECONNREFUSED/, 'Is Redis running there?'],
  [/certificate/i, "If its authority is your own, name that one's certificate in NODE_EXTRA_CA_CERTS."],
  [
    /ECONNRESET|wrong version number|^no answer/,
    'Check the port, and that the URL says rediss:// if and only if Redis uses TLS.',
  ],
];

/** BullMQ's copies have a watchdog of their own, which never reconnects one whose socket timed out at the same moment. */
class Client extends Redis {
  override duplicate: Redis['duplicate'] = (override) =>
    super.duplicate({ socketTimeout: undefined, ...override } as typeof override);
}

/** A client of Redis that reconnects until it is closed. While Redis is away, commands wait. */
export class Connection {
  readonly redis: Redis;
  /** Why Redis was last out of reach. */
  #trouble: string | undefined;
  #isClosed = false;

  private constructor(readonly address: Address) {
    this.redis = new Client({
      ...address.options,
      maxRetriesPerRequest: null,
      // BullMQ's further clients are copies of this one, so they give up with it.
      retryStrategy: () => (this.#isClosed ? null : BETWEEN_TRIES),
      socketTimeout: LONGEST_SILENCE,
      disconnectTimeout: 0,
      maintNotifications: 'disabled',
    });
    this.redis.on('error', (error) => {
      this.#trouble = address.describe(error);
    });
    this.redis.on('ready', () => {
      this.#trouble = undefined;
    });
  }

  /** Fails at the first fault, because a wrong address does not mend itself. */
  static async open(address: Address, signal?: AbortSignal): Promise<Connection> {
    const connection = new Connection(address);
    const { redis } = connection;
    let timer: NodeJS.Timeout | undefined;
    const ready = new Promise((resolve, reject) => {
      redis.once('ready', resolve).once('error', reject);
      redis.once('close', () => reject(new Error('no answer before it hung up')));
      timer = setTimeout(reject, TIME_TO_CONNECT, new Error(`no answer in ${TIME_TO_CONNECT / 1000} s`));
    });
    try {
      await unlessAborted(ready, signal);
      return connection;
    } catch (error) {
      await connection.close();
      signal?.throwIfAborted();
      throw connection.failure(error);
    } finally {
      clearTimeout(timer);
    }
  }

  /** For a command that blocks. Whoever asks for it disconnects it. */
  another(): Redis {
    return this.redis.duplicate({ socketTimeout: LONGEST_SILENCE }).on('error', () => {});
  }

  /** Once for each new cause, and when Redis is back. */
  tellOfOutages(onNotice: (notice: string) => void): void {
    const { name } = this.address;
    const told = new Set<string>();
    this.redis.on('reconnecting', () => {
      const cause = this.#trouble ?? 'it hung up';
      if (!told.has(cause)) onNotice(`Lost ${name}: ${cause}. Trying until it is back.`);
      told.add(cause);
    });
    this.redis.on('ready', () => {
      onNotice(`${name} is back.`);
      told.clear();
    });
  }

  get trouble(): string {
    return this.#trouble ?? 'it does not answer';
  }

  /** For BullMQ, whose check of the server would print warnings. */
  get queueOptions() {
    return { connection: this.redis, prefix: KEY_PREFIX, skipVersionCheck: true };
  }

  /** It has no `cause`, which could show a password. */
  failure(error: unknown): RipsawError {
    const cause = this.address.describe(error);
    const advice = ADVICE.find(([pattern]) => pattern.test(cause))?.[1];
    return new RipsawError('cluster', `Cannot use ${this.address.name}: ${cause}.${advice ? ` ${advice}` : ''}`);
  }

  /** Gives `tidying` a moment first. What Redis does not hear of it expires by itself. */
  async close(tidying?: Promise<unknown>): Promise<void> {
    if (tidying) await Promise.race([tidying.catch(() => {}), delay(TIME_TO_CLOSE, undefined, { ref: false })]);
    this.#isClosed = true;
    this.redis.disconnect();
  }
}
