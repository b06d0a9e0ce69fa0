import { setImmediate } from 'node:timers/promises';
import { fromPlainTally, randomName, Stop, unlessAborted, usageError } from '@ripsaw/core/base';
import { decodePartials } from '@ripsaw/core/exec';
import type { Chunks } from '@ripsaw/core/io';
import type { Plan } from '@ripsaw/core/plan';
import {
  type ClusterScan,
  type Coordinate,
  inOrder,
  type Report,
  reportOnSkipped,
  toSettings,
} from '@ripsaw/scheduler/internal';
import { Address } from '../address.ts';
import { Board, RUN_PREFIX } from '../board.ts';
import { Connection } from '../connection.ts';
import {
  type Announcement,
  type JobProgress,
  malformed,
  PROTOCOL,
  parsed,
  Reports,
  type SharedFile,
} from '../protocol.ts';
import { Dispatcher } from './dispatcher.ts';
import { type Bundle, Cutter } from './jobs.ts';
import { OpenProgress } from './progress.ts';
import { Watch } from './watch.ts';

/** The one in hand, and one that waits. */
const OPEN_JOBS_PER_WORKER = 2;
/** Jobs whose reports may wait for an earlier one's. Their partials are merged already. */
const MAX_AHEAD = 2000;

function toAnnouncement(plan: Plan, samples: SharedFile[]): string {
  return JSON.stringify({ protocol: PROTOCOL, plan, samples } satisfies Announcement, (_, value) => {
    if (typeof value !== 'number' || Number.isFinite(value)) return value;
    throw usageError(`A filter for a cluster cannot compare with ${value}.`);
  });
}

/** One run on a cluster: it deals the jobs, merges their partials as they come, and accounts for them in order. */
class Coordinator {
  readonly #run = RUN_PREFIX + randomName();
  readonly #board: Board;
  readonly #cutter: Cutter;
  readonly #stop: Stop;
  readonly #dispatcher: Dispatcher;
  #openJobs = 0;
  #onRoom = () => {};

  constructor(
    readonly connection: Connection,
    readonly scan: ClusterScan,
  ) {
    const { sources, ledger, options } = scan;
    this.#board = new Board(connection.redis);
    this.#cutter = new Cutter(sources, toSettings(options), (input, error) => ledger.fail(input, error));
    this.#stop = new Stop(options.signal);
    this.#dispatcher = new Dispatcher(this.#run, connection, this.#stop.signal);
  }

  async run(): Promise<void> {
    const { ledger, options } = this.scan;
    const { signal } = this.#stop;
    const watch = this.#announce();
    await unlessAborted(Promise.all([this.#board.ring(), watch.hasWorkers]), signal);
    const { workload, jobBytes } = this.#cutter.workloadFor(watch.workers);
    const progress = new OpenProgress();
    const tell = () => options.onProgress?.(progress.total(workload, ledger.lines.total, watch.workers));
    const scan = async (bundle: Bundle) => {
      const reports = await this.#reportsOn(bundle, (reached) => {
        progress.note(bundle, reached);
        tell();
      });
      return { bundle, reports };
    };
    const bundles = this.#paced(this.#cutter.bundles(workload, jobBytes), watch);
    for await (const { bundle, reports } of inOrder(bundles, scan, MAX_AHEAD, signal)) {
      progress.forget(bundle);
      for (const [index, task] of bundle.tasks.entries()) {
        ledger.add(task, reports[index]);
        workload.noteDone(task, reports[index]);
        if (reports[index].error !== undefined) this.#cutter.giveUp(task.input);
      }
      tell();
      ledger.checkStrict();
    }
  }

  /** Workers that hear the ring drop the jobs in their hands. */
  async close(): Promise<void> {
    this.#stop.abort();
    const board = this.#board;
    const ending = Promise.allSettled([this.#dispatcher.close(), board.withdraw(this.#run), board.ring()]);
    await this.connection.close(ending.then(() => board.sweep()));
  }

  #announce(): Watch {
    const { ledger, options } = this.scan;
    const announcement = toAnnouncement(ledger.plan, this.#cutter.samples());
    return new Watch({
      run: this.#run,
      board: this.#board,
      connection: this.connection,
      stop: this.#stop,
      onNotice: (notice) => options.onNotice?.(notice),
      onBeat: () => {
        // More workers may have come.
        this.#onRoom();
        return Promise.all([this.#board.announce(this.#run, announcement), this.#dispatcher.beat()]);
      },
    });
  }

  async *#paced<Item>(items: AsyncIterable<Item>, watch: Watch): AsyncGenerator<Item> {
    for await (const item of items) {
      while (this.#openJobs >= watch.workers.length * OPEN_JOBS_PER_WORKER)
        await unlessAborted(new Promise<void>((resolve) => (this.#onRoom = resolve)), this.#stop.signal);
      yield item;
    }
  }

  async #reportsOn({ tasks, ranges }: Bundle, onProgress: (progress: JobProgress) => void): Promise<Report[]> {
    const [first] = tasks;
    if (first.kind === 'skipped') return [reportOnSkipped(first)];
    const id = `${first.input}@${first.start}`;
    this.#openJobs++;
    const reports = await this.#dispatcher.run(id, { ranges }, onProgress, (bytes) => this.#merge(id, bytes));
    this.#openJobs--;
    this.#onRoom();
    if (reports.length !== tasks.length) throw malformed('reports');
    return reports;
  }

  async #merge(id: string, bytes: Chunks): Promise<Report[]> {
    let reports: Reports | undefined;
    for await (const { query, partial } of decodePartials(bytes)) {
      this.#stop.signal.throwIfAborted();
      if (!reports) reports = parsed(Reports, query);
      else if (query === id) this.scan.aggregation.mergeStandalone(partial);
      else throw malformed('partial');
      await setImmediate();
    }
    return (reports ?? []).map((report) => ({ ...report, tally: fromPlainTally(report.tally) }));
  }
}

export const coordinate: Coordinate = (url) => {
  const address = new Address(url);
  return async (scan) => {
    if (!scan.sources.some((source) => 'identity' in source)) return;
    const { signal } = scan.options;
    const connection = await Connection.open(address, signal);
    const coordinator = new Coordinator(connection, scan);
    try {
      await coordinator.run();
    } catch (error) {
      signal?.throwIfAborted();
      throw error instanceof Error && error.name === 'ReplyError' ? connection.failure(error) : error;
    } finally {
      await coordinator.close();
    }
  };
};
