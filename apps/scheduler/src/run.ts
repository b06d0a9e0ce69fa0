import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { type Result, RipsawError, type RowBatches } from '@ripsaw/core';
import { describeError, type Plan, type Planner, type Tally, usageError } from '@ripsaw/core/engine';
import { inOrder } from './in-order.ts';
import { BlockStore } from './inputs/block-store.ts';
import { cutFile, cutStream } from './inputs/cut.ts';
import { openInput, type Source } from './inputs/open.ts';
import { Ledger } from './ledger.ts';
import { type Input, type RunOptions, type Settings, toSettings } from './options.ts';
import type { Pool } from './pool/pool.ts';
import { nameSpillFolder, removeSpillFolder } from './spill-folder.ts';
import type { Report, Task } from './task.ts';
import { TaskRunner } from './task-runner.ts';

const MEBIBYTE = 1024 * 1024;
/** Below this, starting threads takes longer than the scan. */
const SMALL_INPUT_BYTES = 32 * MEBIBYTE;
/** Large enough that a message for each costs nothing, small enough that workers finish together. */
const RANGE_BYTES = 8 * MEBIBYTE;
/** For tasks that carry bytes in or rows out. */
const BLOCK_BYTES = MEBIBYTE;
const MAX_BLOCK_BYTES = 8 * MEBIBYTE;
const TASKS_PER_WORKER = 4;
/** How long rows wait for more of a quiet stream, in milliseconds. */
const ROWS_PATIENCE = 200;
/** Each table of a thread is in one kernel, whose addresses end at 2 GiB. */
const MAX_THREAD_MEMORY = 1024 * MEBIBYTE;

/** One pass over some inputs, and all that it holds. Whoever makes one must close it. */
export class Run {
  readonly #options: RunOptions;
  readonly #settings: Settings;
  readonly #stop = new AbortController();
  readonly #spillFolder: string;
  readonly #blocks: BlockStore;
  #local: TaskRunner | undefined;
  #pool: Promise<Pool> | undefined;
  readonly #onAbort = () => this.#stop.abort(this.#options.signal?.reason);

