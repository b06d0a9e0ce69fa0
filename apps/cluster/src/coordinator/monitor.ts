import { RipsawError } from '@ripsaw/core';
import type { Stop } from '@ripsaw/core/base';
import type { Connection } from '../connection.ts';
import { HEARTBEAT, type Presence } from '../protocol.ts';
import type { Registry } from '../registry.ts';

/** In heartbeats, not by the clock, which goes on while a process is suspended. */
const WAIT_FOR_REDIS = 30;
const WAIT_FOR_A_WORKER = 15;
/** Enough for a willing worker to check in again after an outage. */
const WAIT_AFTER_REFUSALS = 1;
const WAIT_IN_SILENCE = 2;

const seconds = (heartbeats: number) => `${(heartbeats * HEARTBEAT) / 1000} s`;

interface MonitorOptions {
  run: string;
  registry: Registry;
  connection: Connection;
  /** Gets the reason why the run cannot go on. */
  stop: Stop;
  /** Shows that the run is alive. */
  onHeartbeat(): Promise<unknown>;
  onNotice(notice: string): void;
}

/** Keeps count of the workers, and ends a run that has been without any, or without Redis, for too long. */
export class Monitor {
  /** Those that have not refused the run. */
  workers: Presence[] = [];
  /** Resolves once there is one. */
  readonly hasWorkers: Promise<void>;
  #onWorkers = () => {};
  readonly #told = new Set<string>();
  #unansweredHeartbeats = 0;
  #heartbeatsAlone = 0;

  constructor(readonly options: MonitorOptions) {
    this.hasWorkers = new Promise((resolve) => (this.#onWorkers = resolve));
    const timer = setInterval(() => this.#heartbeat(), HEARTBEAT);
    options.stop.signal.addEventListener('abort', () => clearInterval(timer));
    this.#heartbeat();
  }

  #heartbeat(): void {
    const { connection, stop, onNotice } = this.options;
    const { name } = connection.address;
    const unanswered = this.#unansweredHeartbeats++;
    if (unanswered === 0) this.#poll().catch((error) => stop.abort(error));
    if (unanswered === WAIT_IN_SILENCE) onNotice(`Waiting for ${name}: ${connection.trouble}.`);
    if (unanswered === WAIT_FOR_REDIS)
      stop.abort(new RipsawError('cluster', `Lost ${name} for ${seconds(WAIT_FOR_REDIS)}: ${connection.trouble}.`));
  }

  async #poll(): Promise<void> {
    const { run, registry, onHeartbeat, onNotice, stop } = this.options;
    const [all] = await Promise.all([registry.workersFor(run), onHeartbeat()]);
    if (stop.signal.aborted) return;
    this.#unansweredHeartbeats = 0;
    this.workers = all.filter(({ refusal }) => refusal === undefined);
    const refusals = all.flatMap(({ name, refusal }) =>
      refusal === undefined ? [] : `Worker ${name} refuses this run: ${refusal}.`,
    );
    if (this.workers.length === 0) return this.#noteAlone(refusals);
    this.#heartbeatsAlone = 0;
    this.#onWorkers();
    for (const refusal of refusals) {
      if (!this.#told.has(refusal)) onNotice(refusal);
      this.#told.add(refusal);
    }
  }

  #noteAlone(refusals: string[]): void {
    const { connection, onNotice } = this.options;
    const { name } = connection.address;
    const alone = this.#heartbeatsAlone++;
    if (refusals.length > 0 && alone >= WAIT_AFTER_REFUSALS) throw new RipsawError('cluster', refusals.join('\n'));
    if (alone === WAIT_IN_SILENCE) onNotice(`Waiting for a worker on ${name}.`);
    if (alone < WAIT_FOR_A_WORKER) return;
    const advice = 'Start one where the logs are mounted: ripsaw worker --cluster URL --root DIR';
    throw new RipsawError('cluster', `No worker on ${name} for ${seconds(WAIT_FOR_A_WORKER)}. ${advice}`);
  }
}
