import type { Accounting } from '@ripsaw/core';
import type { Report } from '@ripsaw/core/exec';
import type { Planner } from '@ripsaw/core/plan';
import { findLogEnd } from '../log-end.ts';
import type { Input } from '../options.ts';
import type { LiveSettings } from '../settings.ts';
import { openFeed } from './file-feed.ts';
import { LiveScan } from './live-scan.ts';
import { roundsOf } from './rounds.ts';

/** The reports, with their rows, of what the logs hold and then of what comes. `onAccounting` is called after each round. */
export async function* followRows(
  inputs: readonly Input[],
  planner: Planner,
  settings: LiveSettings,
  onAccounting: (accounting: Accounting) => void,
): AsyncGenerator<Report> {
  const plan = planner('any', [], await findLogEnd(inputs, planner('any'), settings));
  const feed = openFeed(inputs, settings, { takesOpenRecords: true });
  const live = new LiveScan(feed, planner, plan, settings);
  const account = () => onAccounting(live.totals.summarise(feed.statuses()));
  try {
    for await (const round of roundsOf(feed, settings)) {
      for await (const { report } of live.scan(round)) {
        live.checkFormats();
        yield report;
      }
      account();
    }
  } finally {
    account();
    await live.close();
  }
}
