// Finds a period in a file that is in order of time, by bisection.
import { addPeriod, emptyTally, type Period, SORTED_SLACK, type Tally } from '@ripsaw/core/base';
import { Driver } from '@ripsaw/core/exec';
import { nextLineStart, recordStartNear } from '@ripsaw/core/formats';
import { type ByteSource, openSource } from '@ripsaw/core/io';
import { type Plan, planRows, withRows } from '@ripsaw/core/plan';
import type { StoredInput } from '../inputs/open.ts';
import { MIN_SOUGHT_BYTES, narrowed } from './narrow.ts';

const PROBE_BYTES = 8 * 1024;
/** A probe without a time is widened up to this. */
const MAX_PROBE_BYTES = 512 * 1024;
/** So many probes are spread evenly first, as bisection alone would miss that logs were joined. */
const EVEN_PROBES = 16;

const hasTimes = ({ first, last }: Period) => first <= last;

/** Reads the times of small parts of files, on this thread. It must be closed. */
export class TimeReader {
  readonly #driver: Driver;

  constructor(
    { inputTz }: Plan,
    readonly signal: AbortSignal,
  ) {
    const plan = planRows({ inputTz }, 'objects')('any');
    this.#driver = new Driver({ ...withRows(plan), sorted: true }, { maxRejects: 0 });
  }

  async periodOf({ path, format, source }: StoredInput, start: number, end: number): Promise<Period | undefined> {
    const origin = { path, input: this.#driver.accounting.open({ path }) };
    const task = { kind: 'range', ...origin, format: format.spec, source, start, end } as const;
    let tally: Tally = emptyTally();
    for await (const { report } of this.#driver.run([task], undefined, this.signal)) tally = report.tally;
    return tally.period;
  }

  close(): Promise<void> {
    return this.#driver.close();
  }
}

class Bisection {
  /** What was seen from each offset on. They start on lines, which need not start records. */
  readonly #probes: { start: number; end: number; period: Period }[] = [];

  constructor(
    readonly input: StoredInput,
    readonly source: ByteSource,
    readonly times: TimeReader,
  ) {}

  async survey(): Promise<void> {
    const [{ start }, { size }] = [this.input, this.source];
    for (let index = 0; index <= EVEN_PROBES; index++)
      await this.#probe(start + Math.floor(((size - PROBE_BYTES - start) * index) / EVEN_PROBES));
  }

  /** Of all that was seen, in the order of the file. */
  get period(): Period | undefined {
    const seen: Pick<Tally, 'period'> = {};
    let done = 0;
    for (const { start, end, period } of this.#probes.sort((left, right) => left.start - right.start)) {
      // The same records twice would look like a step back.
      if (start < done) continue;
      addPeriod(seen, period);
      done = end;
    }
    return seen.period;
  }

  /** Two offsets, close together if the probes allow it, between which the log reaches a time. */
  async bracket(time: number): Promise<[number, number]> {
    let [low, high] = [this.input.start, this.source.size];
    for (const { start, period } of this.#probes) if (period.first < time) low = Math.max(low, start);
    for (const { start, period } of this.#probes)
      if (period.first >= time && start >= low) high = Math.min(high, start);
    while (high - low > 2 * PROBE_BYTES) {
      const middle = Math.floor((low + high) / 2);
      const period = await this.#probe(middle);
      if (!period) break;
      if (period.first < time) low = middle;
      else high = middle;
    }
    return [low, high];
  }

  /**
   * Goes from an offset towards one end of the file, and returns the record start at which the whole records on the way are
   * enough. That is the end itself if they never are, or if records cannot be told from there.
   */
  async edge(offset: number, direction: -1 | 1, isEnough: (period: Period) => boolean): Promise<number> {
    const { format, start: floor } = this.input;
    const limit = direction < 0 ? floor : this.source.size;
    const near = (at: number) => recordStartNear(format, this.source, at, floor);
    const from = await near(offset);
    for (let step = PROBE_BYTES; from !== undefined; step *= 4) {
      const to = await near(from + direction * step);
      if (to === undefined || to === limit) break;
      const period =
        (to - from) * direction > 0 && (await this.times.periodOf(this.input, Math.min(from, to), Math.max(from, to)));
      if (period && isEnough(period)) return to;
    }
    return limit;
  }

  async #probe(offset: number): Promise<Period | undefined> {
    const { input, source } = this;
    const start = offset <= input.start ? input.start : await nextLineStart(source, offset);
    for (let length = PROBE_BYTES; length <= MAX_PROBE_BYTES && start < source.size; length *= 8) {
      const end = await nextLineStart(source, Math.min(source.size, start + length));
      const period = await this.times.periodOf(input, start, end);
      if (!period || !hasTimes(period)) continue;
      this.#probes.push({ start, end, period });
      return period;
    }
    return undefined;
  }
}

/** The times that are wanted, and how many records before and after them. */
interface Sought {
  from: number;
  to: number;
  before: number;
  after: number;
  reason: 'sorted' | 'tail';
}

/** The part of an input that has all the sought records. It is the whole if what was seen on the way is not in order. */
export async function seekPeriod(
  input: StoredInput,
  { from, to, before, after, reason }: Sought,
  times: TimeReader,
): Promise<StoredInput> {
  if (input.kind !== 'plain' || input.format.changes || input.source.size - input.start < MIN_SOUGHT_BYTES)
    return input;
  const source = openSource(input.source);
  try {
    const bisection = new Bisection(input, source, times);
    await bisection.survey();
    // No record above one that is this early can be in the period, nor can any below one that is this late.
    const [early, late] = [from - SORTED_SLACK, to + SORTED_SLACK];
    let [start, end] = [input.start, source.size];
    if (Number.isFinite(from)) {
      const [low] = await bisection.bracket(early);
      start = await bisection.edge(low, -1, ({ first }) => first < early);
      if (before > 0) start = await bisection.edge(start, -1, ({ records }) => records >= before);
    }
    if (Number.isFinite(to)) {
      const [, high] = await bisection.bracket(late + 1);
      end = await bisection.edge(Math.max(high, start), 1, ({ last }) => last > late);
      if (after > 0) end = await bisection.edge(end, 1, ({ records }) => records >= after);
    }
    const { period } = bisection;
    const isInOrder = period !== undefined && (period.stepBack ?? 0) <= SORTED_SLACK && start <= end;
    return isInOrder ? narrowed(input, start, end, { reason, period }) : input;
  } finally {
    source.close();
  }
}
