import { setImmediate } from 'node:timers/promises';
import { type Result, RipsawError, type RowBatches } from '@ripsaw/core';
import { failuresOf, Stop, type Tally, unlessAborted, usageError } from '@ripsaw/core/base';
import { type Aggregation, MAX_TABLE_MEMORY, temporaryStorage } from '@ripsaw/core/exec';
import { type Plan, type Planner, planFor } from '@ripsaw/core/plan';
import { inOrder } from './in-order.ts';
import { commonFormat, type OpenOptions, openInput, type Source } from './inputs/open.ts';
import { Ledger } from './ledger.ts';
import { type Input, poolSizeOf, type RunOptions, type Settings, toList, toSettings } from './options.ts';
import type { Pool, Work } from './pool/pool.ts';
import type { Report, Task } from './task.ts';
import { TaskRunner } from './task-runner.ts';
import { namedBytes, TASKS_PER_WORKER, threadsWorthStarting, Workload } from './workload.ts';

/** One pass over some inputs, and all that it holds. Whoever makes one must close it. */
export class Run {
  readonly #options: RunOptions;
  readonly #settings: Settings;
  readonly #stop: Stop;
  readonly #storage: ReturnType<typeof temporaryStorage>;
  #local: TaskRunner | undefined;
  #lastLocalTask: Promise<unknown> = Promise.resolve();
  #pool: Promise<Pool> | undefined;

  constructor(options: RunOptions) {
    options.signal?.throwIfAborted();
    this.#options = options;
    this.#settings = toSettings(options);
    this.#storage = temporaryStorage(this.#mergeMemory);
    this.#stop = new Stop(options.signal);
  }

  /** Looks at the head of each input. */
  async open(
    inputs: Input | readonly Input[],
    how: Pick<OpenOptions, 'patience' | 'keepsSamples'> = {},
  ): Promise<Source[]> {
    const list = toList(inputs);
    if (list.filter((input) => input === '-').length > 1) throw usageError('Standard input can be read only once.');
    // Threads take longer to start than formats to detect, so they start first.
    const worthStarting = threadsWorthStarting(namedBytes(list) ?? 0);
    const startsThreads = worthStarting > (this.#options.sharesThread === false ? 0 : 1);
    if (startsThreads && !how.keepsSamples && !this.#options.pool) {
      if (this.#options.workers === undefined) this.#settings.workers = Math.min(this.#settings.workers, worthStarting);
      if (this.#settings.workers > 1) await this.#startPool();
    }

    const sources: Source[] = [];
    const options: OpenOptions = { ...this.#options, ...how, signal: this.#stop.signal };
    for (const input of list) {
      for await (const source of openInput(input, options)) {
        sources.push(source);
        if (!how.keepsSamples) options.expected = commonFormat(sources);
        await this.#pause();
      }
    }
    const failures = failuresOf(sources);
    if (failures.length === sources.length) throw new RipsawError('input', failures.join('\n'));
    return sources;
  }

  /** Plans for the formats found, and opens the accounts. */
  plan(sources: Source[], planner: Planner): Ledger {
    return new Ledger(
      sources,
      planFor(
        planner,
        sources.filter((source) => 'format' in source),
      ),
    );
  }

  /** Scans everything, and yields each task's tally in the order of the input. */
  async *scan(sources: Source[], ledger: Ledger): AsyncGenerator<Tally> {
    const { plan } = ledger;
    const { workers } = this.#settings;
    const workload = new Workload(sources, this.#settings, plan.rows ? 'rows' : 'tables');
    const memory = Math.min(MAX_TABLE_MEMORY, this.#settings.memory / 2 / workers);
    if (this.#settings.sharesThread && workload.needsPool) this.#storage.memory = memory;
    const runHere = (task: Task) => this.#localRunner(plan).run(task, this.#stop.signal);
    let work: Work | undefined;
    const runTask = async (task: Task): Promise<[Task, Report]> => {
      if (workload.needsPool && poolSizeOf(this.#settings) > 0) {
        work ??= {
          plan,
          storage: { memory, folder: this.#storage.folder },
          ...(this.#settings.sharesThread && { runHere }),
        };
        return [task, await (await this.#startPool()).run(task, work)];
      }
      // One at a time, because they share a kernel.
      const report = this.#lastLocalTask.then(() => this.#pause()).then(() => runHere(task));
      this.#lastLocalTask = report;
      return [task, await report];
    };
    const tasks = workload.tasks((input, error) => ledger.fail(input, error));
    for await (const [task, report] of inOrder(tasks, runTask, workers * TASKS_PER_WORKER, this.#stop.signal)) {
      ledger.add(task, report);
      workload.noteDone(task, report);
      const { bytesDone: bytes, totalBytes } = workload;
      this.#options.onProgress?.({ bytes, totalBytes, lines: ledger.lines.total, workers: this.#pool ? workers : 1 });
      yield report.tally;
      ledger.checkStrict();
    }
  }

  /** This thread's aggregation, with all that `scan` left in the workers merged into it. */
  async gather(plan: Plan): Promise<Aggregation> {
    const { aggregation } = this.#localRunner(plan).scanner;
    const pool = await this.#pool;
    const handedOver = pool?.finish() ?? [];
    // While the workers encode theirs.
    aggregation.rollUp();
    const partials = await unlessAborted(handedOver, this.#stop.signal);
    this.#storage.memory = this.#mergeMemory;
    // The workers' memory goes while the merge takes its own. Closing the run waits for that.
    pool?.close();
    for (let partial = partials.pop(); partial; partial = partials.pop()) {
      aggregation.merge(partial);
      await this.#pause();
    }
    return aggregation;
  }

  /** The rows can be read until the run is closed. */
  async finish({ plan, lines }: Ledger): Promise<Result<RowBatches>['tables']> {
    const tables = await (await this.gather(plan)).finishPausing(lines.matched, () => this.#pause());
    return Object.fromEntries(
      Object.entries(tables).map(([name, table]) => [name, { ...table, rows: this.#paced(table.rows) }]),
    );
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await (await this.#pool?.catch(() => {}))?.close();
    this.#local?.close();
    this.#local = undefined;
    this.#storage.remove();
  }

  #localRunner(plan: Plan): TaskRunner {
    this.#local ??= new TaskRunner(plan, this.#storage);
    return this.#local;
  }

  /** Half of the memory is for the workers' groups, and half for their partials and the merge. */
  get #mergeMemory(): number {
    return Math.min(MAX_TABLE_MEMORY, this.#settings.memory / 2);
  }

  #startPool(): Promise<Pool> {
    this.#pool ??= import('./pool/pool.ts').then(
      ({ Pool }) =>
        new Pool(
          this.#options.pool ?? poolSizeOf(this.#settings),
          (error) => this.#stop.abort(error),
          this.#options.workerFile,
        ),
    );
    return this.#pool;
  }

  /** Lets the event loop turn, so that a signal or an abort is noticed. */
  async #pause(): Promise<void> {
    await setImmediate();
    this.#stop.signal.throwIfAborted();
  }

  async *#paced<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
    for (const item of items) {
      yield item;
      await this.#pause();
    }
  }
}
