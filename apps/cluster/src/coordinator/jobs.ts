// From the scheduler's tasks to jobs.
import { setImmediate } from 'node:timers/promises';
import { describeError, entryOf } from '@ripsaw/core/base';
import { failureReport, type Task, type Tasks } from '@ripsaw/core/exec';
import { type SourceReference, sharesArchive } from '@ripsaw/core/io';
import { expectedText } from '@ripsaw/scheduler/internal';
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

/** The ranges of one job, and the tasks that they stand for. A task that is counted already stands alone, with no range. */
export interface Bundle {
  tasks: Task[];
  ranges: Range[];
}

export interface JobSizes {
  jobBytes: number;
  rangeBytes: number;
}

/** `asked` is the user's own size. */
export function jobSizesFor(workers: Presence[], totalBytes: number, asked?: number): JobSizes {
  const fewestThreads = Math.min(...workers.map(({ threads }) => threads));
  const evenShare = Math.ceil(totalBytes / (workers.length * JOBS_PER_WORKER));
  const jobBytes = asked ?? Math.max(MIN_JOB_BYTES, Math.min(evenShare, fewestThreads * MAX_JOB_BYTES_PER_THREAD));
  // So that a whole number of ranges fills a job.
  return { jobBytes, rangeBytes: Math.ceil(jobBytes / Math.ceil(jobBytes / RANGE_BYTES)) };
}

/** Gathers tasks into jobs. */
export class JobBuilder {
  /** Inputs that no worker can read, whose further ranges are not sent. */
  readonly givenUp = new Set<number>();
  /** By path: the file as workers will know it, or why it cannot be read. */
  readonly #files = new Map<string, Promise<SharedFile | string>>();

  /** A few files from all over the inputs. */
  async samples(sources: SourceReference[]): Promise<SharedFile[]> {
    const step = Math.ceil(sources.length / SAMPLES);
    const files = await Promise.all(sources.filter((_, index) => index % step === 0).map((one) => this.#share(one)));
    return files.filter((file) => typeof file !== 'string');
  }

  async *bundles(tasks: Tasks, { jobBytes, rangeBytes }: JobSizes): AsyncGenerator<Bundle> {
    // Ranges end near where they should, on either side.
    const enough = jobBytes - rangeBytes / 2;
    let bundle: Bundle = { tasks: [], ranges: [] };
    let bytes = 0;
    let last: SourceReference | undefined;
    const isFull = () => bytes >= enough || bundle.ranges.length >= MAX_RANGES;
    const takeBundle = () => {
      const taken = bundle;
      [bundle, bytes] = [{ tasks: [], ranges: [] }, 0];
      return taken;
    };
    for await (const given of tasks) {
      await setImmediate();
      if (this.givenUp.has(given.input)) continue;
      const { task, range } = await this.#withRange(given);
      const source = 'source' in task ? task.source : undefined;
      // One job gets all members of an archive that must be read through, so that only one worker does that.
      const goesOn = source !== undefined && sharesArchive(last, source);
      if (bundle.ranges.length > 0 && !goesOn && (!range || isFull())) yield takeBundle();
      last = source;
      if (!range) {
        yield { tasks: [task], ranges: [] };
        continue;
      }
      bundle.tasks.push(task);
      bundle.ranges.push(range);
      if (!goesOn) bytes += expectedText(range.kind, range.start, range.end);
      if (isFull() && !source?.place) yield takeBundle();
    }
    if (bundle.ranges.length > 0) yield bundle;
  }

  async #withRange(task: Task): Promise<{ task: Task; range?: Range }> {
    if (!('source' in task)) return { task };
    const { input, path, format, start, end, source } = task;
    // They are unknown only in a file that cannot be read.
    const linesAbove = task.linesAbove || undefined;
    const file = await this.#share(source);
    if (typeof file === 'string') return { task: { kind: 'counted', input, path, report: failureReport(file) } };
    const { part, place } = source;
    const member = part || place ? { path, part, place } : undefined;
    if (task.kind === 'range') return { task, range: { kind: 'plain', file, member, format, start, end, linesAbove } };
    return {
      task,
      range: { kind: 'encoded', file, member, format, encoding: task.encoding, start, end: source.size, linesAbove },
    };
  }

  /** For a member, that is its archive. */
  #share({ path, realPath = path, identity, size }: SourceReference): Promise<SharedFile | string> {
    return entryOf(this.#files, realPath, () => share({ path: realPath, identity, size }).catch(describeError));
  }
}
