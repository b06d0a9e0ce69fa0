import { DAY } from '../units.ts';
import { monthOf } from './calendar.ts';
import { monthNumber } from './spellings.ts';
import {
  DATE_ORDERS,
  type DateOrder,
  dayInOrder,
  inOrder,
  lacksYear,
  readWholeStamp,
  type Stamp,
  type TimeHints,
  timeOf,
} from './stamp.ts';

export interface TimeClues {
  /** When the input was last written. */
  modified: number;
  /** What the user says. */
  dateOrder?: DateOrder;
  year?: number;
}

/** Clocks and zones differ, so a stamp may be a little later than its file. */
const CLOCK_SLACK = 2 * DAY;
/** Enough to reach a leap year. */
const YEARS_TRIED = 9;
/** Any date without a year is real in the twelve months from this one. */
const LEAP_JANUARY = 2000 * 12;

/** Starts a month before the first stamp, for lines a little out of order, in the latest year that the stamps allow. */
function inferFirstMonth(stamps: Stamp[], { modified, year }: TimeClues, order: DateOrder = 'mdy'): number {
  const startIn = (firstYear: number) => firstYear * 12 + monthNumber(inOrder(stamps[0].parts, order)?.month ?? '') - 2;
  if (year !== undefined) return startIn(year);
  const latest = Math.floor(monthOf(modified + CLOCK_SLACK) / 12);
  const starts = Array.from({ length: YEARS_TRIED }, (_, back) => startIn(latest - back));
  const fitting = (firstMonth: number) =>
    stamps.filter((stamp) => timeOf(stamp, { firstMonth, dateOrders: [order] }) <= modified + CLOCK_SLACK).length;
  return (
    starts.find((start) => fitting(start) === stamps.length) ??
    starts.reduce((best, start) => (fitting(start) > fitting(best) ? start : best))
  );
}

/** The orders under which the most dates are real. */
function inferDateOrders(stamps: Stamp[], candidates: readonly DateOrder[]): DateOrder[] {
  const real = candidates.map(
    (order) => stamps.filter(({ parts }) => !Number.isNaN(dayInOrder(parts, order, LEAP_JANUARY))).length,
  );
  return candidates.filter((_, index) => real[index] === Math.max(...real));
}

/** What a sample of an input's times shows of the rest. */
export function inferTimeHints(texts: string[], clues: TimeClues, isSpreadsheet: boolean): TimeHints {
  const stamps = [...new Set(texts)].flatMap((text) => readWholeStamp(text.trim()) ?? []);
  const unordered = stamps.filter(({ parts }) => parts.month === undefined);
  const yearless = stamps.filter(lacksYear);
  const hints: TimeHints = isSpreadsheet ? { isSpreadsheet } : {};
  // Spreadsheets never put a two-digit year first.
  const candidates = DATE_ORDERS.filter((order) => order !== 'ymd' || !(isSpreadsheet || unordered.every(lacksYear)));
  if (clues.dateOrder) hints.dateOrders = [clues.dateOrder];
  else if (unordered.length > 0) hints.dateOrders = inferDateOrders(unordered, candidates);
  // A log that mixes stamps with and without a year, as HAProxy's does, tells the year itself.
  const [dated] = stamps.filter(({ parts }) => parts.year !== undefined).map((stamp) => timeOf(stamp));
  if (!Number.isNaN(dated ?? Number.NaN) && clues.year === undefined) hints.firstMonth = monthOf(dated) - 1;
  else if (yearless.length > 0) hints.firstMonth = inferFirstMonth(yearless, clues, hints.dateOrders?.[0]);
  return hints;
}
