// Finds where the last matches start, by counting matches in ever larger steps from the end.
import { addPeriod, type Period, recordsIn, type Tally } from '@ripsaw/core/base';
import { Driver, type Executor, type Outcome, type Tasks } from '@ripsaw/core/exec';
import { recordStartNear } from '@ripsaw/core/formats';
import { openSource } from '@ripsaw/core/io';
import { type Plan, withRows } from '@ripsaw/core/plan';
import { cutRanges } from '../inputs/cut.ts';
import type { StoredInput } from '../inputs/open.ts';
import { expectedText } from '../workload.ts';
import { MIN_SOUGHT_BYTES } from './narrow.ts';

const FIRST_STEP_BYTES = 64 * 1024;
const MAX_STEP_BYTES = 256 * 1024 * 1024;
const RANGE_BYTES = 2 * 1024 * 1024;
/** What is counted here is scanned again for its rows. Beyond this share of all text, one scan of all is the better way. */
const MAX_COUNTED_SHARE = 0.25;

const textOf = ({ kind, start, source }: StoredInput) => expectedText(kind, start, source.size);

/** What is still needed, going up: so many matches, and above the first of them so many records. */
export interface Need {
  matches: number;
  records: number;
  /** Of the records that were counted towards it, if the plan notes that. */
  period?: Period;
}

/** It must be closed. */
export class TailSeeker {
  readonly #driver: Driver;
  #bytesLeft: number;

  constructor(
    inputs: StoredInput[],
    plan: Plan,
    readonly executor: Executor,
    readonly signal: AbortSignal,
  ) {
    this.#driver = new Driver({ ...withRows(plan), strict: false }, { maxRejects: 0 });
    const bytes = inputs.reduce((sum, input) => sum + textOf(input), 0);
    this.#bytesLeft = bytes < MIN_SOUGHT_BYTES ? 0 : Math.floor(bytes * MAX_COUNTED_SHARE);
  }

  /**
   * Takes what an input has off `need`, and returns where that starts. Undefined if it gave up, so that all of this input and of
   * those before it must be read.
   */
  async startIn(input: StoredInput, need: Need): Promise<number | undefined> {
    if (input.kind === 'encoded') return this.#countWhole(input, need);
    const source = openSource(input.source);
    try {
      let end = source.size;
      for (let wanted = FIRST_STEP_BYTES; end > input.start; wanted *= 4) {
        const step = Math.min(wanted, MAX_STEP_BYTES, Math.max(this.#bytesLeft, FIRST_STEP_BYTES));
        const start = await recordStartNear(input.format, source, end - step, input.start);
        if (start === undefined) return end === source.size ? await this.#countWhole(input, need) : undefined;
        // One record is longer than the step.
        if (start >= end && step < wanted) return undefined;
        if (start >= end) continue;
        const part = { ...input, start, source: { ...input.source, size: end } };
        const outcomes = await this.#count(part, (origin) => cutRanges(part, origin, () => RANGE_BYTES));
        if (!outcomes) return undefined;
        for (const { task, report } of outcomes.reverse()) {
          this.#take(report.tally, need);
          if (need.matches <= 0 && need.records <= 0 && 'start' in task) return task.start;
        }
        end = start;
      }
      return input.start;
    } finally {
      source.close();
    }
  }

  close(): Promise<void> {
    return this.#driver.close();
  }

  #take({ lines, period }: Tally, need: Need): void {
    if (need.matches <= 0) need.records -= recordsIn(lines);
    need.matches -= lines.matched;
    if (period) addPeriod(need, period);
  }

  async #countWhole(input: StoredInput, need: Need): Promise<number | undefined> {
    const { kind, format, start, source, encoding } = input;
    // Each member of a compressed archive would take a pass through all of it.
    if (source.place) return undefined;
    const outcomes = await this.#count(input, (origin) =>
      kind === 'plain'
        ? cutRanges(input, origin, () => RANGE_BYTES)
        : [{ kind, ...origin, format: format.spec, start, end: start, source, encoding }],
    );
    for (const { report } of outcomes ?? []) this.#take(report.tally, need);
    return outcomes && start;
  }

  async #count(
    input: StoredInput,
    tasksFor: (origin: { path: string; input: number }) => Tasks,
  ): Promise<Outcome[] | undefined> {
    if (this.#bytesLeft <= 0 || textOf(input) > this.#bytesLeft + FIRST_STEP_BYTES) return undefined;
    this.#bytesLeft -= textOf(input);
    const { path } = input;
    const origin = {
      path,
      input: this.#driver.accounting.open({ path, linesAbove: Number.NaN, unread: { bytes: 0, reason: 'tail' } }),
    };
    const outcomes: Outcome[] = [];
    for await (const outcome of this.#driver.run(tasksFor(origin), this.executor, this.signal)) outcomes.push(outcome);
    // The scan itself will report why it cannot be read.
    return outcomes.some(({ report }) => report.error !== undefined) ? undefined : outcomes;
  }
}
