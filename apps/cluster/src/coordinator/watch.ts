import { RipsawError } from '@ripsaw/core';
import type { Stop } from '@ripsaw/core/base';
import type { Board } from '../board.ts';
import type { Connection } from '../connection.ts';
import { BEAT, type Presence } from '../protocol.ts';

/** In beats, not by the clock, which goes on while a process is suspended. */
const WAIT_FOR_REDIS = 30;
const WAIT_FOR_A_WORKER = 15;
/** Enough for a willing worker to check in again after an outage. */
const WAIT_AFTER_REFUSALS = 1;
const WAIT_IN_SILENCE = 2;

const seconds = (beats: number) => `${(beats * BEAT) / 1000} s`;

interface Watched {
  run: string;
  board: Board;
  connection: Connection;
  /** Gets the reason why the run cannot go on. */
  stop: Stop;
  /** Shows that the run is alive. */
  onBeat(): Promise<unknown>;
  onNotice(notice: string): void;
}

/** Keeps count of the workers, and ends a run that has been without any, or without Redis, for too long. */
export class Watch {
  /** Those that have not refused the run. */
  workers: Presence[] = [];
  /** Resolves once there is one. */
  readonly hasWorkers: Promise<void>;
  #onWorkers = () => {};
  readonly #told = new Set<string>();
  #beatsUnanswered = 0;
  #beatsAlone = 0;

  constructor(readonly watched: Watched) {
    this.hasWorkers = new Promise((resolve) => (this.#onWorkers = resolve));
    const timer = setInterval(() => this.#beat(), BEAT);
    watched.stop.signal.addEventListener('abort', () => clearInterval(timer));
    this.#beat();
  }

  #beat(): void {
    const { connection, stop, onNotice } = this.watched;
    const { name } = connection.address;
    const unanswered = this.#beatsUnanswered++;
    if (unanswered === 0) this.#look().catch((error) => stop.abort(error));
    if (unanswered === WAIT_IN_SILENCE) onNotice(`Waiting for ${name}: ${connection.trouble}.`);
    if (unanswered === WAIT_FOR_REDIS)
      stop.abort(new RipsawError('cluster', `Lost ${name} for ${seconds(WAIT_FOR_REDIS)}: ${connection.trouble}.`));
  }

  async #look(): Promise<void> {
    const { run, board, onBeat, onNotice, stop } = this.watched;
    const [all] = await Promise.all([board.workersFor(run), onBeat()]);
    if (stop.signal.aborted) return;
    this.#beatsUnanswered = 0;
    this.workers = all.filter(({ refusal }) => refusal === undefined);
    const refusals = all.flatMap(({ name, refusal }) =>
      refusal === undefined ? [] : `Worker ${name} refuses this run: ${refusal}.`,
    );
    if (this.workers.length === 0) return this.#noteAlone(refusals);
    this.#beatsAlone = 0;
    this.#onWorkers();
    for (const refusal of refusals) {
      if (!this.#told.has(refusal)) onNotice(refusal);
      this.#told.add(refusal);
    }
  }

  #noteAlone(refusals: string[]): void {
    const { connection, onNotice } = this.watched;
    const { name } = connection.address;
    const alone = this.#beatsAlone++;
    if (refusals.length > 0 && alone >= WAIT_AFTER_REFUSALS) throw new RipsawError('cluster', refusals.join('\n'));
    if (alone === WAIT_IN_SILENCE) onNotice(`Waiting for a worker on ${name}.`);
    if (alone < WAIT_FOR_A_WORKER) return;
    const advice = 'Start one where the logs are mounted: ripsaw worker --cluster URL --root DIR';
    throw new RipsawError('cluster', `No worker on ${name} for ${seconds(WAIT_FOR_A_WORKER)}. ${advice}`);
  }
}
