import { setTimeout as delay } from 'node:timers/promises';
import { RipsawError } from '@ripsaw/core';
import { randomName, Stop } from '@ripsaw/core/base';
import type { Plan } from '@ripsaw/core/plan';
import { type Job as QueuedJob, WaitingError, Worker } from 'bullmq';
import { checked, HEARTBEAT, Job, type JobProgress, MAX_ATTEMPTS, type Outcome, type Range } from '../protocol.ts';
import { CHUNK_BYTES, ResultChunks } from '../result-chunks.ts';
import type { WorkerContext } from './context.ts';
import { inputsOf, scanJob } from './scan-job.ts';

/** In milliseconds. A dead worker's job goes to another after the lock's time and up to two checks. */
const LOCK = 10_000;
const BETWEEN_STALL_CHECKS = 2000;
const BETWEEN_PROGRESS = 100;
/** How long a job waits for another run's to end, and how long one that was handed back is left to other workers. */
const WAIT_FOR_MUTEX = 1000;
const REQUEUE_DELAY = 200;

const FORBIDDEN = /^NOPERM|can't run this command|can't access|^ERR unknown command/i;

/** Takes one run's jobs, one at a time, until it leaves. */
export class JobConsumer {
  /** Why this worker cannot take part after all. */
  refusal: string | undefined;
  readonly #worker: Worker;
  readonly #chunks: ResultChunks;
  readonly #leaving = new Stop();

  constructor(
    readonly run: string,
    readonly plan: Plan,
    readonly context: WorkerContext,
  ) {
    const { connection } = context;
    this.#chunks = new ResultChunks(connection.redis, run);
    this.#worker = new Worker(run, (job, token, signal) => this.#process(job, token, signal), {
      ...connection.queueOptions,
      lockDuration: LOCK,
      stalledInterval: BETWEEN_STALL_CHECKS,
      maxStalledCount: MAX_ATTEMPTS - 1,
      drainDelay: HEARTBEAT / 1000,
      runRetryDelay: HEARTBEAT,
    });
    // Such a job is on its way to another worker.
    this.#worker.on('lockRenewalFailed', (ids) => {
      for (const id of ids) this.#worker.cancelJob(id);
    });
    // Others are lost locks and connections, which BullMQ mends, or troubles that the worker's own heartbeat meets too.
    this.#worker.on('error', (error) => {
      if (FORBIDDEN.test(error.message)) this.refusal ??= connection.address.describe(error);
    });
  }

  /** Jobs in hand go back to the queue. */
  leave(): Promise<void> {
    this.#leaving.abort();
    return this.#worker.close();
  }

  async #process(job: QueuedJob, token?: string, lockLost?: AbortSignal): Promise<Outcome> {
    const { ranges, failedOn = [] } = checked(Job, job.data);
    const stop = new Stop(this.#leaving.signal);
    lockLost?.addEventListener('abort', () => stop.abort());
    const release = (await this.#isForAnother(failedOn)) ? undefined : await this.context.mutex.acquire(WAIT_FOR_MUTEX);
    try {
      if (release) return await this.#deliver(job, ranges, stop.signal);
    } catch (error) {
      if (error instanceof RipsawError && error.code === 'usage') return { usageError: error.message };
      if (!stop.signal.aborted) {
        await job.updateData({ ranges, failedOn: [...failedOn, this.context.id] } satisfies Job);
        throw this.#failure(error);
      }
    } finally {
      release?.();
      stop.abort();
    }
    // This is no attempt. It fails if the job is no longer this worker's, and then nothing is left to do.
    await job.moveToWait(token).catch(() => {});
    if (!release) await delay(REQUEUE_DELAY);
    throw new WaitingError();
  }

  /** A broken worker fails fast and so is always free. It would use up every attempt. */
  async #isForAnother(failedOn: string[]): Promise<boolean> {
    if (!failedOn.includes(this.context.id)) return false;
    const workers = await this.context.registry.workersFor(this.run);
    return workers.some(({ id, refusal }) => refusal === undefined && !failedOn.includes(id));
  }

  #failure(error: unknown): Error {
    const { name, connection, onNotice } = this.context;
    const cause = error instanceof RipsawError ? error.message : connection.address.describe(error);
    onNotice(`A job failed: ${cause}`);
    return new Error(`on worker ${name}: ${cause}`);
  }

  async #deliver(job: QueuedJob, ranges: Range[], signal: AbortSignal): Promise<Outcome> {
    const { name, root, resources } = this.context;
    const inputs = await inputsOf(ranges, root, name);
    const unread = inputs.find((input) => input.kind === 'failed');
    // Another worker may see the file. At the last attempt it fails alone, and the other inputs are read.
    if (unread && 'error' in unread && job.attemptsMade < MAX_ATTEMPTS - 1)
      throw new RipsawError('input', unread.error);

    let progress: JobProgress = { bytes: 0, lines: 0 };
    let toldAt = 0;
    const tell = () => {
      toldAt = performance.now();
      job.updateProgress(progress).catch(() => {});
    };
    const onProgress = ({ bytes, lines }: JobProgress) => {
      progress = { bytes, lines };
      if (performance.now() - toldAt >= BETWEEN_PROGRESS) tell();
    };

    const label = { job: String(job.id), delivery: randomName(), number: 0 };
    for await (const bytes of scanJob(label.job, inputs, this.plan, { read: {}, resources, signal, onProgress })) {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES, label.number++) {
        await this.#chunks.put(label, bytes.subarray(start, start + CHUNK_BYTES), signal);
        // This wakes the coordinator to take it.
        tell();
      }
    }
    return { delivery: label.delivery, chunks: label.number };
  }
}
