// Finds the stretches in which some kind of record is a larger share of all than usual.
import { HOUR } from '../../base/units.ts';
import type { Grid, Series, Stretch } from './grid.ts';
import { type Count, gTest, MOST_UNUSUAL, oddsOf, shareOf, standingOut, without } from './statistics.ts';

export interface Shares {
  grid: Grid;
  some: Series;
  all: Series;
}

export interface Rise extends Stretch {
  /** Its G against the rest of the log. */
  score: number;
  inside: Count;
  usual: Count;
  /** Whether it is long and has no sharp edge, as the busy hours of a day are. */
  isGradual: boolean;
}

/** By how much the odds must rise, and the G that rules out chance. */
export interface Limits {
  ratio: number;
  score: number;
}

type Scored = Stretch & { score: number };

/** The search starts from each pair of guesses: the odds inside and outside, as multiples of those overall. */
const GUESSES = [
  [1.25, 0.5],
  [2, 1],
  [6, 1],
  [40, 1],
];
const REFINEMENTS = 4;
/** A stretch must leave this share of the log to be compared with. People cut a log shortly before the trouble. */
const [LEAST_USUAL, LEAST_USUAL_BEFORE] = [0.12, 0.03];
/** A share also rises when other records are missing, so the records themselves must be more than just before and after. */
const LEAST_GROWTH = 1.2;
/** Near 100%, the odds double at the least change. */
export const LEAST_SHARE_RATIO = 1.4;
const LONG = 2 * HOUR;
/** The G of an edge that is more than noise. */
const SHARP_SCORE = 14;

const countIn = ({ some, all }: Shares, from?: number, to?: number): Count => ({
  some: some.sum(from, to),
  all: all.sum(from, to),
});

/** The stretch that is likeliest to have the first odds where the rest has the second. It avoids `taken` cells. */
function likeliest(shares: Shares, inside: number, outside: number, within: Stretch, taken?: Uint8Array): Scored {
  const [some, all] = [shares.some.counts, shares.all.counts];
  const [gain, cost] = [Math.log(inside / outside), Math.log((1 + inside) / (1 + outside))];
  const best = { from: 0, to: 0, score: 0 };
  for (let cell = within.from, from = cell, sum = 0; cell < within.to; cell++) {
    sum = taken?.[cell] ? 0 : sum + some[cell] * gain - all[cell] * cost;
    if (sum <= 0) {
      sum = 0;
      from = cell + 1;
    } else if (sum > best.score) {
      best.score = sum;
      best.from = from;
      best.to = cell + 1;
    }
  }
  return best;
}

/** Two rises with a calm between them score more as one than either does. This keeps the larger. */
function withoutCalm(shares: Shares, stretch: Stretch, rest: Count, limits: Limits): Stretch {
  const inside = countIn(shares, stretch.from, stretch.to);
  const calm = likeliest(shares, oddsOf(rest), oddsOf(inside), stretch);
  const inCalm = countIn(shares, calm.from, calm.to);
  const isCalm =
    calm.to - calm.from >= (stretch.to - stretch.from) / 5 &&
    shareOf(inCalm) - shareOf(rest) < 0.15 * (shareOf(inside) - shareOf(rest)) &&
    gTest(inCalm, without(inside, inCalm)) >= limits.score;
  if (!isCalm) return stretch;
  const sides = [
    { from: stretch.from, to: calm.from },
    { from: calm.to, to: stretch.to },
  ];
  const [before, after] = sides.map(({ from, to }) => gTest(countIn(shares, from, to), rest));
  return withoutCalm(shares, sides[before >= after ? 0 : 1], rest, limits);
}

/** `free` are the records of the cells that are not `taken`. */
function strongest(
  shares: Shares,
  { free, taken, ...whole }: Stretch & { free: Count; taken: Uint8Array },
  limits: Limits,
): Scored | undefined {
  let best: Scored | undefined;
  for (const guess of GUESSES) {
    let [inside, outside] = guess.map((factor) => factor * oddsOf(free));
    for (let step = 0, last = 0; step < REFINEMENTS; step++) {
      const { from, to } = likeliest(shares, Math.max(inside, limits.ratio * outside), outside, whole, taken);
      const count = countIn(shares, from, to);
      const rest = without(free, count);
      const score = gTest(count, rest);
      if (score === last || shareOf(count) <= shareOf(rest)) break;
      const least = whole.to - to <= (from - whole.from) / 2 ? LEAST_USUAL_BEFORE : LEAST_USUAL;
      const leavesEnough = rest.all >= least * free.all || to - from <= (1 - least) * (whole.to - whole.from);
      if (leavesEnough && score > (best?.score ?? 0)) best = { from, to, score };
      [inside, outside, last] = [oddsOf(count), oddsOf(rest), score];
    }
  }
  if (!best) return undefined;
  const stretch = withoutCalm(shares, best, without(free, countIn(shares, best.from, best.to)), limits);
  const count = countIn(shares, stretch.from, stretch.to);
  return { ...stretch, score: gTest(count, without(free, count)) };
}

