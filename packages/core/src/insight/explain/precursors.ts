// Rare messages just before a period, such as the line of a deploy.
import { MINUTE, SECOND } from '../../base/units.ts';
import type { Row } from '../../base/value.ts';
import type { Grid } from './grid.ts';
import type { Overview, PatternCounts } from './overview.ts';
import { allOf, between } from './plans.ts';
import type { SampleRequest } from './sampling.ts';

export const MAX_RARE_COUNT = 200;
const LONGEST_LEAD = 30 * MINUTE;
/** For each period: the patterns whose records are fetched, and the messages that are shown. */
const [FETCHED, SHOWN] = [200, 3];
/** One that was seen earlier counts if it is no likelier than this to fall just there by chance. */
const MOST_CHANCE = 0.1;
/** An input with no more than this share of the records is a log of events, beside those of the traffic. */
const SIDE_INPUT_SHARE = 0.01;

interface Candidate {
  pattern: string;
  count: number;
  isFirst: boolean;
  /** From it to the period's start. */
  distance: number;
}

const nearestFirst = (left: Candidate, right: Candidate) =>
  Number(right.isFirst) - Number(left.isFirst) ||
  left.distance - right.distance ||
  (left.pattern < right.pattern ? -1 : 1);

export class Precursors {
  readonly #windows: { onset: number; since: number; until: number; candidates: Candidate[] }[];
  readonly #records: number;

  constructor(
    onsets: number[],
    readonly grid: Grid,
    readonly inputs: Overview['inputs'],
  ) {
    const lead = Math.max(3 * grid.width, Math.min(LONGEST_LEAD, (grid.until - grid.since) / 8));
    this.#windows = onsets.map((onset) => ({ onset, since: onset - lead, until: onset + grid.width, candidates: [] }));
    this.#records = inputs.reduce((sum, { count }) => sum + count, 0);
  }

  offer({ pattern, count, times: { width, cells } }: PatternCounts): void {
    if (count > Math.min(MAX_RARE_COUNT, Math.max(5, this.#records / 1000))) return;
    const times = cells.map((cell) => cell * width * SECOND);
    for (const { onset, since, until, candidates } of this.#windows) {
      const at = times.findIndex((time) => time >= since && time < until);
      const elsewhere = times.filter((time) => time < since || time >= until).length;
      const chance = (elsewhere * (until - since)) / (this.grid.until - this.grid.since);
      if (at === -1 || (at > 0 && chance > MOST_CHANCE)) continue;
      candidates.push({ pattern, count, isFirst: at === 0, distance: Math.abs(onset - times[at]) });
      if (candidates.length > 2 * FETCHED) candidates.sort(nearestFirst).length = FETCHED;
    }
  }

  get wanted(): SampleRequest['wanted'] {
    const windows = this.#windows.filter(({ candidates }) => candidates.length > 0);
    const patterns = windows.flatMap(({ candidates }) => candidates.map(({ pattern }) => pattern));
    const coarse = { or: windows.map(({ since, until }) => between(since, until)) };
    return windows.length > 0
      ? { coarse, exact: allOf(coarse, { field: 'pattern', op: 'in', value: patterns }) }
      : undefined;
  }

  /** From the records that were fetched: each period's likeliest, in order of time. */
  rows(records: Row[]): Row[] {
    const sideInputs = new Set(
      this.inputs.filter(({ count }) => count <= SIDE_INPUT_SHARE * this.#records).map(({ path }) => path),
    );
    const timed = records
      .map((record) => ({ record, time: Date.parse(String(record.time)) }))
      .sort((left, right) => left.time - right.time);
    return this.#windows.flatMap(({ since, until, candidates }, period) => {
      const inWindow = timed.filter(({ time }) => time >= since && time < until);
      return candidates
        .flatMap((candidate) => {
          const first = inWindow.find(({ record }) => record.pattern === candidate.pattern);
          return first ? { ...candidate, ...first, isAside: sideInputs.has(String(first.record.file)) } : [];
        })
        .sort((left, right) => Number(right.isAside) - Number(left.isAside) || nearestFirst(left, right))
        .slice(0, SHOWN)
        .sort((left, right) => left.time - right.time)
        .map(({ record: { time, file, message = null }, count }) => ({ period, time, file, message, count }));
    });
  }
}
