import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { RipsawError } from '@ripsaw/core';
import { describeError } from '@ripsaw/core/base';
import type { PartialResult, Report, Task } from '@ripsaw/core/exec';
import { type FromWorker, type ToWorker, transfersOf, type WorkerStart } from './messages.ts';
import type { Threads } from './threads.ts';

/** One to work on and more waiting, so that a worker never idles while this thread is busy with a task of its own. */
const MAX_PENDING = 3;
const MAX_ATTEMPTS = 3;
/** How many partials this thread merges itself. */
const LAST_PARTIALS = 3;
/** In milliseconds. A thread that has not dropped a cancelled task by then is stuck, as in a regular expression. */
const TIME_TO_END = 2000;

interface QueuedTask {
  task: Task;
  crashes: number;
  /** Only its first call counts, so a task that is redone is reported once. */
  resolve(report: Report): void;
}

/** One thread's long task in Piscina, and the tasks whose aggregates exist only in its memory. */
interface PoolWorker {
  port: MessagePort;
  /** Known once it is ready. */
  threadId?: number;
  /** Settles when the thread is free again. */
  ended?: Promise<void>;
  pending: QueuedTask[];
  done: QueuedTask[];
  hasScannedStream: boolean;
  isFinishing: boolean;
  /** The worker that merges its partial, if this thread does not. */
  mergesInto?: PoolWorker;
}

const send = (worker: PoolWorker, message: ToWorker) => worker.port.postMessage(message, transfersOf(message));

/**
 * Gives the tasks of one plan to workers, each of which adds them all into one partial. When a worker dies, that partial
 * is lost, so all its tasks are queued again.
 */
export class Dispatcher {
  #isClosed = false;
  readonly #onBroken = (error?: unknown) => this.#giveUp(error ?? this.#lastCrash);
  readonly #workers = new Set<PoolWorker>();
  #queue: QueuedTask[] = [];
  #isBusyHere = false;
  #crashes = 0;
  #lastCrash: unknown;
  #ending: { partials: PartialResult[]; onFinished(): void } | undefined;

  constructor(
    readonly threads: Threads,
    readonly work: Omit<WorkerStart, 'port'>,
    /** After this is called, no promise of the dispatcher settles. */
    readonly fail: (error: unknown) => void,
    /** With it, this thread takes the tasks that no worker has room for. */
    readonly runHere?: (task: Task) => Promise<Report>,
  ) {
    threads.onBroken.add(this.#onBroken);
    for (let worker = 0; worker < threads.workers; worker++) this.#startWorker();
  }

  run(task: Task): Promise<Report> {
    return new Promise((resolve) => {
      this.#queue.push({ task, crashes: 0, resolve });
      this.#collectAnswers();
      this.#dispatch();
    });
  }

  /** Resolves to the workers' partials. No task may follow. */
  finish(): Promise<PartialResult[]> {
    return new Promise((resolve) => {
      const partials: PartialResult[] = [];
      this.#ending = { partials, onFinished: () => resolve(partials) };
      this.#dispatch();
    });
  }

  /** Resolves when no thread works for it any more. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.threads.onBroken.delete(this.#onBroken);
    const workers = [...this.#workers];
    for (const worker of workers) this.#endWorker(worker);
    await Promise.all(workers.map((worker) => this.#waitForEnd(worker)));
  }

  async #waitForEnd({ threadId, ended }: PoolWorker): Promise<void> {
    if (!threadId) return;
    const timer = setTimeout(() => this.threads.kill(threadId), TIME_TO_END).unref();
    await ended;
    clearTimeout(timer);
  }

  #startWorker(): void {
    const { port1: port, port2: workerPort } = new MessageChannel();
    const worker: PoolWorker = { port, pending: [], done: [], hasScannedStream: false, isFinishing: false };
    this.#workers.add(worker);
    port.on('message', (message: FromWorker) => {
      this.#receive(worker, message);
      this.#dispatch();
    });
    worker.ended = this.threads.run({ ...this.work, port: workerPort }).catch((error) => this.#recover(worker, error));
  }

  /** Without waiting for the event loop, which may not turn while this thread inflates. */
  #collectAnswers(): void {
    for (const worker of this.#workers) {
      for (let next = receiveMessageOnPort(worker.port); next; next = receiveMessageOnPort(worker.port))
        this.#receive(worker, next.message);
    }
  }

