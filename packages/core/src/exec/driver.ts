import { Pacer } from '../base/abort.ts';
import { type Plan, readsLine } from '../plan/plan.ts';
import { LineAccounting } from './line-accounting.ts';
import { LineNumbering } from './line-numbering.ts';
import type { Aggregation, Tables } from './tables/aggregation.ts';
import { MAX_TABLE_MEMORY, type Storage, temporaryStorage } from './tables/temporary-file.ts';
import type { Outcome, Task } from './task.ts';
import { type RunnerOptions, TaskRunner } from './task-runner.ts';

export type Tasks = AsyncIterable<Task> | Iterable<Task>;

/** What an executor may use of a driver. */
export type Host = Pick<Driver, 'plan' | 'storage' | 'runner' | 'aggregation'>;

/** Somewhere to run tasks: this thread, a pool of threads, or a cluster. */
export interface Executor {
  /** Yields the outcomes in the tasks' order. Once it has ended, the host's aggregation holds them all. */
  execute(tasks: Tasks, host: Host, signal?: AbortSignal): AsyncIterable<Outcome>;
}

/** It asks for a task only when the last one's outcome has been taken, so a block's bytes can be used again. */
export const THIS_THREAD: Executor = {
  async *execute(tasks, host, signal) {
    for await (const task of tasks) yield { task, report: await host.runner.run(task, signal) };
  },
};

export interface DriverOptions extends RunnerOptions {
  /** For this thread's groups, in bytes. */
  memory?: number;
}

/** Runs one plan over any tasks, and holds their aggregates and line counts. Whoever makes one must close it. */
export class Driver {
  readonly accounting: LineAccounting;
  readonly storage: Storage & { remove(): void };
  readonly #options: DriverOptions;
  #runner: TaskRunner | undefined;
  #numbering: LineNumbering | undefined;

  constructor(
    readonly plan: Plan,
    options: DriverOptions = {},
  ) {
    this.#options = options;
    this.accounting = new LineAccounting(plan);
    this.storage = temporaryStorage(Math.min(MAX_TABLE_MEMORY, options.memory ?? 0));
  }

  /** Made on first use, so that a driver that never scans holds no kernel. */
  get runner(): TaskRunner {
    this.#runner ??= new TaskRunner(this.plan, this.storage, this.#options);
    return this.#runner;
  }

  get aggregation(): Aggregation {
    return this.runner.scanner.aggregation;
  }

  /**
   * Yields each outcome once it is accounted for. A reject in a strict plan, or a regular expression that stalls, ends
   * it with an error after the records above that line. It may be called again with more tasks.
   */
  async *run(tasks: Tasks, executor = THIS_THREAD, signal?: AbortSignal): AsyncGenerator<Outcome> {
    if (readsLine(this.plan)) this.#numbering ??= new LineNumbering(this.accounting);
    for await (const outcome of executor.execute(this.#numbering?.numbered(tasks) ?? tasks, this, signal)) {
      this.accounting.add(outcome);
      yield outcome;
      if (this.accounting.failure) throw this.accounting.failure;
    }
  }

  /** The result's tables. Their rows can be read once, until the driver is closed. */
  async finish(signal?: AbortSignal): Promise<Tables> {
    const pacer = new Pacer();
    const steps = this.aggregation.finishing(this.accounting.total.lines.matched);
    let step = steps.next();
    for (; !step.done; step = steps.next()) await pacer.pause(signal);
    return step.value;
  }

  async close(): Promise<void> {
    const runner = this.#runner;
    this.#runner = undefined;
    await runner?.close();
    this.#numbering?.close();
    this.#numbering = undefined;
    this.storage.remove();
  }
}
