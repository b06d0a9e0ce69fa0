// When the logs end, which gives a clock reading such as `23:30` its day.
import { Driver, type Task } from '@ripsaw/core/exec';
import { statsOf, TextReader } from '@ripsaw/core/io';
import { type Plan, planRows } from '@ripsaw/core/plan';
import { type OpenedInput, openStored, type StoredInput } from './inputs/open.ts';
import { sampleInput } from './inputs/sample.ts';
import type { Input } from './options.ts';
import type { Settings } from './settings.ts';
import { type Cutting, Workload } from './workload.ts';

const SAMPLE = { kept: 64 * 1024, reach: 1024 * 1024 };
const CUTTING: Cutting = { rangeBytes: () => 4 * 1024 * 1024, blockBytes: 512 * 1024, takesWhole: () => true };
/** Stamps without a zone may seem this much later than the file that holds them was written. */
const ZONE_SLACK = 24 * 60 * 60 * 1000;

/** Scans on this thread, and keeps only the latest time. */
class LatestTime {
  time = Number.NEGATIVE_INFINITY;
  readonly driver: Driver;
  #timesSeen = 0;

  constructor(
    { inputTz }: Plan,
    readonly signal: AbortSignal,
  ) {
    this.driver = new Driver(planRows({ fields: ['time'], inputTz }, 'objects')('any'), {
      listener: (batch) => () => {
        const times = batch.field('time').numbers();
        for (let row = 0; row < batch.rows; row++) {
          if (times[row] > this.time) this.time = times[row];
          if (!Number.isNaN(times[row])) this.#timesSeen++;
        }
      },
    });
  }

  /** Returns whether that was enough, which it is not if the file's tail has no time. */
  async sample(input: StoredInput): Promise<boolean> {
    const { path, source } = input;
    // The scan itself will report why a file cannot be read.
    const sample = await sampleInput(input, SAMPLE, new TextReader(() => {})).catch(() => undefined);
    if (!sample) return true;
    const origin = { path, input: this.driver.accounting.open({ path }) };
    const tasks = sample.blocks.map((block): Task => ({ kind: 'block', ...origin, ...block }));
    const isTail = ({ end }: { end: number }) => end > source.size - SAMPLE.kept / 8;
    await this.#run(tasks.filter((_, index) => !isTail(sample.blocks[index])));
    const before = this.#timesSeen;
    await this.#run(tasks.filter((_, index) => isTail(sample.blocks[index])));
    return sample.isWhole || this.#timesSeen > before;
  }

  async readThrough(inputs: StoredInput[]): Promise<void> {
    // Tasks name accounts by their inputs' places, and any account will do.
    for (const { path } of inputs) this.driver.accounting.open({ path });
    await this.#run(new Workload(inputs, () => 0).tasks(CUTTING, this.signal));
  }

  async #run(tasks: Task[] | AsyncIterable<Task>): Promise<void> {
    for await (const _ of this.driver.run(tasks, undefined, this.signal));
  }
}

/** The time of the stored inputs' last record. Undefined if they have none, or if a pipe may bring later ones. */
export async function logEndOf(inputs: OpenedInput[], plan: Plan, signal: AbortSignal): Promise<number | undefined> {
  if (inputs.some(({ kind }) => kind === 'stream')) return undefined;
  const latest = new LatestTime(plan, signal);
  try {
    const unread = new Map<string, StoredInput[]>();
    for (const input of inputs) {
      if (!('source' in input) || (input.kind === 'plain' && (await latest.sample(input)))) continue;
      const file = input.source.realPath ?? input.source.path;
      if (!unread.get(file)?.push(input)) unread.set(file, [input]);
    }
    // These cannot be entered at their end. Most rotated logs are too old to matter.
    const files = Array.from(unread, ([file, members]) => ({ members, modified: Number(statsOf(file)?.mtimeMs) }));
    for (const { members, modified } of files.sort((left, right) => right.modified - left.modified))
      if (!(modified + ZONE_SLACK < latest.time)) await latest.readThrough(members);
    return Number.isFinite(latest.time) ? latest.time : undefined;
  } finally {
    await latest.driver.close();
  }
}

/** The same for a run that opens its inputs later, if its plan needs it. No pipe is touched. */
export async function findLogEnd(list: readonly Input[], plan: Plan, settings: Settings): Promise<number | undefined> {
  if (!plan.readsClock) return undefined;
  const inputs = await openStored(list, settings);
  return inputs && logEndOf(inputs, plan, settings.signal ?? new AbortController().signal);
}
