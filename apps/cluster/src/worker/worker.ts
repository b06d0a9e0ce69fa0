import { hostname } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { describeError, type Plan, plural, randomName, Stop, unlessAborted } from '@ripsaw/core/engine';
import { type RunOptions, startPool, toSettings } from '@ripsaw/scheduler/engine';
import { Address } from '../address.ts';
import { Board } from '../board.ts';
import { Connection } from '../connection.ts';
import { Announcement, BEAT, PROTOCOL, parsed, Versioned } from '../protocol.ts';
import { Attendance, type Workshop } from './attendance.ts';
import { Root } from './root.ts';

export interface WorkerOptions extends Pick<RunOptions, 'workers' | 'memory'> {
  /** The URL of the cluster's Redis. */
  cluster: string;
  /** No file outside this folder is read. */
  root: string;
  /** Gives up on connecting. */
  signal?: AbortSignal;
  /** Hears that the worker is ready, and of refused runs, failed jobs and lost connections. */
  onNotice?: (notice: string) => void;
}

export interface ClusterWorker {
  /** Hands its jobs back, so that others take them at once. */
  close(): Promise<void>;
}

/** The plan of a run that this worker can serve, or why it cannot. */
function consider(announcement: string, root: Root): { plan: Plan } | { refusal: string } {
  try {
    const { protocol } = parsed(Versioned, announcement);
    if (protocol !== PROTOCOL)
      return {
        refusal: `it has protocol ${PROTOCOL} and the coordinator ${protocol}; install the same Ripsaw on both`,
      };
    const { plan, samples } = parsed(Announcement, announcement);
    const errors = samples.map((sample) => root.find(sample)).flatMap((found) => ('error' in found ? found.error : []));
    return errors.length > 0 && errors.length === samples.length ? { refusal: errors[0] } : { plan };
  } catch (error) {
    return { refusal: describeError(error) };
  }
}

/** Looks at the board at each beat or ring, and joins and leaves runs as they come and go. */
class Member implements ClusterWorker {
  readonly #id = randomName();
  readonly #board: Board;
  readonly #bell: Board;
  /** For each run, the part in it or the reason to stay out. */
  readonly #runs = new Map<string, Attendance | string>();
  readonly #stop = new Stop();
  #closing: Promise<void> | undefined;

  constructor(readonly workshop: Workshop) {
    const { redis } = workshop.connection;
    this.#board = new Board(redis);
    this.#bell = new Board(redis.duplicate().on('error', () => {}));
  }

  /** Resolves once coordinators can see this worker. */
  async start(signal: AbortSignal): Promise<void> {
    const { connection, onNotice } = this.workshop;
    await unlessAborted(Promise.all([this.#checkIn(), this.#board.sweep()]), signal);
    let isLost = false;
    connection.redis.on('reconnecting', () => {
      if (!isLost) onNotice(`Lost ${connection.address.name}. Trying until it is back.`);
      isLost = true;
    });
    connection.redis.on('ready', () => {
      onNotice(`${connection.address.name} is back.`);
      isLost = false;
    });
    this.#serve();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    this.#stop.abort();
    this.#bell.redis.disconnect();
    const leaving = [...this.#runs.keys()].map((run) => this.#leave(run));
    await this.workshop.connection.close(Promise.all([this.#board.checkOut(this.#id), ...leaving]));
    await this.workshop.pool.close();
  }

  async #serve(): Promise<void> {
    const { signal } = this.#stop;
    const { connection, onNotice } = this.workshop;
    for (let told = ''; !signal.aborted; ) {
      try {
        // Listening starts with the look, so that a ring during it is heard.
        await unlessAborted(Promise.all([this.#bell.waitForRing(BEAT), this.#look()]), signal);
        told = '';
      } catch (error) {
        if (signal.aborted) return;
        const { message } = connection.failure(error);
        if (message !== told) onNotice(message);
        told = message;
        await delay(BEAT);
      }
    }
  }

  #checkIn(): Promise<void> {
    return this.#board.checkIn(this.#id, { name: this.workshop.name, threads: this.workshop.pool.workers });
  }

  async #look(): Promise<void> {
    const [live] = await Promise.all([this.#board.liveRuns(), this.#checkIn()]);
    for (const run of this.#runs.keys()) if (!live.includes(run)) this.#leave(run).catch(() => {});
    for (const run of live) {
      const announcement = this.#runs.has(run) ? null : await this.#board.announcementOf(run);
      if (announcement !== null) this.#join(run, announcement);
      const part = this.#runs.get(run);
      if (typeof part === 'string') await this.#board.refuse(run, this.#id, part);
    }
  }

  #join(run: string, announcement: string): void {
    if (this.#stop.signal.aborted || this.#runs.has(run)) return;
    const verdict = consider(announcement, this.workshop.root);
    if ('refusal' in verdict) this.workshop.onNotice(`Refused a run: ${verdict.refusal}.`);
    this.#runs.set(run, 'refusal' in verdict ? verdict.refusal : new Attendance(run, verdict.plan, this.workshop));
  }

  /** Until it has left, BullMQ may write keys for the run, so the sweep comes last. */
  async #leave(run: string): Promise<void> {
    const part = this.#runs.get(run);
    this.#runs.delete(run);
    if (part instanceof Attendance) await part.leave();
    await this.#board.sweep();
  }
}

/**
 * Scans ranges for every run on a cluster, until it is closed. It rejects if Redis cannot be reached now; later it
 * reconnects.
 *
 * @example
 * const worker = await startWorker({ cluster: 'redis://queue.internal', root: '/logs' });
 * await worker.close();
 */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  const { workers, memory } = toSettings({ workers: options.workers, memory: options.memory });
  const { onNotice = () => {}, signal = new AbortController().signal } = options;
  const address = new Address(options.cluster);
  const root = new Root(options.root);
  const connection = await Connection.open(address, signal);
  // Two jobs on the same threads would only push each other out of the cache, so the jobs of several runs take turns.
  const pool = await startPool({ workers, scans: 1 });
  const name = `${hostname()}:${process.pid}`;
  const member = new Member({ name, connection, root, pool, memory, onNotice });
  try {
    await member.start(signal);
  } catch (error) {
    await member.close();
    signal.throwIfAborted();
    throw connection.failure(error);
  }
  onNotice(`Worker ${name} is ready on ${address.name}, with ${plural(workers, 'thread')} for ${root.path}.`);
  return member;
}
