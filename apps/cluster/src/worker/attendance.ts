import { RipsawError } from '@ripsaw/core';
import { type Plan, randomName, Stop } from '@ripsaw/core/engine';
import type { WarmPool } from '@ripsaw/scheduler/engine';
import { type Job as QueuedJob, WaitingError, Worker } from 'bullmq';
import type { Connection } from '../connection.ts';
import { PARCEL_BYTES, Parcels } from '../parcels.ts';
import { BEAT, checked, Job, type JobProgress, MAX_ATTEMPTS, type Outcome } from '../protocol.ts';
import type { Root } from './root.ts';
import { scanJob, sourcesOf } from './scan-job.ts';

/** In milliseconds. A dead worker's job goes to another after the lock's time and up to two checks. */
const LOCK = 10_000;
const BETWEEN_STALL_CHECKS = 2000;
const BETWEEN_PROGRESS = 100;

/** What a worker brings to every run. */
export interface Workshop {
  name: string;
  connection: Connection;
  root: Root;
  pool: WarmPool;
  memory: number;
  onNotice(notice: string): void;
}

/** A worker's part in one run: it takes that run's jobs, one at a time, until it leaves. */
export class Attendance {
  readonly #worker: Worker;
  readonly #parcels: Parcels;
  readonly #leaving = new Stop();

  constructor(
    run: string,
    readonly plan: Plan,
    readonly workshop: Workshop,
  ) {
    const { connection } = workshop;
    this.#parcels = new Parcels(connection.redis, run);
    this.#worker = new Worker(run, (job, token, signal) => this.#process(job, token, signal), {
      ...connection.queueOptions,
      lockDuration: LOCK,
      stalledInterval: BETWEEN_STALL_CHECKS,
      maxStalledCount: MAX_ATTEMPTS - 1,
      drainDelay: BEAT / 1000,
      runRetryDelay: BEAT,
    });
    // Such a job is on its way to another worker.
    this.#worker.on('lockRenewalFailed', (ids) => {
      for (const id of ids) this.#worker.cancelJob(id);
    });
    // These are lost locks and connections, which BullMQ mends, and of which the worker's own beat tells.
    this.#worker.on('error', () => {});
  }

  /** Jobs in hand go back to the queue. */
  leave(): Promise<void> {
    this.#leaving.abort();
    return this.#worker.close();
  }

  async #process(job: QueuedJob, token?: string, lockLost?: AbortSignal): Promise<Outcome> {
    const stop = new Stop(this.#leaving.signal);
    lockLost?.addEventListener('abort', () => stop.abort());
    try {
      return await this.#deliver(job, stop.signal);
    } catch (error) {
      if (stop.signal.aborted) {
        // It fails if the job is no longer this worker's, and then nothing is left to do.
        await job.moveToWait(token).catch(() => {});
        throw new WaitingError();
      }
      if (error instanceof RipsawError && error.code === 'usage') return { usageError: error.message };
      const { name, connection, onNotice } = this.workshop;
      const cause = error instanceof RipsawError ? error.message : connection.address.describe(error);
      onNotice(`A job failed: ${cause}`);
      throw new Error(`on worker ${name}: ${cause}`);
    } finally {
      stop.abort();
    }
  }

  async #deliver(job: QueuedJob, signal: AbortSignal): Promise<Outcome> {
    const { name, root, pool, memory } = this.workshop;
    const sources = sourcesOf(checked(Job, job.data), root, name);
    const unread = sources.find((source) => source.kind === 'failed');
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
    for await (const bytes of scanJob(label.job, sources, this.plan, { pool, memory, signal, onProgress })) {
      for (let start = 0; start < bytes.length; start += PARCEL_BYTES, label.number++) {
        await this.#parcels.put(label, bytes.subarray(start, start + PARCEL_BYTES), signal);
        // This wakes the coordinator to take it.
        tell();
      }
    }
    return { delivery: label.delivery, parcels: label.number };
  }
}
