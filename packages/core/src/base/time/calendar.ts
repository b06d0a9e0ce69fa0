// Gregorian arithmetic on plain numbers. `Date` is too slow to use once a line, and fails at the ends of its range.
import { DAY } from '../units.ts';

/** The largest time that a JavaScript date holds. */
export const MAX_TIME = 8.64e15;

// Years start in March here, so that a leap day ends its year.
const DAYS_IN_400_YEARS = 146_097;
const DAYS_FROM_YEAR_0_TO_1970 = 719_468;
const MONTHS_BEFORE_MARCH = 2;

/** The start of a month. Months are counted from January of year 0. */
export function monthStart(months: number): number {
  const year = Math.floor((months - MONTHS_BEFORE_MARCH) / 12);
  const month = months - MONTHS_BEFORE_MARCH - year * 12;
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return (year * 365 + leapDays + Math.floor((153 * month + 2) / 5) - DAYS_FROM_YEAR_0_TO_1970) * DAY;
}

/** The month that holds `time`, counted from January of year 0. */
export function monthOf(time: number): number {
  const days = Math.floor(time / DAY) + DAYS_FROM_YEAR_0_TO_1970;
  const era = Math.floor(days / DAYS_IN_400_YEARS);
  const dayOfEra = (days - era * DAYS_IN_400_YEARS) | 0;
  const yearOfEra =
    ((dayOfEra - ((dayOfEra / 1460) | 0) + ((dayOfEra / 36_524) | 0) - ((dayOfEra / 146_096) | 0)) / 365) | 0;
  const dayOfYear = dayOfEra - (yearOfEra * 365 + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  return (era * 400 + yearOfEra) * 12 + (((5 * dayOfYear + 2) / 153) | 0) + MONTHS_BEFORE_MARCH;
}

/** A date and clock reading as if in UTC, or NaN if there is none such. A leap second counts as the next second. */
export function civilTime(year: number, month: number, day: number, hours = 0, minutes = 0, seconds = 0): number {
  const months = year * 12 + month - 1;
  const dayStart = monthStart(months) + (day - 1) * DAY;
  const isDate = month >= 1 && month <= 12 && day >= 1 && dayStart < monthStart(months + 1);
  const time = dayStart + ((hours * 60 + minutes) * 60 + seconds) * 1000;
  return isDate && hours <= 23 && minutes <= 59 && seconds <= 60 && Math.abs(time) <= MAX_TIME ? time : Number.NaN;
}
