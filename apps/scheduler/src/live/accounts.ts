import type { Reject } from '@ripsaw/core';
import { appendTally, emptyTally, entryOf, type Tally } from '@ripsaw/core/base';
import type { Place } from '@ripsaw/core/follow';
import { buildFormat } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import { Ledger, type Opening, strictFailure } from '../ledger.ts';
import type { Standing } from './feed.ts';

/** What has become of each log's lines so far. */
export class Accounts {
  /** Their rejects' line numbers count from where reading began. */
  readonly tallies = new Map<Place, Tally>();
  lines = 0;
  #firstReject: Reject | undefined;

  constructor(readonly plan: Plan) {}

  tallyOf(place: Place): Tally {
    return entryOf(this.tallies, place, () => emptyTally());
  }

  /** A log's tallies must come in its order. */
  add(place: Place, tally: Tally): void {
    const sum = this.tallyOf(place);
    const [reject] = tally.rejects;
    this.#firstReject ??= reject && { ...reject, path: place.path, line: sum.lines.total + reject.line };
    appendTally(sum, tally);
    this.lines += tally.lines.total;
  }

  /** What an earlier run rejected does not count. */
  checkStrict(): void {
    if (this.plan.strict && this.#firstReject) throw strictFailure(this.#firstReject);
  }

  /** A ledger whose inputs are the standings, in their order. */
  toLedger(standings: Standing[]): Ledger {
    const ledger = new Ledger(
      standings.map(({ path, place, error, warning }): Opening => {
        if (place)
          return {
            kind: 'file',
            path,
            format: buildFormat(place.format),
            start: place.offset - place.from,
            preamble: this.tallyOf(place),
            warning,
          };
        if (error !== undefined) return { kind: 'failed', path, error };
        return { kind: warning === undefined ? 'empty' : 'unread', path, warning };
      }),
      this.plan,
    );
    for (const [input, { error }] of standings.entries()) if (error !== undefined) ledger.fail(input, error);
    return ledger;
  }
}
