import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { RipsawError } from '@ripsaw/core';
import { describeError, usageError } from '@ripsaw/core/base';
import type { PartialResult, Storage } from '@ripsaw/core/exec';
import type { Plan } from '@ripsaw/core/plan';
import type { WarmPool } from '../options.ts';
import type { Report, Task } from '../task.ts';
import { type FromWorker, type ToWorker, transfersOf } from './messages.ts';
import { Threads } from './threads.ts';

/** One to work on and more waiting, so that a worker never idles while this thread is busy with a task of its own. */
const TASKS_IN_HAND = 3;
const MAX_ATTEMPTS = 3;
/** How many partials this thread merges itself. */
const LAST_PARTIALS = 3;
/** A shared thread that has not left its shift after so many milliseconds is stuck, as in a regular expression. */
const TIME_TO_LEAVE = 2000;

interface DealtTask {
  task: Task;
  crashes: number;
  /** Only its first call counts, so a task that is redone is reported once. */
  resolve(report: Report): void;
}

/** A worker, and the tasks whose aggregates exist only in its memory. */
interface Shift {
  port: MessagePort;
  /** Known once it is ready. */
  threadId?: number;
  /** Settles when the thread has left it. */
  ended?: Promise<void>;
  inHand: DealtTask[];
  done: DealtTask[];
  hasScannedStream: boolean;
  isFinishing: boolean;
  /** The worker that merges its partial, if this thread does not. */
  heir?: Shift;
}

const send = (shift: Shift, message: ToWorker) => shift.port.postMessage(message, transfersOf(message));

export interface Work {
  plan: Plan;
  storage: Storage;
  /** Runs a task on this thread. With it, this thread takes the tasks that no worker has room for. */
  runHere?(task: Task): Promise<Report>;
}

/**
 * Deals tasks to workers, each of which adds them all into one partial. When a worker dies, that partial is
 * lost, so all its tasks are dealt again.
 */
export class Pool {
  readonly #threads: Threads;
  readonly #isShared: boolean;
  #closing: Promise<unknown> | undefined;
  readonly #onBroken = (error?: unknown) => this.#giveUp(error ?? this.#lastCrash);
  readonly #shifts = new Set<Shift>();
  #work: Work | undefined;
  #queue: DealtTask[] = [];
  #isBusyHere = false;
  #crashes = 0;
  #lastCrash: unknown;
  #ending: { partials: PartialResult[]; onFinished(): void } | undefined;

  /** New threads start at once, before their work is known. After `fail` is called, no promise of this pool settles. */
  constructor(
    threads: WarmPool | number,
    readonly fail: (error: unknown) => void,
    workerFile?: string,
  ) {
    if (typeof threads !== 'number' && !(threads instanceof Threads))
      throw usageError('A pool must come from startPool.');
    this.#isShared = typeof threads !== 'number';
    this.#threads = typeof threads === 'number' ? new Threads(threads, 1, workerFile) : threads;
    this.#threads.onBroken.add(this.#onBroken);
  }

  /** Every call must give the same work. */
  run(task: Task, work: Work): Promise<Report> {
    if (!this.#work) {
      this.#work = work;
      for (let worker = 0; worker < this.#threads.workers; worker++) this.#startShift(work);
    }
    return new Promise((resolve) => {
      this.#queue.push({ task, crashes: 0, resolve });
      this.#collectAnswers();
      this.#deal();
    });
  }

  /** Resolves to the workers' partials. No task may follow. */
  finish(): Promise<PartialResult[]> {
    return new Promise((resolve) => {
      const partials: PartialResult[] = [];
      this.#ending = { partials, onFinished: () => resolve(partials) };
      this.#deal();
    });
  }

  /** Resolves when no thread works for this pool any more. */
  async close(): Promise<void> {
    this.#threads.onBroken.delete(this.#onBroken);
    const shifts = [...this.#shifts];
    for (const shift of shifts) this.#endShift(shift);
    this.#closing ??= this.#isShared ? Promise.all(shifts.map((shift) => this.#seeOff(shift))) : this.#threads.close();
    await this.#closing;
  }

  async #seeOff({ threadId, ended }: Shift): Promise<void> {
    if (!threadId) return;
    const timer = setTimeout(() => this.#threads.kill(threadId), TIME_TO_LEAVE);
    await ended;
    clearTimeout(timer);
  }

  #startShift({ plan, storage }: Work): void {
    const { port1: port, port2: workerPort } = new MessageChannel();
    const shift: Shift = { port, inHand: [], done: [], hasScannedStream: false, isFinishing: false };
    this.#shifts.add(shift);
    port.on('message', (message: FromWorker) => {
      this.#receive(shift, message);
      this.#deal();
    });
    shift.ended = this.#threads.run({ plan, storage, port: workerPort }).catch((error) => this.#recover(shift, error));
  }

  /** Without waiting for the event loop, which may not turn while this thread inflates. */
  #collectAnswers(): void {
    for (const shift of this.#shifts) {
      for (let next = receiveMessageOnPort(shift.port); next; next = receiveMessageOnPort(shift.port))
        this.#receive(shift, next.message);
    }
  }

