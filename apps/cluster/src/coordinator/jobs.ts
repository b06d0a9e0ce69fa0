// From the scheduler's tasks to jobs.
import { setImmediate } from 'node:timers/promises';
import { describeError, entryOf } from '@ripsaw/core/base';
import {
  expectedTextIn,
  expectedTextOf,
  type Settings,
  type Source,
  type Task,
  Workload,
} from '@ripsaw/scheduler/internal';
import type { Presence, Range, SharedFile } from '../protocol.ts';
import { share } from '../shared-file.ts';

const MEBIBYTE = 1024 * 1024;
/** Some formats must be read to be cut, and the event loop waits for each range. */
const RANGE_BYTES = 64 * MEBIBYTE;
/** Each job has a partial to merge, so they are few; yet enough that a slow worker does not hold up the rest. */
const JOBS_PER_WORKER = 3;
const MIN_JOB_BYTES = 32 * MEBIBYTE;
/** Some seconds of work, which is what a dead worker costs. */
const MAX_JOB_BYTES_PER_THREAD = 2048 * MEBIBYTE;
const MAX_RANGES = 1000;
const SAMPLES = 4;

/** The ranges of one job, and the tasks that they stand for. A `skipped` task needs no worker, so it has no range. */
export interface Bundle {
  tasks: Task[];
  ranges: Range[];
}

/** Cuts the inputs into bundles. */
export class Cutter {
  readonly #files = new Map<number, SharedFile | undefined>();
  /** Inputs that no worker can read, whose further ranges are not sent. */
  readonly #givenUp = new Set<number>();

  constructor(
    readonly sources: Source[],
    readonly settings: Settings,
    readonly fail: (input: number, error: string) => void,
  ) {}

  /** A few files from all over the inputs. */
  samples(): SharedFile[] {
    const inputs = this.sources.flatMap((source, input) => ('identity' in source ? input : []));
    const step = Math.ceil(inputs.length / SAMPLES);
    return inputs.filter((_, index) => index % step === 0).flatMap((input) => this.#shared(input) ?? []);
  }

  giveUp(input: number): void {
    this.#givenUp.add(input);
  }

  workloadFor(workers: Presence[]): { workload: Workload; jobBytes: number } {
    const fewestThreads = Math.min(...workers.map(({ threads }) => threads));
    const evenShare = Math.ceil(expectedTextIn(this.sources) / (workers.length * JOBS_PER_WORKER));
    const jobBytes =
      this.settings.rangeBytes ??
      Math.max(MIN_JOB_BYTES, Math.min(evenShare, fewestThreads * MAX_JOB_BYTES_PER_THREAD));
    // So that a whole number of ranges fills a job.
    const rangeBytes = Math.ceil(jobBytes / Math.ceil(jobBytes / RANGE_BYTES));
    return { workload: new Workload(this.sources, { ...this.settings, rangeBytes }, 'jobs'), jobBytes };
  }

  async *bundles(workload: Workload, jobBytes: number): AsyncGenerator<Bundle> {
    // Ranges end near where they should, on either side.
    const enough = jobBytes - (workload.settings.rangeBytes ?? 0) / 2;
    let bundle: Bundle = { tasks: [], ranges: [] };
    let bytes = 0;
    for await (const task of workload.tasks(this.fail)) {
      await setImmediate();
      const range = this.#rangeOf(task);
      if (range) {
        bundle.tasks.push(task);
        bundle.ranges.push(range);
        bytes += expectedTextOf({ ...range, size: range.end });
      }
      const isFull = bytes >= enough || bundle.ranges.length >= MAX_RANGES;
      if (bundle.ranges.length > 0 && (isFull || task.kind === 'skipped')) {
        yield bundle;
        bundle = { tasks: [], ranges: [] };
        bytes = 0;
      }
      if (task.kind === 'skipped') yield { tasks: [task], ranges: [] };
    }
    if (bundle.ranges.length > 0) yield bundle;
  }

  #rangeOf(task: Task): Range | undefined {
    const { input, format, start, end } = task;
    const file = this.#givenUp.has(input) ? undefined : this.#shared(input);
    if (file && task.kind === 'range') return { kind: 'file', file, format, start, end };
    if (file && task.kind === 'packed')
      return { kind: 'packed', file, format, encoding: task.encoding, start, end: task.size };
    return undefined;
  }

  #shared(input: number): SharedFile | undefined {
    const source = this.sources[input];
    return entryOf(this.#files, input, () => {
      try {
        return 'identity' in source ? share(source) : undefined;
      } catch (error) {
        this.fail(input, describeError(error));
        return undefined;
      }
    });
  }
}
