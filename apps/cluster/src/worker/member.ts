import { setTimeout as delay } from 'node:timers/promises';
import { describeError, Stop, unlessAborted } from '@ripsaw/core/base';
import type { Plan } from '@ripsaw/core/plan';
import { Board } from '../board.ts';
import { Announcement, BEAT, PROTOCOL, parsed, Versioned } from '../protocol.ts';
import { Attendance } from './attendance.ts';
import type { Root } from './root.ts';
import type { Workshop } from './workshop.ts';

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
export class Member {
  readonly #bell: Board;
  /** For each run, the part in it or the reason to stay out. */
  readonly #runs = new Map<string, Attendance | string>();
  readonly #stop = new Stop();
  #closing: Promise<void> | undefined;

  constructor(readonly workshop: Workshop) {
    this.#bell = new Board(workshop.connection.another());
  }

  /** Resolves once coordinators can see this worker. */
  async start(signal?: AbortSignal): Promise<void> {
    const { connection, onNotice } = this.workshop;
    await unlessAborted(Promise.all([this.#checkIn(), this.workshop.board.sweep()]), signal);
    connection.tellOfOutages(onNotice);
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
    await this.workshop.connection.close(Promise.all([this.workshop.board.checkOut(this.workshop.id), ...leaving]));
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
    return this.workshop.board.checkIn(this.workshop.id, {
      name: this.workshop.name,
      threads: this.workshop.pool.workers,
    });
  }

  async #look(): Promise<void> {
    const live = await this.workshop.board.liveRuns();
    for (const run of this.#runs.keys()) if (!live.includes(run)) this.#leave(run).catch(() => {});
    await this.#checkIn();
    for (const run of live) {
      const announcement = this.#runs.has(run) ? null : await this.workshop.board.announcementOf(run);
      if (announcement !== null) this.#join(run, announcement);
      const part = this.#runs.get(run);
      if (part instanceof Attendance && part.refusal !== undefined) {
        part.leave().catch(() => {});
        this.#refuse(run, part.refusal);
      }
      const refusal = this.#runs.get(run);
      if (typeof refusal === 'string') await this.workshop.board.refuse(run, this.workshop.id, refusal);
    }
  }

  #join(run: string, announcement: string): void {
    if (this.#stop.signal.aborted || this.#runs.has(run)) return;
    const verdict = consider(announcement, this.workshop.root);
    if ('refusal' in verdict) this.#refuse(run, verdict.refusal);
    else this.#runs.set(run, new Attendance(run, verdict.plan, this.workshop));
  }

  #refuse(run: string, refusal: string): void {
    this.workshop.onNotice(`Refused a run: ${refusal}.`);
    this.#runs.set(run, refusal);
  }

  /** Until it has left, BullMQ may write keys for the run, so the sweep comes last. */
  async #leave(run: string): Promise<void> {
    const part = this.#runs.get(run);
    this.#runs.delete(run);
    if (part instanceof Attendance) await part.leave();
    await this.workshop.board.sweep();
  }
}
