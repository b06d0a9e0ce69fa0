import { join } from 'node:path';
import { usageError } from '@ripsaw/core/base';
import { Piscina } from 'piscina';
import type { WarmPool } from '../options.ts';
import type { WorkerStart } from './messages.ts';

// The built file, whether this module runs from src/ or from the bundle.
const WORKER_PATH = join(import.meta.dirname, '../../dist/bundle/worker.cjs');

/** A fixed number of Piscina threads, each of which takes turns among a few scans. */
export class Threads implements WarmPool {
  /** These are called when threads cannot be started. */
  readonly onBroken = new Set<(error?: unknown) => void>();
  readonly #piscina: Piscina;
  #closing: Promise<void> | undefined;

  static from(pool: WarmPool): Threads {
    if (pool instanceof Threads) return pool;
    throw usageError('A pool must come from startPool.');
  }

  constructor(
    readonly workers: number,
    scansEach = 1,
    workerFile = WORKER_PATH,
  ) {
    const onBroken = (error?: unknown) => {
      for (const listener of this.onBroken) listener(error);
    };
    // Without a minimum, Piscina does not replace a crashed thread.
    this.#piscina = new Piscina({
      filename: workerFile,
      name: 'work',
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: scansEach,
      atomics: 'disabled',
      recordTiming: false,
    });
    // A replacement that dies before it is ready gets no task to fail, so its task would stay queued for ever.
    const ready: { destroyed: boolean }[] = [];
    let deaths = 0;
    this.#piscina.on('workerCreate', (worker) => ready.push(worker));
    this.#piscina.on('workerDestroy', () => {
      if (++deaths !== ready.filter((worker) => worker.destroyed).length) onBroken();
    });
    this.#piscina.on('error', onBroken);
  }

  run(start: WorkerStart): Promise<void> {
    return this.#piscina.run(start, { transferList: [start.port] });
  }

  /** A new thread takes its place. */
  kill(threadId: number): void {
    this.#piscina.threads.find((thread) => thread.threadId === threadId)?.terminate();
  }

  close(): Promise<void> {
    // A replacement that is ended before it is ready has not failed.
    this.#piscina.removeAllListeners('workerDestroy');
    this.#closing ??= this.#piscina.destroy();
    return this.#closing;
  }
}
