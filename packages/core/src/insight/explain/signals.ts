// Looks at each signal of an overview alone, and lists the periods in which it is unusual.
import { entryOf } from '../../base/collections.ts';
import type { TimeCounts } from '../../exec/sketches/time-histogram.ts';
import { printEquality } from '../../expr/equality.ts';
import type { Grid } from './grid.ts';
import { latencyBounds, type Overview, type PatternCounts } from './overview.ts';
import { findRises, type Rise, type Shares } from './raised-share.ts';
import { chanceLimit, oddsOf, shareOf } from './statistics.ts';
import { findVolumeChanges } from './volume-changes.ts';

/** `refusals` are requests with a 4xx status. */
export type Kind = 'errors' | 'refusals' | 'latency' | 'surge' | 'drop' | 'pattern';

/** Whether a signal is a share of the records, and not a rate. */
export const isShare = (kind: Kind) => kind === 'errors' || kind === 'refusals' || kind === 'latency';

export interface Signal {
  kind: Kind;
  /** Filters: for the records that it counts, if not all, and for those that could be such. */
  what?: string;
  among?: string;
  /** For a pattern. */
  pattern?: string;
  shares: Shares;
}

export interface Anomaly extends Signal {
  since: number;
  until: number;
  /** Shares of the records, or for volume and patterns records in a millisecond. */
  value: number;
  usual: number;
  /** How many records are too many, or are missing. */
  excess: number;
  score: number;
  /** Set if it is so mild or so gradual that it may be the rhythm of the day. Only a clear cause makes it a period. */
  isDoubtful?: boolean;
}

/** By how much the odds must rise: with a sharp edge, and without one. */
const RATIOS = { errors: [1.6, 5], refusals: [4, 10], latency: [2, 2], pattern: [5, 20] };
const DOUBTFUL_RATIO = 1.4;
/** Fewer records than these are no incident, however rare they usually are. */
export const LEAST_EXCESS = { errors: 8, refusals: 50, latency: 10, pattern: 20, volume: 100 };
/** Scanners make some 4xx on every public site. */
const LEAST_REFUSED_SHARE = 0.1;
/** A log's first records are all new. */
const WARM_UP = 0.03;

const timesOf = (parts: { times: TimeCounts }[]) => parts.map(({ times }) => times);

function risesOf(
  signal: Signal & { kind: keyof typeof RATIOS },
  matters: (rise: Rise) => boolean = () => true,
  tries = 1,
): (Anomaly & { rise: Rise })[] {
  const { kind, shares } = signal;
  const [[sharp, gradual], { grid }] = [RATIOS[kind], shares];
  if (shares.some.sum() < LEAST_EXCESS[kind]) return [];
  const excessOf = ({ inside, usual }: Rise) => inside.some - inside.all * shareOf(usual);
  const score = chanceLimit(grid.length * tries);
  const isLarge = (rise: Rise) => excessOf(rise) >= LEAST_EXCESS[kind] && matters(rise);
  const isSteep = ({ isGradual, inside, usual }: Rise) => !isGradual || oddsOf(inside) >= gradual * oddsOf(usual);
  const sure = findRises(shares, { ratio: sharp, score }, (rise) => isSteep(rise) && isLarge(rise));
  const mayHaveDoubtful = sure.length === 0 && (kind === 'errors' || kind === 'latency');
  const doubtful = mayHaveDoubtful
    ? findRises(shares, { ratio: DOUBTFUL_RATIO, score }, (rise) => isLarge({ ...rise, isGradual: false }))
    : [];
  return [...sure, ...doubtful].map((rise) => ({
    isDoubtful: sure.length === 0,
    ...signal,
    rise,
    since: grid.timeOf(rise.from),
    until: grid.timeOf(rise.to),
    value: shareOf(rise.inside),
    usual: shareOf(rise.usual),
    excess: excessOf(rise),
    score: rise.score,
  }));
}

export class Signals {
  readonly #records = new Map<number, Shares['all']>();

  constructor(
    readonly overview: Overview,
    readonly grid: Grid,
  ) {}