  #deal(): void {
    if (this.#closing) return;
    for (let load = 0; load < TASKS_IN_HAND; load++) {
      for (const shift of this.#shifts) {
        const dealt =
          !shift.threadId || shift.isFinishing || shift.inHand.length > load ? undefined : this.#queue.shift();
        if (!dealt) continue;
        shift.inHand.push(dealt);
        shift.hasScannedStream ||= dealt.task.kind === 'block';
        send(shift, { type: 'task', task: dealt.task });
      }
    }
    if (this.#queue.length > 0) this.#takeOneHere();
    if (this.#ending && this.#queue.length === 0 && !this.#isBusyHere) this.#collectPartials(this.#ending.onFinished);
  }

  /** Many workers first merge in pairs, so that the time grows with the logarithm of their number. */
  #collectPartials(onFinished: () => void): void {
    for (const shift of this.#shifts) if (!shift.threadId) this.#endShift(shift);
    const shifts = [...this.#shifts];
    let left = shifts.filter((shift) => !shift.isFinishing).length;
    const free = shifts.filter((shift) => !shift.isFinishing && !shifts.some((other) => other.heir === shift));
    const handOver = (shift: Shift, heir?: Shift) =>
      send(Object.assign(shift, { isFinishing: true, heir }), { type: 'finish' });
    for (; left > LAST_PARTIALS && free.length > 1; left--) handOver(...(free.splice(0, 2) as [Shift, Shift]));
    if (left <= LAST_PARTIALS) for (const shift of free) handOver(shift);
    if (shifts.length === 0) onFinished();
  }

  #passOn({ heir, done, hasScannedStream }: Shift, partial: PartialResult): void {
    if (heir && this.#shifts.has(heir)) {
      heir.done = heir.done.concat(done);
      heir.hasScannedStream ||= hasScannedStream;
      send(heir, { type: 'merge', partial });
    } else {
      this.#ending?.partials.push(partial);
    }
  }

  /** After a turn of the event loop, in which a worker may make room for it first. */
  #takeOneHere(): void {
    const runHere = this.#work?.runHere;
    if (!runHere || this.#isBusyHere) return;
    this.#isBusyHere = true;
    setImmediate(async () => {
      const dealt = this.#closing ? undefined : this.#queue.shift();
      if (dealt) await runHere(dealt.task).then(dealt.resolve, this.fail);
      this.#isBusyHere = false;
      this.#deal();
    });
  }

  #receive(shift: Shift, message: FromWorker): void {
    if (!this.#shifts.has(shift)) return;
    if (message.type === 'ready') {
      shift.threadId = message.threadId;
    } else if (message.type === 'error') {
      this.fail(new RipsawError(message.code, message.message));
    } else if (message.type === 'partial') {
      this.#endShift(shift);
      this.#passOn(shift, message.partial);
    } else {
      const dealt = shift.inHand.shift();
      dealt?.resolve(message.report);
      // Its promise would keep the report alive.
      if (dealt && dealt.task.kind !== 'block' && this.#work?.plan.tables.length)
        shift.done.push({ ...dealt, resolve() {} });
    }
  }

  #endShift(shift: Shift): void {
    this.#shifts.delete(shift);
    shift.port.close();
  }

  #recover(shift: Shift, error: unknown): void {
    if (!this.#shifts.has(shift) || !this.#work) return;
    this.#endShift(shift);
    this.#lastCrash = error;
    const [current] = shift.inHand;
    if (shift.hasScannedStream) {
      const message = `A worker crashed (${describeError(error)}), and the stream that it was scanning cannot be read again.`;
      this.fail(new RipsawError('worker', message));
    } else if (
      ++this.#crashes >= MAX_ATTEMPTS * this.#threads.workers ||
      (current && ++current.crashes >= MAX_ATTEMPTS)
    ) {
      this.#giveUp(error, current?.task);
    } else {
      this.#queue = [...shift.inHand, ...shift.done, ...this.#queue];
      this.#startShift(this.#work);
      this.#deal();
    }
  }

  #giveUp(cause: unknown, task?: Task): void {
    const place = task ? ` on bytes ${task.start} to ${task.end} of ${task.path}` : '';
    this.fail(new RipsawError('worker', `Workers keep crashing${place}: ${describeError(cause)}`, { cause }));
  }
}
