import { join } from 'node:path';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { RipsawError } from '@ripsaw/core';
import { describeError, type Partial, type Plan, type Storage } from '@ripsaw/core/engine';
import { Piscina } from 'piscina';
import type { Report, Task } from '../task.ts';
import { type FromWorker, type ToWorker, transfersOf } from './messages.ts';

// The built file, whether this module runs from src/ or from the bundle.
const WORKER_PATH = join(import.meta.dirname, '../../dist/bundle/worker.cjs');

/** One to work on and one waiting, so that a worker never idles for a message. */
const TASKS_IN_HAND = 2;
const MAX_ATTEMPTS = 3;

interface Job {
  task: Task;
  crashes: number;
  /** Only its first call counts, so a task that is redone is reported once. */
  resolve(report: Report): void;
}

/** A worker, and the jobs whose aggregates exist only in its memory. */
interface Shift {
  port: MessagePort;
  inHand: Job[];
  done: Job[];
  hasScannedStream: boolean;
  isFinishing: boolean;
}

/**
 * Deals tasks to workers, each of which adds them all into one partial. When a worker dies, that partial is
 * lost, so all its tasks are dealt again.
 */
export class Pool {
  readonly #piscina: Piscina;
  readonly #shifts = new Set<Shift>();
  readonly #partials: Partial[] = [];
  #queue: Job[] = [];
  #crashes = 0;
  #lastCrash: unknown;
  #onFinished: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  /** After `fail` is called, no promise of this pool settles. */
  constructor(
    readonly plan: Plan,
    readonly storage: Storage,
    readonly workers: number,
    readonly fail: (error: unknown) => void,
  ) {
    // Without a minimum, Piscina does not replace a crashed thread.
    this.#piscina = new Piscina({
      filename: WORKER_PATH,
      name: 'work',
      minThreads: workers,
      maxThreads: workers,
      atomics: 'disabled',
      recordTiming: false,
    });
    // A replacement that dies before it is ready gets no task to fail, so its task would stay queued for ever.
    const ready: { destroyed: boolean }[] = [];
    let deaths = 0;
    this.#piscina.on('workerCreate', (worker) => ready.push(worker));
    this.#piscina.on('workerDestroy', () => {
      const wasReady = ++deaths === ready.filter((worker) => worker.destroyed).length;
      if (!wasReady && this.#shifts.size > 0) this.#giveUp(this.#lastCrash);
    });
    this.#piscina.on('error', (error) => this.#giveUp(error));
    for (let worker = 0; worker < workers; worker++) this.#startShift();
  }

  run(task: Task): Promise<Report> {
    return new Promise((resolve) => {
      this.#queue.push({ task, crashes: 0, resolve });
      this.#deal();
    });
  }

  /** The partials of all tasks. No task may follow. */
  finish(): Promise<Partial[]> {
    return new Promise((resolve) => {
      this.#onFinished = () => resolve(this.#partials);
      this.#deal();
    });
  }

  close(): Promise<void> {
    for (const { port } of this.#shifts) port.close();
    this.#shifts.clear();
    this.#closing ??= this.#piscina.destroy();
    return this.#closing;
  }

  #startShift(): void {
    const { port1: port, port2: workerPort } = new MessageChannel();
    const shift: Shift = { port, inHand: [], done: [], hasScannedStream: false, isFinishing: false };
    this.#shifts.add(shift);
    port.on('message', (message: FromWorker) => this.#receive(shift, message));
    this.#piscina
      .run({ plan: this.plan, storage: this.storage, port: workerPort }, { transferList: [workerPort] })
      .catch((error) => this.#recover(shift, error));
  }

  #deal(): void {
    const send = (shift: Shift, message: ToWorker) => shift.port.postMessage(message, transfersOf(message));
    for (let load = 0; load < TASKS_IN_HAND; load++) {
      for (const shift of this.#shifts) {
        const job = shift.isFinishing || shift.inHand.length > load ? undefined : this.#queue.shift();
        if (!job) continue;
        shift.inHand.push(job);
        shift.hasScannedStream ||= job.task.kind === 'block';
        send(shift, { type: 'task', task: job.task });
      }
    }
    if (!this.#onFinished || this.#closing || this.#queue.length > 0) return;
    if (this.#shifts.size === 0) this.#onFinished();
    for (const shift of this.#shifts) {
      if (!shift.isFinishing) send(shift, { type: 'finish' });
      shift.isFinishing = true;
    }
  }

  #receive(shift: Shift, message: FromWorker): void {
    if (!this.#shifts.has(shift)) return;
    if (message.type === 'error') {
      this.fail(new RipsawError(message.code, message.message));
    } else if (message.type === 'partial') {
      this.#partials.push(message.partial);
      this.#endShift(shift);
    } else {
      const job = shift.inHand.shift();
      job?.resolve(message.report);
      // Its promise would keep the report alive.
      if (job && job.task.kind !== 'block' && this.plan.tables.length > 0) shift.done.push({ ...job, resolve() {} });
    }
    this.#deal();
  }

  #endShift(shift: Shift): void {
    this.#shifts.delete(shift);
    shift.port.close();
  }

  #recover(shift: Shift, error: unknown): void {
    if (!this.#shifts.has(shift)) return;
    this.#endShift(shift);
    this.#lastCrash = error;
    const [current] = shift.inHand;
    if (shift.hasScannedStream) {
      this.fail(
        new RipsawError(
          'worker',
          `A worker crashed (${describeError(error)}), and the stream that it was scanning cannot be read again.`,
        ),
      );
    } else if (++this.#crashes >= MAX_ATTEMPTS * this.workers || (current && ++current.crashes >= MAX_ATTEMPTS)) {
      this.#giveUp(error, current?.task);
    } else {
      this.#queue = [...shift.inHand, ...shift.done, ...this.#queue];
      this.#startShift();
      this.#deal();
    }
  }

  #giveUp(cause: unknown, task?: Task): void {
    const place = task ? ` on bytes ${task.start} to ${task.end} of ${task.path}` : '';
    this.fail(new RipsawError('worker', `Workers keep crashing${place}: ${describeError(cause)}`, { cause }));
  }
}
