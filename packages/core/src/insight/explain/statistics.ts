/** Of `all` records, `some` have a trait. Either may be a weighted sum. */
export interface Count {
  some: number;
  all: number;
}

export const shareOf = ({ some, all }: Count) => (all > 0 ? some / all : 0);

export const without = (whole: Count, part: Count): Count => ({
  some: whole.some - part.some,
  all: whole.all - part.all,
});

const together = (left: Count, right: Count): Count => ({
  some: left.some + right.some,
  all: left.all + right.all,
});

/** Half a record on each side keeps it finite. */
export const oddsOf = ({ some, all }: Count) => (some + 0.5) / (all - some + 0.5);

const term = (seen: number, expected: number) => (seen > 0 && expected > 0 ? seen * Math.log(seen / expected) : 0);

/** The G statistic for two shares being different. By chance it exceeds g about once in e^(g / 2) tries. */
export function gTest(left: Count, right: Count): number {
  const share = shareOf(together(left, right));
  const half = ({ some, all }: Count) => term(some, all * share) + term(all - some, all * (1 - share));
  return 2 * (half(left) + half(right));
}

/** The G that the best of so many tries reaches by chance about once in a thousand logs. */
export const chanceLimit = (tries: number) => 2 * Math.log(1000 * Math.max(1, tries));

export function median(numbers: ArrayLike<number>): number {
  return numbers.length > 0 ? Float64Array.from(numbers).sort()[numbers.length >> 1] : 0;
}

export const sumOf = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);

/** More bursts than this of about one size are the way a log usually is. */
export const MOST_UNUSUAL = 8;
/** How many times the G of the log's ordinary bursts an unusual one has. */
const OVER_BURSTS = 3;

/** Those above the lowest gap in the scores: each scores OVER_BURSTS times as much as all that are left out. */
export function standingOut<Item extends { score: number }>(items: Item[], most = MOST_UNUSUAL): Item[] {
  const ranked = items.toSorted((left, right) => right.score - left.score);
  let count = Math.min(ranked.length, most);
  while (count > 0 && count < ranked.length && ranked[count - 1].score < OVER_BURSTS * ranked[count].score) count--;
  return ranked.slice(0, count);
}
