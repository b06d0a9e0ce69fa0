import { setImmediate } from 'node:timers/promises';
import { fromPlainTally, inOrder, randomName, Stop, unlessAborted, usageError } from '@ripsaw/core/base';
import { decodePartials, type Host, type Outcome, type Report, type Tasks, THIS_THREAD } from '@ripsaw/core/exec';
import type { Chunks } from '@ripsaw/core/io';
import type { Plan } from '@ripsaw/core/plan';
import {
  type ConnectCluster,
  type Cutting,
  type InputExecutor,
  notShared,
  type Resources,
  type Workload,
} from '@ripsaw/scheduler/internal';
import { Address } from '../address.ts';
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
import { Registry, RUN_PREFIX } from '../registry.ts';
import { Dispatcher } from './dispatcher.ts';
import { type Bundle, JobBuilder, type JobSizes, jobSizesFor } from './jobs.ts';
import { Monitor } from './monitor.ts';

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

/** Merges a job's partials, and returns its reports. */
async function merge(id: string, bytes: Chunks, host: Host, signal: AbortSignal): Promise<Report[]> {
  let reports: Reports | undefined;
  for await (const { query, partial } of decodePartials(bytes)) {
    signal.throwIfAborted();
    if (!reports) reports = parsed(Reports, query);
    else if (query === id) host.aggregation.mergeStandalone(partial);
    else throw malformed('partial');
    await setImmediate();
  }
  return (reports ?? []).map((report) => ({ ...report, tally: fromPlainTally(report.tally) }));
}

/** A run that is announced in Redis. */
interface Announced {
  run: string;
  connection: Connection;
  registry: Registry;
  dispatcher: Dispatcher;
  monitor: Monitor;
  /** Gets the reason why the run cannot go on. */
  stop: Stop;
}

/** The coordinator of one run: it sends tasks to the cluster's workers as jobs, and merges their partials as they come. */
class ClusterExecutor implements InputExecutor {
  readonly #jobs = new JobBuilder();
  /** Of the jobs whose outcomes have not been given yet. */
  readonly #progress = new Map<Bundle, JobProgress>();
  #announced: Announced | undefined;
  #sizes: JobSizes = { jobBytes: 0, rangeBytes: 0 };
  #openJobs = 0;
  #onRoom = () => {};
  #onProgress = () => {};

  constructor(
    readonly address: Address,
    readonly resources: Resources,
    readonly onNotice: (notice: string) => void = () => {},
  ) {}

  get workers(): number {
    return this.#announced?.monitor.workers.reduce((sum, { threads }) => sum + threads, 0) ?? 0;
  }