function hasGrown({ some, grid }: Shares, { from, to }: Stretch): boolean {
  const length = to - from;
  const cells = Math.min(from, length) + Math.min(grid.length - to, length);
  const around = some.sum(from - length, from) + some.sum(to, to + length);
  const reach = Math.ceil(length / 8);
  return (
    some.sum(from, to) / length >= (LEAST_GROWTH * around) / cells ||
    (from >= reach && some.sum(from, from + reach) >= LEAST_GROWTH * some.sum(from - reach, from))
  );
}

/** Whether most other days have at least half of the rise at that time of day. */
function isDaily(shares: Shares, { from, to, inside }: Omit<Rise, 'isGradual'>): boolean {
  const { cellsPerDay, length } = shares.grid;
  if (cellsPerDay < 4 || to - from > 0.75 * cellsPerDay) return false;
  const slack = Math.min(Math.ceil(cellsPerDay / 96), to - from);
  const overall = shareOf(without(countIn(shares), inside));
  const excessOf = ({ some, all }: Count) => some - all * overall;
  let [days, alike] = [0, 0];
  for (let day = -7; day <= 7; day++) {
    const [start, end] = [from + day * cellsPerDay, to + day * cellsPerDay];
    if (day === 0 || Math.min(end, length) - Math.max(start, 0) < (to - from) / 2) continue;
    const [same, wider] = [countIn(shares, start, end), countIn(shares, start - slack, end + slack)];
    days++;
    if (shareOf(same) - overall >= (shareOf(inside) - overall) / 3 || excessOf(wider) >= excessOf(inside) / 2) alike++;
  }
  return alike > days / 2;
}

function isGradual(shares: Shares, { from, to, inside, usual }: Omit<Rise, 'isGradual'>): boolean {
  if ((to - from) * shares.grid.width < LONG) return false;
  const reach = Math.ceil(Math.min((to - from) / 12, HOUR / shares.grid.width));
  const least = Math.min(3, Math.sqrt(oddsOf(inside) / oddsOf(usual)));
  const isStep = (outer: Count, inner: Count) =>
    oddsOf(inner) >= least * oddsOf(outer) && gTest(outer, inner) >= SHARP_SCORE;
  return !(
    isStep(countIn(shares, from - reach, from), countIn(shares, from, from + reach)) ||
    isStep(countIn(shares, to, to + reach), countIn(shares, to - reach, to))
  );
}

/** An incident that grows is found as several stretches, one after the other. */
function withNeighboursJoined(stretches: Scored[]): Scored[] {
  const joined: Scored[] = [];
  for (const stretch of stretches.toSorted((left, right) => left.from - right.from)) {
    const last = joined.at(-1);
    if (!last || stretch.from - last.to > (stretch.to - last.from) / 20) joined.push({ ...stretch });
    else [last.to, last.score] = [stretch.to, last.score + stretch.score];
  }
  return joined.sort((left, right) => right.score - left.score);
}

/** Those that stand out from the other bursts within a stretch. */
function risesWithin(shares: Shares, limits: Limits, within: Stretch): Rise[] {
  const [found, taken] = [[] as Scored[], new Uint8Array(shares.grid.length)];
  const whole = countIn(shares, within.from, within.to);
  for (let free = whole; found.length <= MOST_UNUSUAL; ) {
    const next = strongest(shares, { ...within, free, taken }, limits);
    if (!next || next.score < limits.score / 2) break;
    found.push(next);
    taken.fill(1, next.from, next.to);
    free = without(free, countIn(shares, next.from, next.to));
  }
  const unusual = withNeighboursJoined(standingOut(found).filter(({ score }) => score >= limits.score));
  const counts = unusual.map(({ from, to }) => countIn(shares, from, to));
  const usual = counts.reduce(without, whole);
  return unusual
    .map((stretch, index) => ({ ...stretch, inside: counts[index], usual }))
    .map((rise) => ({ ...rise, isGradual: isGradual(shares, rise) }));
}

/** The strongest first. `matters` has the last word on each. */
export function findRises(shares: Shares, limits: Limits, matters: (rise: Rise) => boolean): Rise[] {
  const isUnusual = (rise: Rise) =>
    rise.usual.all > 0 &&
    oddsOf(rise.inside) >= limits.ratio * oddsOf(rise.usual) &&
    shareOf(rise.inside) >= LEAST_SHARE_RATIO * shareOf(rise.usual) &&
    hasGrown(shares, rise) &&
    !isDaily(shares, rise) &&
    matters(rise);
  // An incident may lie within the busy hours, which are none themselves, and may even make them look like one.
  return risesWithin(shares, limits, { from: 0, to: shares.grid.length }).flatMap((rise) => {
    const holds = isUnusual(rise);
    if (holds && (rise.to - rise.from) * shares.grid.width < LONG) return rise;
    const inner = risesWithin(shares, limits, rise).filter(isUnusual);
    const isMostlyInner =
      inner.length > 0 && inner[0].score >= rise.score / 2 && oddsOf(inner[0].usual) < 8 * oddsOf(rise.usual);
    return holds && !isMostlyInner ? rise : inner;
  });
}
