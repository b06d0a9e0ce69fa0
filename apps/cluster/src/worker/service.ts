import { setTimeout as delay } from 'node:timers/promises';
import { describeError, Stop, unlessAborted } from '@ripsaw/core/base';
import type { Plan } from '@ripsaw/core/plan';
import { Announcement, HEARTBEAT, PROTOCOL, parsed, Versioned } from '../protocol.ts';
import { Registry } from '../registry.ts';
import type { WorkerContext } from './context.ts';
import { JobConsumer } from './job-consumer.ts';
import type { Root } from './root.ts';

/** The plan of a run that this worker can serve, or why it cannot. */
async function consider(announcement: string, root: Root): Promise<{ plan: Plan } | { refusal: string }> {
  try {
    const { protocol } = parsed(Versioned, announcement);
    if (protocol !== PROTOCOL)
      return {
        refusal: `it has protocol ${PROTOCOL} and the coordinator ${protocol}; install the same Ripsaw on both`,
      };
    const { plan, samples } = parsed(Announcement, announcement);
    const errors = (await Promise.all(samples.map((sample) => root.find(sample)))).flatMap((found) =>
      'error' in found ? found.error : [],
    );
    return errors.length > 0 && errors.length === samples.length ? { refusal: errors[0] } : { plan };
  } catch (error) {
    return { refusal: describeError(error) };
  }
}

/** Polls the registry at each heartbeat or notification, and joins and leaves runs as they come and go. */
export class WorkerService {
  readonly #notifications: Registry;
  /** For each run, its consumer or the reason to stay out. */
  readonly #runs = new Map<string, JobConsumer | string>();
  readonly #stop = new Stop();
  #closing: Promise<void> | undefined;

  constructor(readonly context: WorkerContext) {
    this.#notifications = new Registry(context.connection.another());
  }

  /** Resolves once coordinators can see this worker. */
  async start(signal?: AbortSignal): Promise<void> {
    const { connection, onNotice } = this.context;
    await unlessAborted(Promise.all([this.#register(), this.context.registry.sweep()]), signal);
    connection.tellOfOutages(onNotice);
    this.#serve();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    this.#stop.abort();
    this.#notifications.redis.disconnect();
    const leaving = [...this.#runs.keys()].map((run) => this.#leave(run));
    await this.context.connection.close(Promise.all([this.context.registry.unregister(this.context.id), ...leaving]));
    await this.context.pool.close();
  }

  async #serve(): Promise<void> {
    const { signal } = this.#stop;
    const { connection, onNotice } = this.context;
    for (let told = ''; !signal.aborted; ) {
      try {
        // Listening starts with the poll, so that a notification during it is heard.
        await unlessAborted(Promise.all([this.#notifications.waitForNotification(HEARTBEAT), this.#poll()]), signal);
        told = '';
      } catch (error) {
        if (signal.aborted) return;
        const { message } = connection.failure(error);
        if (message !== told) onNotice(message);
        told = message;
        await delay(HEARTBEAT);
      }
    }
  }

  #register(): Promise<void> {
    return this.context.registry.register(this.context.id, {
      name: this.context.name,
      threads: this.context.pool.workers,
    });
  }

  async #poll(): Promise<void> {
    const live = await this.context.registry.liveRuns();
    for (const run of this.#runs.keys()) if (!live.includes(run)) this.#leave(run).catch(() => {});
    await this.#register();
    for (const run of live) {
      const announcement = this.#runs.has(run) ? null : await this.context.registry.announcementOf(run);
      if (announcement !== null) this.#join(run, await consider(announcement, this.context.root));
      const consumer = this.#runs.get(run);
      if (consumer instanceof JobConsumer && consumer.refusal !== undefined) {
        consumer.leave().catch(() => {});
        this.#refuse(run, consumer.refusal);
      }
      const refusal = this.#runs.get(run);
      if (typeof refusal === 'string') await this.context.registry.refuse(run, this.context.id, refusal);
    }
  }

  #join(run: string, verdict: { plan: Plan } | { refusal: string }): void {
    if (this.#stop.signal.aborted || this.#runs.has(run)) return;
    if ('refusal' in verdict) this.#refuse(run, verdict.refusal);
    else this.#runs.set(run, new JobConsumer(run, verdict.plan, this.context));
  }

  #refuse(run: string, refusal: string): void {
    this.context.onNotice(`Refused a run: ${refusal}.`);
    this.#runs.set(run, refusal);
  }

  /** Until it has left, BullMQ may write keys for the run, so the sweep comes last. */
  async #leave(run: string): Promise<void> {
    const consumer = this.#runs.get(run);
    this.#runs.delete(run);
    if (consumer instanceof JobConsumer) await consumer.leave();
    await this.context.registry.sweep();
  }
}