  constructor(options: RunOptions) {
    options.signal?.throwIfAborted();
    this.#options = options;
    this.#settings = toSettings(options);
    this.#blocks = new BlockStore(Math.min(this.#settings.rangeBytes ?? BLOCK_BYTES, MAX_BLOCK_BYTES));
    this.#spillFolder = nameSpillFolder();
    setMaxListeners(0, this.#stop.signal);
    options.signal?.addEventListener('abort', this.#onAbort);
  }

  /** Looks at each input, and plans for the formats found. */
  async open(
    inputs: Input | readonly Input[],
    planner: Planner,
    listsRows: boolean,
  ): Promise<{ sources: Source[]; ledger: Ledger }> {
    const list: readonly Input[] = Array.isArray(inputs) ? inputs : [inputs as Input];
    if (list.length === 0) throw usageError('There is no input to read.');
    if (list.filter((input) => input === '-').length > 1) throw usageError('Standard input can be read only once.');
    const { signal } = this.#stop;
    const sources: Source[] = [];
    for (const input of list) {
      sources.push(
        await openInput(input, {
          format: this.#options.format,
          patience: listsRows ? ROWS_PATIENCE : undefined,
          signal,
        }),
      );
      await this.#pause();
    }
    const failures = sources.flatMap((source) => (source.kind === 'failed' ? [`${source.path}: ${source.error}`] : []));
    if (failures.length === sources.length) throw new RipsawError('input', failures.join('\n'));
    const plan = planner([...new Set(sources.flatMap((source) => ('format' in source ? [source.format] : [])))]);
    return { sources, ledger: new Ledger(sources, plan) };
  }

  /** Scans everything, and yields each task's tally in the order of the input. */
  async *scan(sources: Source[], ledger: Ledger): AsyncGenerator<Tally> {
    const { plan } = ledger;
    const { workers, alwaysUsesPool } = this.#settings;
    const fileBytes = sources.reduce((sum, source) => sum + (source.kind === 'file' ? source.size : 0), 0);
    const totalBytes = sources.some((source) => source.kind === 'stream') ? undefined : fileBytes;

    // A stream's size shows only as it is read, so it moves to the pool once it has proved large.
    const runTask = async (task: Task): Promise<[Task, Report]> => {
      const isLarge = Math.max(fileBytes, ledger.bytes) > SMALL_INPUT_BYTES && workers > 1;
      if (alwaysUsesPool || isLarge) return [task, await (await this.#startPool(plan)).run(task)];
      await this.#pause();
      return [task, this.#localRunner(plan).run(task)];
    };

    const tasks = this.#tasks(sources, ledger, fileBytes);
    for await (const [task, report] of inOrder(tasks, runTask, workers * TASKS_PER_WORKER, this.#stop.signal)) {
      ledger.add(task, report);
      if (report.spent) this.#blocks.giveBack(report.spent);
      this.#options.onProgress?.({
        bytes: ledger.bytes,
        totalBytes,
        lines: ledger.lines.total,
        workers: this.#pool ? workers : 1,
      });
      yield report.tally;
      ledger.checkStrict();
    }
  }

  /** Merges what `scan` gathered. The rows can be read until the run is closed. */
  async finish({ plan, lines }: Ledger): Promise<Result<RowBatches>['tables']> {
    const { aggregation } = this.#localRunner(plan).scanner;
    const pool = await this.#pool;
    const partials = pool ? await this.#unlessStopped(pool.finish()) : [];
    // The workers' memory goes before the merge takes its own.
    await pool?.close();
    for (let partial = partials.pop(); partial; partial = partials.pop()) {
      aggregation.merge(partial);
      await this.#pause();
    }
    const steps = aggregation.finish(lines.matched);
    let step = steps.next();
    for (; !step.done; step = steps.next()) await this.#pause();
    return Object.fromEntries(
      Object.entries(step.value).map(([name, table]) => [name, { ...table, rows: this.#paced(table.rows) }]),
    );
  }

  async close(): Promise<void> {
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
    this.#stop.abort();
    await (await this.#pool)?.close();
    this.#local?.close();
    this.#local = undefined;
    removeSpillFolder(this.#spillFolder);
  }

  async *#tasks(sources: Source[], ledger: Ledger, fileBytes: number): AsyncGenerator<Task> {
    const { workers, rangeBytes } = this.#settings;
    const { rows } = ledger.plan;
    const evenShare = Math.ceil(fileBytes / (workers * TASKS_PER_WORKER));
    const automatic = Math.max(BLOCK_BYTES, Math.min(RANGE_BYTES, evenShare));
    const { blockBytes } = this.#blocks;
    for (const [input, source] of sources.entries()) {
      try {
        if (source.kind === 'file') yield* cutFile(source, input, rows ? blockBytes : (rangeBytes ?? automatic));
        if (source.kind === 'stream') yield* cutStream(source, input, this.#blocks, rows && ROWS_PATIENCE);
      } catch (error) {
        ledger.fail(input, describeError(error));
      }
    }
  }

  /** Half of the memory is for the workers' groups, and half for their partials and the merge. */
  #storage(threads: number) {
    return { memory: Math.min(MAX_THREAD_MEMORY, this.#settings.memory / 2 / threads), folder: this.#spillFolder };
  }

  #localRunner(plan: Plan): TaskRunner {
    this.#local ??= new TaskRunner(plan, this.#storage(1));
    return this.#local;
  }

  #startPool(plan: Plan): Promise<Pool> {
    const { workers } = this.#settings;
    this.#pool ??= import('./pool/pool.ts').then(
      ({ Pool }) => new Pool(plan, this.#storage(workers), workers, (error) => this.#stop.abort(error)),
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

  #unlessStopped<Value>(promise: Promise<Value>): Promise<Value> {
    const { signal } = this.#stop;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason));
      promise.then(resolve, reject);
    });
  }
}