  get underWay(): JobProgress {
    const sum = (key: keyof JobProgress) => [...this.#progress.values()].reduce((total, job) => total + job[key], 0);
    return { bytes: sum('bytes'), lines: sum('lines') };
  }

  async prepare(
    plan: Plan,
    { inputs, expectedText }: Workload,
    signal: AbortSignal,
    onProgress: () => void,
  ): Promise<Cutting> {
    const pipe = inputs.find(({ kind }) => kind === 'stream');
    if (pipe) throw notShared(pipe.path);
    this.#onProgress = onProgress;
    const sources = inputs.flatMap((input) => ('source' in input ? input.source : []));
    if (sources.length > 0) {
      const announcement = toAnnouncement(plan, await this.#jobs.samples(sources));
      const { registry, monitor, stop } = this.#announce(
        await Connection.open(this.address, signal),
        announcement,
        signal,
      );
      await unlessAborted(Promise.all([registry.notify(), monitor.hasWorkers]), stop.signal).catch((error) => {
        throw this.#explained(error);
      });
      this.#sizes = jobSizesFor(monitor.workers, expectedText, this.resources.rangeBytes);
    }
    return { rangeBytes: () => this.#sizes.rangeBytes, blockBytes: 0, takesWhole: () => true };
  }

  async *execute(tasks: Tasks, host: Host, signal?: AbortSignal): AsyncGenerator<Outcome> {
    const announced = this.#announced;
    // No input has anything to scan.
    if (!announced) return yield* THIS_THREAD.execute(tasks, host, signal);
    const bundles = this.#paced(this.#jobs.bundles(tasks, this.#sizes), announced);
    const scan = async (bundle: Bundle) => ({ bundle, reports: await this.#reportsOn(bundle, host, announced) });
    try {
      for await (const { bundle, reports } of inOrder(bundles, scan, MAX_AHEAD, announced.stop.signal)) {
        for (const [index, task] of bundle.tasks.entries()) {
          const report = reports[index];
          if (report.error !== undefined) this.#jobs.givenUp.add(task.input);
          this.#noteAccounted(bundle, report, index === reports.length - 1);
          yield { task, report };
        }
      }
    } catch (error) {
      throw this.#explained(error);
    } finally {
      await this.close();
    }
  }

  /** Workers that get the notification drop the jobs that they have. */
  async close(): Promise<void> {
    if (!this.#announced) return;
    const { run, connection, registry, dispatcher, stop } = this.#announced;
    this.#announced = undefined;
    stop.abort();
    const ending = Promise.allSettled([dispatcher.close(), registry.withdraw(run), registry.notify()]);
    await connection.close(ending.then(() => registry.sweep()));
  }

  #announce(connection: Connection, announcement: string, signal: AbortSignal): Announced {
    const [run, registry, stop] = [RUN_PREFIX + randomName(), new Registry(connection.redis), new Stop(signal)];
    const dispatcher = new Dispatcher(run, connection, stop.signal);
    const onHeartbeat = () => {
      // More workers may have come.
      this.#onRoom();
      return Promise.all([registry.announce(run, announcement), dispatcher.heartbeat()]);
    };
    const monitor = new Monitor({ run, registry, connection, stop, onNotice: this.onNotice, onHeartbeat });
    this.#announced = { run, connection, registry, dispatcher, monitor, stop };
    return this.#announced;
  }

  #explained(error: unknown): unknown {
    const isRedis = error instanceof Error && error.name === 'ReplyError';
    return (isRedis && this.#announced?.connection.failure(error)) || error;
  }

  /** The driver counts a task from now on, so its job no longer does. */
  #noteAccounted(bundle: Bundle, { bytes, tally }: Report, isLast: boolean): void {
    const job = this.#progress.get(bundle);
    if (isLast || !job) this.#progress.delete(bundle);
    else
      this.#progress.set(bundle, {
        bytes: Math.max(0, job.bytes - bytes),
        lines: Math.max(0, job.lines - tally.lines.total),
      });
  }

  async *#paced(bundles: AsyncIterable<Bundle>, { monitor, stop }: Announced): AsyncGenerator<Bundle> {
    for await (const bundle of bundles) {
      while (this.#openJobs >= monitor.workers.length * OPEN_JOBS_PER_WORKER)
        await unlessAborted(new Promise<void>((resolve) => (this.#onRoom = resolve)), stop.signal);
      yield bundle;
    }
  }

  async #reportsOn(bundle: Bundle, host: Host, { dispatcher, stop }: Announced): Promise<Report[]> {
    const { tasks, ranges } = bundle;
    const [first] = tasks;
    if (first.kind === 'counted') return [first.report];
    const id = `${first.input}@${first.start}`;
    const onProgress = (reached: JobProgress) => {
      // A second delivery starts from nothing again.
      if (reached.bytes > (this.#progress.get(bundle)?.bytes ?? 0)) this.#progress.set(bundle, reached);
      this.#onProgress();
    };
    this.#openJobs++;
    const reports = await dispatcher.run(id, { ranges }, onProgress, (bytes) => merge(id, bytes, host, stop.signal));
    this.#openJobs--;
    this.#onRoom();
    if (reports.length !== tasks.length) throw malformed('reports');
    return reports;
  }
}

export const connectCluster: ConnectCluster = (url, resources, onNotice) =>
  new ClusterExecutor(new Address(url), resources, onNotice);
