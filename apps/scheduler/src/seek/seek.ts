// Leaves out the parts of files that `sorted` and `tail` do not need. Where it cannot tell, it leaves them in.
import { RipsawError } from '@ripsaw/core';
import type { Executor } from '@ripsaw/core/exec';
import { periodAsked } from '@ripsaw/core/expr';
import { isByTime, type Plan, readsLine } from '@ripsaw/core/plan';
import type { OpenedInput, StoredInput } from '../inputs/open.ts';
import { narrowed, passedOver } from './narrow.ts';
import { seekPeriod, TimeReader } from './period.ts';
import { type Need, TailSeeker } from './tail.ts';

const isStored = (input: OpenedInput): input is StoredInput => 'source' in input;

/** The scan itself will report why a file cannot be read. */
function unlessUnreadable(error: unknown): undefined {
  if (error instanceof RipsawError ? error.code !== 'input' : !(error as NodeJS.ErrnoException).syscall) throw error;
  return undefined;
}

async function mapStored(
  inputs: OpenedInput[],
  narrow: (input: StoredInput) => Promise<StoredInput>,
): Promise<OpenedInput[]> {
  const all: OpenedInput[] = [];
  for (const input of inputs) all.push((isStored(input) && (await narrow(input).catch(unlessUnreadable))) || input);
  return all;
}

/** For the last matches in the order of the input. */
async function seekLast(
  inputs: OpenedInput[],
  seeker: TailSeeker,
  matches: number,
  records: number,
): Promise<OpenedInput[]> {
  const need = { matches, records };
  for (const [index, input] of [...inputs.entries()].reverse()) {
    if (input.kind === 'stream') break;
    if (!isStored(input)) continue;
    const start = await seeker.startIn(input, need).catch(unlessUnreadable);
    if (start === undefined) break;
    if (need.matches > 0) continue;
    const earlier = inputs.slice(0, index).map((one) => (isStored(one) ? passedOver(one) : one));
    return [...earlier, narrowed(input, start, input.source.size, { reason: 'tail' }), ...inputs.slice(index + 1)];
  }
  return inputs;
}

export async function seek(
  all: OpenedInput[],
  plan: Plan,
  executor: Executor,
  signal: AbortSignal,
): Promise<OpenedInput[]> {
  // A line's number takes all lines above it.
  if (readsLine(plan)) return all;
  const { filter, sorted, rows } = plan;
  const { before = 0, after = 0 } = rows?.context ?? {};
  const times = new TimeReader(plan, signal);
  let seeker: TailSeeker | undefined;
  try {
    const period = filter && sorted && periodAsked(filter);
    const isLimited = period && (Number.isFinite(period.from) || Number.isFinite(period.to));
    const inputs = isLimited
      ? await mapStored(all, (input) => seekPeriod(input, { ...period, before, after, reason: 'sorted' }, times))
      : all;
    if (rows?.wanted?.end !== 'last' || (rows.sort && !(sorted && isByTime(rows)))) return inputs;
    const tails = new TailSeeker(inputs.filter(isStored), plan, executor, signal);
    seeker = tails;
    const { count } = rows.wanted;
    if (!rows.sort) return await seekLast(inputs, tails, count, before);
    // Any input may have the latest records, and with ordinary disorder those need not be its last.
    return await mapStored(inputs, async (input) => {
      const need: Need = { matches: count, records: 0 };
      if (input.kind !== 'plain' || (await tails.startIn(input, need)) === undefined || need.matches > 0) return input;
      const { first = 0, last = -1 } = need.period ?? {};
      return first > last
        ? input
        : seekPeriod(input, { from: first, to: Number.POSITIVE_INFINITY, before, after, reason: 'tail' }, times);
    });
  } finally {
    await Promise.all([times.close(), seeker?.close()]);
  }
}
