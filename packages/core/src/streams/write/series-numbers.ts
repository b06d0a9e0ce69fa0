// Which numbered files are those of a rotating file, and which are somebody else's.

const YEAR = '(?:19[7-9]\\d|20\\d\\d)';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
/** Other programs and people name files by date, so a series never uses a number that reads as one. */
const DATE = new RegExp(`^(?:${YEAR}|${YEAR}${MONTH}|\\d\\d${MONTH}${DAY})$`);

const isDate = (number: number) => DATE.test(String(number));

export function numberAfter(number: number): number {
  let next = number + 1;
  while (isDate(next)) next++;
  return next;
}

/**
 * Of the numbers in a folder, those that a writer could have left, ascending. It counts up and deletes the oldest
 * first, so it cannot have got more than `keep` numbers beyond a file that is still there.
 */
export function seriesAmong(numbers: number[], keep: number): number[] {
  const sorted = [...new Set(numbers)].filter((number) => !isDate(number)).sort((left, right) => left - right);
  const isWithinReach = (from: number, to: number) => {
    let reached = from;
    for (let steps = 0; steps <= keep && reached < to; steps++) reached = numberAfter(reached);
    return reached >= to;
  };
  const end = sorted.findIndex((number, index) => index > 0 && !isWithinReach(sorted[index - 1], number));
  return end === -1 ? sorted : sorted.slice(0, end);
}
