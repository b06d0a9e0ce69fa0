import type { Accounting } from '@ripsaw/core';
import { Stop, usageError } from '@ripsaw/core/base';
import { RowArranger } from '@ripsaw/core/exec';
import { statsOf } from '@ripsaw/core/io';
import { isByTime, maySeek, type Plan, type Planner } from '@ripsaw/core/plan';
import { type OpenedInput, openStored } from '../inputs/open.ts';
import { findLogEnd } from '../log-end.ts';
import { type Input, isStream, type RowsOptions } from '../options.ts';
import { PoolExecutor } from '../pool/pool-executor.ts';
import { released, rowsFor } from '../row-output.ts';
import { seek } from '../seek/seek.ts';
import { type LiveSettings, toLiveSettings } from '../settings.ts';
import { openFeed } from './file-feed.ts';
import { LiveScan } from './live-scan.ts';
import { roundsOf } from './rounds.ts';

function checkCanFollow(inputs: readonly Input[], { rows }: Plan, { tail, fromEnd }: RowsOptions): void {
  if (rows?.sort && !isByTime(rows))
    throw usageError('Followed rows can be sorted only by time, because new ones go at the end.');
  if (tail !== undefined && fromEnd) throw usageError('--tail and --from-end both say where to start. Give one.');
  if ((rows?.sort || tail !== undefined) && inputs.some(isStream))
    throw usageError(
      'A followed stream has no past for --tail or --sort to work on. Leave out --follow, or name the files.',
    );
}

/** By identity, where to start in the files whose heads are not needed. */
async function startsOf(
  inputs: OpenedInput[],
  plan: Plan,
  { resources, signal }: LiveSettings,
): Promise<Map<string, number>> {
  const [executor, stop] = [new PoolExecutor(resources, true), new Stop(signal)];
  try {
    const sought = (await seek(inputs, plan, executor, stop.signal)).filter((input) => 'source' in input);
    const skipping = sought.filter(({ skippedHead, source }) => skippedHead && !source.part && !source.place);
    return new Map(
      skipping.map(({ source, start }) => [source.identity, start < source.size ? start : Number.POSITIVE_INFINITY]),
    );
  } finally {
    stop.abort();
    await executor.close();
  }
}

/** Whether it is a folder or a glob, to which files may be added. */
const mayGrow = (input: Input) => typeof input === 'string' && (statsOf(input)?.isDirectory() ?? /[*?[{]/.test(input));

/** The rows of what the logs hold, and then of what comes. `onAccounting` is called after each round. */
export async function* followRows(
  inputs: readonly Input[],
  planner: Planner,
  options: RowsOptions & { onAccounting: (accounting: Accounting) => void },
): AsyncGenerator<Uint8Array> {
  const settings = toLiveSettings(options, planner([]), true);
  checkCanFollow(inputs, planner([]), options);
  const plan = planner('any', [], await findLogEnd(inputs, planner('any'), settings));
  const seeks = maySeek(plan) && !options.fromEnd;
  const needsInputs = seeks || options.aligned || plan.rows?.encoding === 'pretty';
  const opened = (needsInputs && (await openStored(inputs, settings))) || [];
  const rows = rowsFor(plan, opened, options, inputs.some(mayGrow));
  const starts = seeks ? await startsOf(opened, plan, settings) : undefined;
  const takesWholePast = (rows.sort ?? rows.wanted) !== undefined;
  const feed = openFeed(inputs, settings, { takesOpenRecords: true, takesWholePast, starts });
  // Workers cannot tell the past from what comes, so they keep all rows.
  const live = new LiveScan(feed, planner, { ...plan, rows: { ...rows, wanted: undefined } }, settings);
  const arranger = new RowArranger(rows, options.limit, live.totals.driver.storage);
  const account = () => options.onAccounting(live.totals.summarise(feed.statuses()));
  try {
    for await (const round of roundsOf(feed, settings)) {
      for await (const { task, report } of live.scan(round)) {
        live.checkFormats();
        yield* arranger.add(task.input, report.tally.output);
        if (arranger.isDone) return;
      }
      if (round.isPast && !round.isBehind) yield* released(arranger, settings.signal);
      if (arranger.isDone) return;
      account();
    }
  } finally {
    account();
    await live.close();
  }
}