  errors(): Anomaly[] {
    const { outcomes } = this.overview;
    const failed = outcomes.filter(({ status }) => status === '5xx');
    const severe = outcomes.filter(({ status, level }) => status !== '5xx' && (level === 'error' || level === 'fatal'));
    const [byStatus, byLevel] = [failed.length > 0, severe.length > 0];
    const either = (ofStatus: string, ofLevel: string) =>
      byStatus && byLevel ? `(${ofStatus} or ${ofLevel})` : byStatus ? ofStatus : ofLevel;
    const judged = outcomes.filter(({ status, level }) => (byStatus && status !== null) || (byLevel && level !== null));
    const shares = this.#sharesOf([...failed, ...severe], judged);
    // Some programs give a level or a status only to what went wrong.
    const judgesAll = shares.all.sum() > 1.1 * shares.some.sum();
    return risesOf({
      kind: 'errors',
      what: either('status = 5xx', 'level >= error'),
      among: judgesAll ? either('status is not null', 'level is not null') : undefined,
      shares: judgesAll ? shares : { ...shares, all: this.#recordsOn(this.grid) },
    });
  }

  refusals(): Anomaly[] {
    const requests = this.overview.outcomes.filter(({ status }) => status !== null);
    const refused = requests.filter(({ status }) => status === '4xx');
    const shares = this.#sharesOf(refused, requests);
    return risesOf(
      { kind: 'refusals', what: 'status = 4xx', among: 'status is not null', shares },
      ({ inside }) => shareOf(inside) >= LEAST_REFUSED_SHARE,
    );
  }

  /** One for each bound that tells a period's records from the usual ones. */
  latency(): Anomaly[] {
    const [{ latencies }, bounds] = [this.overview, latencyBounds()];
    const slower = bounds.map((_, index) =>
      this.grid.seriesOf(timesOf(latencies.filter(({ reached }) => reached > index))),
    );
    const all = this.grid.seriesOf(timesOf(latencies));
    return bounds.flatMap((threshold, index) => {
      const shares = { grid: this.grid, some: slower[index], all };
      const [what, among] = [`duration_ms >= ${threshold}`, 'duration_ms is not null'];
      // A small shift past a bound multiplies the share beyond it, so a higher bound must be passed more often than this one was.
      const isShift = ({ from, to, inside, usual, isGradual }: Rise) => {
        const higher = slower[Math.min(bounds.length - 1, index + (isGradual ? 3 : 1))].sum(from, to);
        return higher >= Math.max(inside.all * shareOf(usual), inside.some / 20, LEAST_EXCESS.latency / 2);
      };
      // Of two bounds that do about as well, the lower has more of the slowed records, and not only the slowest routes.
      return risesOf({ kind: 'latency', what, among, shares }, isShift, bounds.length).map((anomaly) => ({
        ...anomaly,
        score: anomaly.score * Math.sqrt(anomaly.excess),
      }));
    });
  }

  volume(): Anomaly[] {
    const { grid } = this;
    const records = this.#recordsOn(grid);
    return findVolumeChanges(grid, records, (cell) => this.#beginsInput(grid, cell)).flatMap(
      ({ from, to, value, usual }) => {
        const excess = Math.abs(value - usual) * (to - from);
        if (excess < LEAST_EXCESS.volume) return [];
        return {
          kind: value > usual ? 'surge' : 'drop',
          shares: { grid, some: records, all: records },
          since: grid.timeOf(from),
          until: grid.timeOf(to),
          value: value / grid.width,
          usual: usual / grid.width,
          excess,
          score: excess,
        };
      },
    );
  }

  /** `tries` is about how many patterns are looked at. */
  pattern({ pattern, times }: PatternCounts, tries: number): Anomaly[] {
    const grid = this.grid.fitting(times);
    const shares = { grid, some: grid.seriesOf([times]), all: this.#recordsOn(grid) };
    const isNews = ({ from }: Rise) => from > WARM_UP * grid.length && !this.#beginsInput(grid, from);
    return risesOf({ kind: 'pattern', what: printEquality('pattern', pattern), pattern, shares }, isNews, tries).map(
      (anomaly) => {
        const { since, until, rise } = anomaly;
        return {
          ...anomaly,
          value: rise.inside.some / (until - since),
          usual: rise.usual.some / (grid.until - grid.since - (until - since)),
        };
      },
    );
  }

  #sharesOf(some: { times: TimeCounts }[], all: { times: TimeCounts }[]): Shares {
    const { grid } = this;
    return { grid, some: grid.seriesOf(timesOf(some)), all: grid.seriesOf(timesOf(all)) };
  }

  #recordsOn(grid: Grid): Shares['all'] {
    return entryOf(this.#records, grid.width, () => grid.seriesOf(timesOf(this.overview.outcomes)));
  }

  /** Whether an input begins here that is not the sequel of one that was rotated. */
  #beginsInput(grid: Grid, cell: number): boolean {
    const isNear = (time: number) => Math.abs(grid.cellOf(time) - cell) <= 2;
    const { inputs } = this.overview;
    const begun = inputs.filter(({ since }) => isNear(since));
    const ended = inputs.filter(({ since, until }) => isNear(until) && !isNear(since));
    return begun.length > ended.length;
  }
}
