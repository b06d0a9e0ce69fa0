// Two logs, or two times, may have the same values in the same shares, and yet one has more errors or is slower.
import { parseWhere } from '../../expr/parser.ts';
import { latencyBounds } from './overview.ts';
import { LEAST_SHARE_RATIO } from './raised-share.ts';
import type { Outcome } from './sampling.ts';
import { partOfStratum, type Stratum } from './search.ts';
import { chanceLimit, gTest, oddsOf, shareOf } from './statistics.ts';
import type { Strata, Target } from './target.ts';

export interface Worsening {
  target: Target;
  strata: Strata<Stratum>;
}

const LEAST_RATIO = 1.6;

/** For a target that is all records inside: its errors and its slow records as targets of their own, if they have become more. */
export function worseningsOf(target: Target, { focus, usual }: Strata<Stratum>, outcomes: Outcome[]): Worsening[] {
  const part = (stratum: Stratum, test: (outcome: Outcome) => boolean) =>
    partOfStratum(stratum, (row) => test(outcomes[row]));
  const compared = (kind: 'errors' | 'latency', what: string, field: string, isBad: (outcome: Outcome) => boolean) => {
    const isGood = (outcome: Outcome) => !isBad(outcome);
    const strata = {
      focus: part(focus, isBad),
      peers: part(focus, isGood),
      usualFocus: part(usual, isBad),
      usual: part(usual, isGood),
    };
    const now = { some: strata.focus.rows.length, all: focus.rows.length };
    const before = { some: strata.usualFocus.rows.length, all: usual.rows.length };
    const score = gTest(now, before);
    const hasRisen =
      score >= chanceLimit(100) &&
      oddsOf(now) >= LEAST_RATIO * oddsOf(before) &&
      shareOf(now) >= LEAST_SHARE_RATIO * shareOf(before);
    const own: Target = {
      ...target,
      kind,
      anomaly: { kind, what },
      what: parseWhere(what),
      defining: [...target.defining, field],
    };
    return {
      target: own,
      strata,
      now,
      before,
      score: hasRisen ? score * Math.sqrt(shareOf(now) - shareOf(before)) : 0,
    };
  };
  const byStatus = compared('errors', 'status = 5xx', 'status', ({ hasFailed }) => hasFailed);
  const errors =
    byStatus.score > 0 ? byStatus : compared('errors', 'level >= error', 'level', ({ isSevere }) => isSevere);
  const bounds = latencyBounds().map((bound) =>
    compared('latency', `duration_ms >= ${bound}`, 'duration_ms', ({ duration }) => duration >= bound),
  );
  // As for a period, a higher bound must be passed as often as this one was.
  const [slow] = bounds
    .filter(
      ({ before, now }, at) =>
        at + 1 < bounds.length && shareOf(bounds[at + 1].now) >= Math.max(shareOf(before), shareOf(now) / 20),
    )
    .sort((left, right) => right.score - left.score);
  return [errors, slow].filter((one) => one?.score > 0);
}
