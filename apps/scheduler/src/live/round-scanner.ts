import { Stop, type Tally, unlessAborted } from '@ripsaw/core/base';
import { MAX_TABLE_MEMORY, type Storage, temporaryStorage } from '@ripsaw/core/exec';
import type { Entry } from '@ripsaw/core/follow';
import type { Plan } from '@ripsaw/core/plan';
import { inOrder } from '../in-order.ts';
import type { BlockStore } from '../inputs/block-store.ts';
import { poolSizeOf, type RunOptions, type Settings, toSettings, type WarmPool } from '../options.ts';
import type { Pool } from '../pool/pool.ts';
import { startPool } from '../start-pool.ts';
import type { Task } from '../task.ts';
import { TaskRunner } from '../task-runner.ts';
import { SMALL_INPUT_BYTES, TASKS_PER_WORKER } from '../workload.ts';

function toTask({ place, ...content }: Exclude<Entry, { kind: 'preamble' }>): Task {
  return { ...content, input: 0, path: place.path };
}

/** Scans one round after another. After each, this thread's aggregation holds all of them. */
export class RoundScanner {
  readonly local: TaskRunner;
  readonly storage: Storage & { remove(): void };
  readonly #options: RunOptions;
  readonly #settings: Settings;
  #ownThreads: Promise<WarmPool> | undefined;

  constructor(
    readonly plan: Plan,
    options: RunOptions,
  ) {
    this.#options = options;
    this.#settings = toSettings(options);
    // The totals, a copy of them, and the workers each get a share.
    this.storage = temporaryStorage(Math.min(MAX_TABLE_MEMORY, this.#settings.memory / 3));
    this.local = new TaskRunner(plan, this.storage);
  }

  /** The threads that have scanned. */
  get workers(): number {
    return this.#ownThreads || this.#options.pool ? this.#settings.workers : 1;
  }

  /** Yields each entry's tally, in order. */
  async *scan(entries: AsyncIterable<Entry>, blocks: BlockStore): AsyncGenerator<[Entry, Tally]> {
    const { workers, sharesThread } = this.#settings;
    const stop = new Stop(this.#options.signal);
    const runHere = (task: Task) => this.local.run(task, stop.signal);
    let pool: Promise<Pool> | undefined;
    let bytes = 0;

    const run = async (entry: Entry): Promise<[Entry, Tally]> => {
      if (entry.kind === 'preamble') return [entry, entry.tally];
      bytes += entry.end - entry.start;
      if (!sharesThread || (workers > 1 && bytes > SMALL_INPUT_BYTES / 2))
        pool ??= this.#startPool((error) => stop.abort(error));
      const task = toTask(entry);
      const { tally, spent } = pool
        ? await (await pool).run(task, {
            plan: this.plan,
            storage: this.#workerStorage,
            ...(sharesThread && { runHere }),
          })
        : await runHere(task);
      if (spent) blocks.giveBack(spent);
      return [entry, tally];
    };

    try {
      yield* inOrder(entries, run, workers * TASKS_PER_WORKER, stop.signal);
      const partials = await unlessAborted((await pool)?.finish() ?? [], stop.signal);
      for (const partial of partials) this.local.scanner.aggregation.merge(partial);
    } finally {
      stop.abort();
      await (await pool)?.close();
    }
  }

  async close(): Promise<void> {
    await (await this.#ownThreads)?.close();
    this.local.close();
    this.storage.remove();
  }

  get #workerStorage(): Storage {
    return { memory: this.storage.memory / this.#settings.workers, folder: this.storage.folder };
  }

  async #startPool(fail: (error: unknown) => void): Promise<Pool> {
    if (!this.#options.pool) this.#ownThreads ??= startPool({ workers: poolSizeOf(this.#settings), scans: 2 });
    const { Pool } = await import('../pool/pool.ts');
    return new Pool(this.#options.pool ?? ((await this.#ownThreads) as WarmPool), fail);
  }
}
