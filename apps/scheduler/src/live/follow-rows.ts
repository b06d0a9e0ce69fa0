import type { Accounting } from '@ripsaw/core';
import type { Tally } from '@ripsaw/core/base';
import type { Planner } from '@ripsaw/core/plan';
import type { Input, LiveOptions } from '../options.ts';
import { Accounts } from './accounts.ts';
import { openFeed } from './file-feed.ts';
import { checkFormats, ROUND } from './live-run.ts';
import { RoundScanner } from './round-scanner.ts';
import { roundsOf } from './rounds.ts';

/** The tallies, with their rows, of what the logs hold and then of what comes. `onAccounting` is called after each round. */
export async function* followRows(
  inputs: Input | readonly Input[],
  planner: Planner,
  options: LiveOptions,
  onAccounting: (accounting: Accounting) => void,
): AsyncGenerator<Tally> {
  const plan = planner('any');
  const accounts = new Accounts(plan);
  const feed = openFeed(inputs, { ...options, follows: true, takesOpenRecords: true });
  const scanner = new RoundScanner(plan, options);
  const account = () => onAccounting(accounts.toLedger(feed.standings()).close(false));
  try {
    let checkedPlaces = 0;
    for await (const round of roundsOf(feed, {
      ...options,
      follows: true,
      lengthOf: () => ROUND,
    })) {
      for await (const [{ place }, tally] of scanner.scan(round.entries, feed.blocks)) {
        if (feed.places.length > checkedPlaces) checkFormats(planner, feed);
        checkedPlaces = feed.places.length;
        accounts.add(place, tally);
        yield tally;
        accounts.checkStrict();
      }
      account();
    }
  } finally {
    account();
    feed.close();
    await scanner.close();
  }
}