  #dispatch(): void {
    if (this.#isClosed) return;
    for (let load = 0; load < MAX_PENDING; load++) {
      for (const worker of this.#workers) {
        const queued =
          !worker.threadId || worker.isFinishing || worker.pending.length > load ? undefined : this.#queue.shift();
        if (!queued) continue;
        worker.pending.push(queued);
        worker.hasScannedStream ||= queued.task.kind === 'block';
        send(worker, { type: 'task', task: queued.task });
      }
    }
    if (this.#queue.length > 0) this.#takeOneHere();
    if (this.#ending && this.#queue.length === 0 && !this.#isBusyHere) this.#collectPartials(this.#ending.onFinished);
  }

  /** Many workers first merge in pairs, so that the time grows with the logarithm of their number. */
  #collectPartials(onFinished: () => void): void {
    for (const worker of this.#workers) if (!worker.threadId) this.#endWorker(worker);
    const workers = [...this.#workers];
    let left = workers.filter((worker) => !worker.isFinishing).length;
    const free = workers.filter(
      (worker) => !worker.isFinishing && !workers.some((other) => other.mergesInto === worker),
    );
    const handOver = (worker: PoolWorker, mergesInto?: PoolWorker) =>
      send(Object.assign(worker, { isFinishing: true, mergesInto }), { type: 'finish' });
    for (; left > LAST_PARTIALS && free.length > 1; left--)
      handOver(...(free.splice(0, 2) as [PoolWorker, PoolWorker]));
    if (left <= LAST_PARTIALS) for (const worker of free) handOver(worker);
    if (workers.length === 0) onFinished();
  }

  #passOn({ mergesInto, done, hasScannedStream }: PoolWorker, partial: PartialResult): void {
    if (mergesInto && this.#workers.has(mergesInto)) {
      mergesInto.done = mergesInto.done.concat(done);
      mergesInto.hasScannedStream ||= hasScannedStream;
      send(mergesInto, { type: 'merge', partial });
    } else {
      this.#ending?.partials.push(partial);
    }
  }

  /** After a turn of the event loop, in which a worker may make room for it first. */
  #takeOneHere(): void {
    const { runHere } = this;
    if (!runHere || this.#isBusyHere) return;
    this.#isBusyHere = true;
    setImmediate(async () => {
      const queued = this.#isClosed ? undefined : this.#queue.shift();
      if (queued) await runHere(queued.task).then(queued.resolve, this.fail);
      this.#isBusyHere = false;
      this.#dispatch();
    });
  }

  #receive(worker: PoolWorker, message: FromWorker): void {
    if (!this.#workers.has(worker)) return;
    if (message.type === 'ready') {
      worker.threadId = message.threadId;
    } else if (message.type === 'error') {
      this.fail(new RipsawError(message.code, message.message));
    } else if (message.type === 'partial') {
      this.#endWorker(worker);
      this.#passOn(worker, message.partial);
    } else {
      const queued = worker.pending.shift();
      queued?.resolve(message.report);
      // Its promise would keep the report alive.
      if (queued && queued.task.kind !== 'block' && this.work.plan.tables.length)
        worker.done.push({ ...queued, resolve() {} });
    }
  }

  #endWorker(worker: PoolWorker): void {
    this.#workers.delete(worker);
    worker.port.close();
  }

  #recover(worker: PoolWorker, error: unknown): void {
    if (!this.#workers.has(worker)) return;
    this.#endWorker(worker);
    this.#lastCrash = error;
    const [current] = worker.pending;
    if (worker.hasScannedStream) {
      const message = `A worker crashed (${describeError(error)}), and the stream that it was scanning cannot be read again.`;
      this.fail(new RipsawError('worker', message));
    } else if (
      ++this.#crashes >= MAX_ATTEMPTS * this.threads.workers ||
      (current && ++current.crashes >= MAX_ATTEMPTS)
    ) {
      this.#giveUp(error, current?.task);
    } else {
      this.#queue = [...worker.pending, ...worker.done, ...this.#queue];
      this.#startWorker();
      this.#dispatch();
    }
  }

  #giveUp(cause: unknown, task?: Task): void {
    const where = task && 'start' in task ? ` on bytes ${task.start} to ${task.end} of ${task.path}` : '';
    this.fail(new RipsawError('worker', `Workers keep crashing${where}: ${describeError(cause)}`, { cause }));
  }
}
