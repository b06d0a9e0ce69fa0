import { inOrder, Pacer, Stop, unlessAborted } from '@ripsaw/core/base';
import { type Host, MAX_TABLE_MEMORY, type Outcome, type Task, type Tasks } from '@ripsaw/core/exec';
import { IDLE_TIMEOUT } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import type { InputExecutor } from '../scan.ts';
import type { Resources } from '../settings.ts';
import type { Cutting, Workload } from '../workload.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { Threads } from './threads.ts';

const MEBIBYTE = 1024 * 1024;
/** Below this, starting a thread takes longer than the scan. */
const BYTES_PER_THREAD = 32 * MEBIBYTE;
/** Large enough that a message for each costs nothing, small enough that workers finish together. */
const RANGE_BYTES = 8 * MEBIBYTE;
/** For tasks that carry bytes in or rows out. A search that finds nothing gets more, as it carries no rows. */
const CARRIED_BYTES = MEBIBYTE;
const SEARCHED_BYTES = 4 * MEBIBYTE;
const MAX_CARRIED_BYTES = 8 * MEBIBYTE;
const TASKS_PER_WORKER = 5;
/** An encoded source with more than this share of all bytes feeds every worker; any other is one worker's task. */
const DOMINANT_SHARE = 0.7;

/** Runs tasks in Piscina's threads, on this thread, or on both. Threads start only once there is enough to do. */
export class PoolExecutor implements InputExecutor {
  #workers: number;
  #expectedBytes = 0;
  #threads: Promise<Threads> | undefined;

  /** With `isReused`, its threads last until it is closed. Otherwise it executes once. */
  constructor(
    readonly resources: Resources,
    readonly isReused = false,
  ) {
    this.#workers = resources.workers;
  }

  get workers(): number {
    return this.#threads ? this.#workers : 1;
  }

  /** Threads take longer to start than formats to detect, so they start first. */
  async expect(bytes: number): Promise<void> {
    const { isWorkersDefault, alwaysUsesPool, sharesThread, pool } = this.resources;
    const worthStarting = Math.ceil(bytes / BYTES_PER_THREAD);
    if (pool || worthStarting < (alwaysUsesPool && !sharesThread ? 1 : 2)) return;
    if (isWorkersDefault) this.#workers = Math.min(this.#workers, worthStarting);
    if (this.#poolSize > 0 && (alwaysUsesPool || this.#workers > 1)) await this.#startThreads();
  }

  async prepare({ rows }: Plan, { expectedText }: Workload): Promise<Cutting> {
    this.#expectedBytes = expectedText;
    const { rangeBytes } = this.resources;
    const blockBytes = Math.min(rangeBytes ?? CARRIED_BYTES, MAX_CARRIED_BYTES);
    const evenShare = Math.max(CARRIED_BYTES, Math.ceil(expectedText / (this.#workers * TASKS_PER_WORKER)));
    const sizeOfRange = (most: number) => rangeBytes ?? Math.min(most, evenShare);
    if (!rows) {
      const takesWhole = (share: number) => this.#needsThreads(0) && share <= DOMINANT_SHARE;
      return { blockBytes, rangeBytes: () => sizeOfRange(RANGE_BYTES), takesWhole };
    }
    return {
      blockBytes,
      rangeBytes: (hadRows) => (hadRows || rangeBytes ? blockBytes : sizeOfRange(SEARCHED_BYTES)),
      // Rows must come in order, and in bounded pieces.
      takesWhole: () => false,
      idleTimeout: IDLE_TIMEOUT,
    };
  }

  async *execute(tasks: Tasks, host: Host, signal?: AbortSignal): AsyncGenerator<Outcome> {
    const stop = new Stop(signal);
    const hostMemory = host.storage.memory;
    const runHere = (task: Task) => host.runner.run(task, stop.signal);
    let dispatcher: Promise<Dispatcher> | undefined;
    let bytes = 0;

    const startDispatcher = async () => {
      const { sharesThread } = this.resources;
      const memory = Math.min(MAX_TABLE_MEMORY, this.resources.memory / 2 / this.#workers);
      if (sharesThread && !this.isReused) host.storage.memory = memory;
      const [threads, { Dispatcher }] = await Promise.all([this.#startThreads(), import('./dispatcher.ts')]);
      const work = { plan: host.plan, storage: { memory, folder: host.storage.folder } };
      return new Dispatcher(threads, work, (error) => stop.abort(error), sharesThread ? runHere : undefined);
    };
    const run = async (task: Task): Promise<Outcome> => {
      if (task.kind === 'counted') return { task, report: task.report };
      bytes += task.end - task.start;
      if (this.#poolSize > 0 && this.#needsThreads(bytes)) dispatcher ??= startDispatcher();
      return { task, report: await (dispatcher ? (await dispatcher).run(task) : runHere(task)) };
    };

    try {
      yield* inOrder(tasks, run, this.#workers * TASKS_PER_WORKER, stop.signal);
      if (!dispatcher || host.plan.tables.length === 0) return;
      const handedOver = (await dispatcher).finish();
      // While the workers encode theirs.
      host.aggregation.rollUp();
      const partials = await unlessAborted(handedOver, stop.signal);
      // The workers' memory goes while the merge takes its own.
      if (!this.isReused) this.close();
      host.storage.memory = hostMemory;
      const pacer = new Pacer();
      for (let partial = partials.pop(); partial; partial = partials.pop()) {
        host.aggregation.merge(partial);
        await pacer.pause(stop.signal);
      }
    } finally {
      stop.abort();
      const ended = (await dispatcher?.catch(() => {}))?.close();
      // Threads of its own are stopped in any case, which is quicker than waiting for their tasks.
      if (this.resources.pool || (this.isReused && !signal?.aborted)) await ended;
    }
  }

  async close(): Promise<void> {
    if (!this.resources.pool) await (await this.#threads?.catch(() => {}))?.close();
  }

  get #poolSize(): number {
    return this.#workers - Number(this.resources.sharesThread);
  }

  /** A stream's size shows only as it is read, so this may become true on the way. */
  #needsThreads(bytes: number): boolean {
    // Threads that will be used again pay sooner.
    const enough = this.isReused ? BYTES_PER_THREAD / 2 : BYTES_PER_THREAD;
    return this.resources.alwaysUsesPool || (this.#workers > 1 && Math.max(this.#expectedBytes, bytes) > enough);
  }

  #startThreads(): Promise<Threads> {
    const { pool, workerFile } = this.resources;
    this.#threads ??= import('./threads.ts').then(({ Threads }) =>
      pool ? Threads.from(pool) : new Threads(this.#poolSize, this.isReused ? 2 : 1, workerFile),
    );
    return this.#threads;
  }
}
