import { entryOf } from '@ripsaw/core/base';
import type { Redis } from 'ioredis';
import { KEY_PREFIX, Presence, parsed } from './protocol.ts';

/** In seconds. A run that is not announced again for this long is abandoned. */
const LEASE = 20;
/** What an abandoned run leaves expires after this long, should no worker sweep it away. */
export const EXPIRY = 60;
const PRESENCE = 10;

const WORKERS = `${KEY_PREFIX}:workers`;
const RUNS = `${KEY_PREFIX}:runs`;
const NOTIFICATIONS = `${KEY_PREFIX}:notifications`;

/** A run's name is that of its queue, so BullMQ's keys start as these do. */
export const RUN_PREFIX = 'run-';
export const keyOf = (run: string, name: string) => `${KEY_PREFIX}:${run}:${name}`;

/** In one step, so that a coordinator that comes back finds its queue whole or not at all. */
const DELETE_UNLESS_ANNOUNCED = `
  if redis.call('EXISTS', KEYS[1]) == 0 then
    for index = 2, #KEYS do redis.call('UNLINK', KEYS[index]) end
  end`;

/** Where coordinators and workers find each other. Each side says everything again at each heartbeat, so Redis may forget. */
export class Registry {
  constructor(readonly redis: Redis) {}

  async announce(run: string, announcement: string): Promise<void> {
    await Promise.all([
      this.redis.set(keyOf(run, 'announcement'), announcement, 'EX', LEASE),
      this.redis.sadd(RUNS, run),
      this.redis.expire(RUNS, EXPIRY),
    ]);
  }

  async withdraw(run: string): Promise<void> {
    await Promise.all([this.redis.del(keyOf(run, 'announcement')), this.redis.srem(RUNS, run)]);
  }

  announcementOf(run: string): Promise<string | null> {
    return this.redis.get(keyOf(run, 'announcement'));
  }

  async liveRuns(): Promise<string[]> {
    const live: string[] = [];
    for (const run of await this.redis.smembers(RUNS)) {
      if (await this.redis.exists(keyOf(run, 'announcement'))) live.push(run);
      else await this.redis.srem(RUNS, run);
    }
    return live;
  }

  /** Deletes all that runs have left which are no longer announced. */
  async sweep(): Promise<void> {
    const byRun = new Map<string, string[]>();
    for await (const keys of this.redis.scanStream({ match: keyOf(`${RUN_PREFIX}*`, '*'), count: 5000 })) {
      for (const key of keys as string[]) entryOf(byRun, key.split(':')[1], () => []).push(key);
    }
    for (const [run, keys] of byRun)
      await this.redis.eval(DELETE_UNLESS_ANNOUNCED, keys.length + 1, [keyOf(run, 'announcement'), ...keys]);
  }

  /** Makes workers look now, and not at their next heartbeat. A stream, because Redis denies new users all channels. */
  async notify(): Promise<void> {
    await Promise.all([this.redis.xadd(NOTIFICATIONS, '*', 'notification', 1), this.redis.del(NOTIFICATIONS)]);
  }

  /** It blocks the client. */
  async waitForNotification(milliseconds: number): Promise<void> {
    await this.redis.xread('BLOCK', milliseconds, 'STREAMS', NOTIFICATIONS, '$');
  }

  async register(worker: string, about: Omit<Presence, 'seenAt'>): Promise<void> {
    const presence: Presence = { ...about, seenAt: await this.#now() };
    await Promise.all([
      this.redis.hset(WORKERS, worker, JSON.stringify(presence)),
      this.redis.expire(WORKERS, PRESENCE),
    ]);
  }

  async unregister(worker: string): Promise<void> {
    await this.redis.hdel(WORKERS, worker);
  }

  async refuse(run: string, worker: string, reason: string): Promise<void> {
    const key = keyOf(run, 'refusals');
    await Promise.all([this.redis.hset(key, worker, reason), this.redis.expire(key, EXPIRY)]);
  }

  /** The workers that are alive, and why any of them stays out of a run. */
  async workersFor(run: string): Promise<(Presence & { id: string; refusal: string | undefined })[]> {
    const [now, workers, refusals] = await Promise.all([
      this.#now(),
      this.redis.hgetall(WORKERS),
      this.redis.hgetall(keyOf(run, 'refusals')),
    ]);
    const alive = [];
    for (const [worker, text] of Object.entries(workers)) {
      const presence = parsed(Presence, text);
      if (now - presence.seenAt <= PRESENCE) alive.push({ ...presence, id: worker, refusal: refusals[worker] });
      else await this.unregister(worker);
    }
    return alive;
  }

  async #now(): Promise<number> {
    return Number((await this.redis.time())[0]);
  }
}
