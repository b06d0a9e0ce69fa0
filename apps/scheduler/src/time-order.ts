// Logs are mostly in order of time already. A quick pass finds when each range begins, and then the ranges of all inputs are
// read in that order. So rows leave as they come, and none go to disk.
import { RipsawError } from '@ripsaw/core';
import { type Outcome, RowMerger, type Task } from '@ripsaw/core/exec';
import { isByTime, type Plan, readsLine, withRows } from '@ripsaw/core/plan';
import type { OpenedInput } from './inputs/open.ts';
import type { Scan } from './scan.ts';

const RANGE_BYTES = 2 * 1024 * 1024;
/** The rows of this much text may wait at once, or less if the memory is small. A smaller input is simply sorted. */
const MAX_HELD_BYTES = 32 * 1024 * 1024;
const HELD_SHARE = 1 / 8;

/** A task, and the earliest time in it or after it in its input. */
export interface Step {
  task: Task;
  from: number;
  last: number;
  bytes: number;
}

/** With a filter or a limit there may be few rows, and then the further pass would cost more than it saves. */
export function mayMerge({ rows, filter, ...plan }: Plan): boolean {
  return rows !== undefined && isByTime(rows) && !filter && !rows.wanted && !rows.context && !readsLine(plan);
}

function holdsLittle(steps: Step[], limit: number): boolean {
  let held: Step[] = [];
  return steps.every((step) => {
    held = [...held.filter(({ last }) => last >= step.from), step];
    return held.reduce((sum, { bytes }) => sum + bytes, 0) <= limit;
  });
}

/** Undefined if the inputs are small, cannot be read twice, are too far from order, or have records without a time. */
export async function stepsByTime(scan: Scan, inputs: OpenedInput[], plan: Plan): Promise<Step[] | undefined> {
  const { memory, rangeBytes = RANGE_BYTES } = scan.settings.resources;
  const limit = Math.min(MAX_HELD_BYTES, memory * HELD_SHARE);
  const size = inputs.reduce((sum, input) => sum + (input.kind === 'plain' ? input.source.size : 0), 0);
  if (size <= limit || inputs.some(({ kind }) => kind === 'stream' || kind === 'encoded')) return undefined;

  const noting: Plan = { ...withRows(plan), filter: { test: 'present', field: 'time' }, sorted: true };
  const { driver, outcomes } = scan.start(inputs, noting, { rangeBytes });
  const steps: Step[] = [];
  try {
    for await (const { task, report } of outcomes) {
      const { lines, period } = report.tally;
      // A counted task carries its report, whose rejects can be given their line numbers only once.
      if (lines.filtered > 0 || (task.kind !== 'range' && lines.rejected > 0)) return undefined;
      const [from, last] = [period?.first ?? Number.POSITIVE_INFINITY, period?.last ?? Number.NEGATIVE_INFINITY];
      steps.push({ task, from, last, bytes: report.bytes });
    }
  } finally {
    await driver.close();
  }
  for (let at = steps.length - 2; at >= 0; at--)
    if (steps[at].task.input === steps[at + 1].task.input)
      steps[at].from = Math.min(steps[at].from, steps[at + 1].from);
  steps.sort((left, right) => (left.from === right.from ? 0 : left.from - right.from));
  return holdsLittle(steps, limit) ? steps : undefined;
}

/** `outcomes` are those of the steps' tasks. */
export async function* mergedByTime(outcomes: AsyncIterable<Outcome>, steps: Step[]): AsyncGenerator<Uint8Array> {
  const merger = new RowMerger();
  let done = 0;
  for await (const { task, report } of outcomes) {
    for (const chunk of report.tally.output)
      if (!merger.add(task.input, chunk))
        throw new RipsawError('input', `${task.path}: changed while it was being sorted`);
    const lines = merger.release(steps[++done]?.from ?? Number.POSITIVE_INFINITY);
    if (lines.length > 0) yield lines;
  }
}
