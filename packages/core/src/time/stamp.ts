import { MINUTE } from '../units.ts';
import { civilTime } from './calendar.ts';
import type { Zone } from './zone.ts';

export interface Stamp {
  /** NaN if the text has the shape of a stamp but names no real time. */
  time: number;
  /** Whether `time` is a wall time, which still needs a zone. */
  isWallTime: boolean;
  end: number;
}

/** Reads a stamp at `start`, if the text there has its shape. */
export type StampReader = (text: string, start: number) => Stamp | undefined;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

function monthNumber(text: string): number {
  return Number(text) || MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1;
}

function zoneOffset(zone: string): number {
  const match = /([+-])(\d\d):?(\d\d)?$/.exec(zone);
  if (!match) return 0;
  const [hours, minutes] = [Number(match[2]), Number(match[3] ?? 0)];
  return hours > 23 || minutes > 59 ? Number.NaN : (match[1] === '-' ? -1 : 1) * (hours * 60 + minutes) * MINUTE;
}

/** Each spelling is a pattern with named parts. */
function spelling(...parts: RegExp[]): StampReader {
  const pattern = new RegExp(parts.map((part) => part.source).join(''), 'y');
  return (text, start) => {
    pattern.lastIndex = start;
    const found = pattern.exec(text)?.groups;
    if (!found) return undefined;
    const { year, month, day, hour = 0, minute = 0, second = 0, fraction = '', zone } = found;
    const wallTime =
      civilTime(Number(year), monthNumber(month), Number(day), Number(hour), Number(minute), Number(second)) +
      Number(fraction.slice(0, 3).padEnd(3, '0'));
    return { time: wallTime - (zone ? zoneOffset(zone) : 0), isWallTime: !zone, end: pattern.lastIndex };
  };
}

const YEAR_FIRST = /(?<year>\d{4}|[+-]\d{6})(?<dash>[-/])(?<month>\d\d)\k<dash>(?<day>\d\d)/;
const CLOCK = /(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?/;
// After a space, only a whole offset is a zone: `10:00:00 -12 degrees` has none.
const ZONE = /(?<zone>(?:Z|[+-]\d\d(?::?\d\d)?| [+-]\d\d:?\d\d| ?(?:UTC|GMT)(?:[+-]\d\d:?\d\d)?)\b)?(?!\d)/;

/** `2025-03-04 10:00`, with optional seconds, fraction and zone. The year may be `+052046`. */
export const readIsoStamp = spelling(YEAR_FIRST, /[T ]/, CLOCK, ZONE);

/** `10/Oct/2000:13:55:36 -0700`. */
export const readClfStamp = spelling(/(?<day>\d\d?)\/(?<month>[A-Za-z]{3})\/(?<year>\d{4}):/, CLOCK, ZONE);

const readDate = spelling(YEAR_FIRST);

const EPOCH = /^(\d{1,19})(?:\.(\d+))?$/;
const MAX_SECONDS_DIGITS = 11;

/** Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their size. */
function parseEpoch(text: string): number {
  const match = EPOCH.exec(text);
  if (!match) return Number.NaN;
  const [, whole, fraction = ''] = match;
  const thousands = Math.max(0, Math.ceil((whole.length - MAX_SECONDS_DIGITS) / 3));
  return Number((whole + fraction.padEnd(3, '0')).slice(0, whole.length + 3 - thousands * 3));
}

/** The instant that a whole text names, or NaN. `zone` is for text that has none. */
export function parseTime(text: string, zone: Zone): number {
  for (const read of [readIsoStamp, readClfStamp, readDate]) {
    const stamp = read(text, 0);
    if (stamp?.end !== text.length) continue;
    return stamp.isWallTime && !Number.isNaN(stamp.time) ? zone.toInstant(stamp.time) : stamp.time;
  }
  return parseEpoch(text);
}
