import { RipsawError } from '@ripsaw/core';
import { groupDigits, plural, usageError } from '@ripsaw/core/base';
import type { Chunks } from '@ripsaw/core/io';
import { Queue, QueueEvents } from 'bullmq';
import { is } from 'valibot';
import type { Connection } from '../connection.ts';
import { checked, type Job, JobProgress, MAX_ATTEMPTS, Outcome } from '../protocol.ts';
import { EXPIRY } from '../registry.ts';
import { ResultChunks } from '../result-chunks.ts';
import { Spool } from './spool.ts';

/** In milliseconds. */
const BEFORE_RETRY = 500;
/** A job is queued again only if Redis has lost it or its chunks. */
const MAX_TIMES_QUEUED = 5;
/** Events only wake the coordinator, so one that is trimmed costs no more than a heartbeat. */
const MAX_EVENTS = 1000;

function describe({ ranges: [{ kind, file, start, end }, ...others] }: Job): string {
  const first = kind === 'encoded' ? file.path : `bytes ${groupDigits(start)} to ${groupDigits(end)} of ${file.path}`;
  return others.length === 0 ? first : `${first} and ${plural(others.length, 'more range')}`;
}

interface Pending {
  wake(): void;
  onProgress(progress: JobProgress): void;
}

/** One run's queue. BullMQ retries what fails or stalls; this sees each job through to exactly one outcome. */
export class Dispatcher {
  readonly #queue: Queue<Job>;
  readonly #events: QueueEvents;
  readonly #spool: Spool;
  readonly #pending = new Map<string, Pending>();

  constructor(
    run: string,
    readonly connection: Connection,
    readonly signal: AbortSignal,
  ) {
    this.#spool = new Spool(new ResultChunks(connection.redis, run));
    this.#queue = new Queue(run, {
      ...connection.queueOptions,
      streams: { events: { maxLen: MAX_EVENTS } },
      defaultJobOptions: { attempts: MAX_ATTEMPTS, backoff: BEFORE_RETRY, stackTraceLimit: 0 },
    });
    this.#events = new QueueEvents(run, { ...connection.queueOptions, lastEventId: '0' });
    // A lost connection is for the monitor to judge, and other errors also reach the command that met them.
    this.#queue.on('error', () => {});
    this.#events.on('error', () => {});
    const wake = ({ jobId }: { jobId: string }) => this.#pending.get(jobId)?.wake();
    this.#events.on('completed', wake).on('failed', wake);
    this.#events.on('progress', ({ jobId, data }) => {
      if (is(JobProgress, data)) this.#pending.get(jobId)?.onProgress(data);
      wake({ jobId });
    });
  }

  /** Gives `take` the bytes of one whole delivery, once, however often the job was delivered. */
  async run<Taken>(
    id: string,
    job: Job,
    onProgress: Pending['onProgress'],
    take: (bytes: Chunks) => Promise<Taken>,
  ): Promise<Taken> {
    const pending: Pending = { wake() {}, onProgress };
    this.#pending.set(id, pending);
    this.#spool.expect(id);
    try {
      for (let timesQueued = 0; timesQueued < MAX_TIMES_QUEUED; timesQueued++) {
        await this.#add(id, job);
        const bytes = await this.#outcomeOf(id, job, pending);
        await this.#queue.remove(id);
        if (bytes) return await take(bytes);
      }
      const advice = 'Does it evict keys? Its maxmemory-policy must be noeviction.';
      throw new RipsawError(
        'cluster',
        `${this.connection.address.name} keeps losing the job for ${describe(job)}. ${advice}`,
      );
    } finally {
      this.#pending.delete(id);
      this.#spool.forget(id);
    }
  }

  /** Has each job looked at, in case an event was lost. BullMQ's keys would else outlive a killed coordinator. */
  async heartbeat(): Promise<void> {
    for (const { wake } of this.#pending.values()) wake();
    await this.#expire([...this.#pending.keys()]);
  }

  async close(): Promise<void> {
    this.#spool.close();
    await Promise.all([this.#events.close(), this.#queue.close()]);
  }

  async #add(id: string, job: Job): Promise<void> {
    this.signal.throwIfAborted();
    await this.#queue.add('scan', job, { jobId: id });
    await this.#expire([id]);
  }

  async #expire(ids: string[]): Promise<void> {
    // No stall is looked for until that one key has expired, in its own time.
    const { 'stalled-check': _, ...lasting } = this.#queue.keys;
    const keys = [...Object.values(lasting), ...ids.map((id) => this.#queue.toKey(id))];
    await Promise.all(keys.map((key) => this.connection.redis.expire(key, EXPIRY)));
  }

  /** Undefined if Redis has lost the job or some of its chunks. */
  async #outcomeOf(id: string, job: Job, pending: Pending): Promise<Chunks | undefined> {
    while (true) {
      const woken = new Promise<void>((resolve) => (pending.wake = resolve));
      const state = await this.#queue.getJobState(id);
      await this.#spool.fetch();
      this.signal.throwIfAborted();
      if (state === 'unknown') return undefined;
      if (state === 'completed' || state === 'failed') break;
      await woken;
    }
    const ended = await this.#queue.getJob(id);
    if (!ended?.finishedOn) return undefined;
    if (!ended.returnvalue) {
      const hasStalled = ended.stalledCounter >= MAX_ATTEMPTS;
      const how = hasStalled ? 'each of its workers died or hung.' : `the last time ${ended.failedReason}`;
      throw new RipsawError('worker', `The scan of ${describe(job)} failed ${MAX_ATTEMPTS} times; ${how}`);
    }
    const outcome = checked(Outcome, ended.returnvalue);
    if ('usageError' in outcome) throw usageError(outcome.usageError);
    return this.#spool.bytesOf(id, outcome.delivery, outcome.chunks);
  }
}
