import type { Progress, Workload } from '@ripsaw/scheduler/internal';
import type { JobProgress, Presence } from '../protocol.ts';
import type { Bundle } from './jobs.ts';

/** How far the jobs have come that are not yet accounted for. */
export class OpenProgress {
  readonly #jobs = new Map<Bundle, JobProgress>();

  note(bundle: Bundle, progress: JobProgress): void {
    // A second delivery starts from nothing again.
    if (progress.bytes > (this.#jobs.get(bundle)?.bytes ?? 0)) this.#jobs.set(bundle, progress);
  }

  forget(bundle: Bundle): void {
    this.#jobs.delete(bundle);
  }

  /** Of the whole run, given what is accounted for. */
  total({ bytesDone, totalBytes }: Workload, linesDone: number, workers: Presence[]): Progress {
    const total = { bytes: bytesDone, totalBytes, lines: linesDone, workers: 0 };
    for (const { bytes, lines } of this.#jobs.values()) {
      total.bytes += bytes;
      total.lines += lines;
    }
    for (const { threads } of workers) total.workers += threads;
    return total;
  }
}
