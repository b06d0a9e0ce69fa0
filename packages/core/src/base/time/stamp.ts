import { entryOf } from '../collections.ts';
import { DAY, HOUR, MINUTE } from '../units.ts';
import { civilTime } from './calendar.ts';
import { CLF, ISO, monthNumber, SPELLINGS, type Spelling, ZONE_OFFSETS } from './spellings.ts';
import { Zone } from './zone.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What an input's stamps leave unsaid. */
export interface TimeHints {
  /** The orders that a date such as 04/03/25 may have. */
  dateOrders?: readonly DateOrder[];
  /** Stamps without a year fall in the twelve months from this one, counted from January of year 0. */
  firstMonth?: number;
  /** Whether plain numbers may be dates as spreadsheets write them. */
  isSpreadsheet?: boolean;
}

/** The shape of a time, found in text. */
export interface Stamp {
  parts: Partial<Record<string, string>>;
  end: number;
  /** Where each part starts and ends, if that was asked for. */
  places?: Partial<Record<string, [number, number]>>;
}

export type StampReader = (text: string, start: number, wantsPlaces?: boolean) => Stamp | undefined;

function reader({ date, whole }: Spelling): StampReader {
  const datePattern = new RegExp(date, 'y');
  const patterns = new Map<boolean, RegExp>();
  return (text, start, wantsPlaces = false) => {
    datePattern.lastIndex = start;
    if (!datePattern.test(text)) return undefined;
    const pattern = entryOf(patterns, wantsPlaces, () => new RegExp(whole, wantsPlaces ? 'dy' : 'y'));
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    const parts = match?.groups;
    const isWordMonth = parts?.month !== undefined && parts.month.length > 2;
    if (!parts || (isWordMonth && monthNumber(parts.month) === 0)) return undefined;
    return { parts, end: pattern.lastIndex, places: match.indices?.groups };
  };
}

export const readIsoStamp = reader(ISO);
export const readClfStamp = reader(CLF);
const READERS = SPELLINGS.map(reader);

/** A date and a clock reading in any spelling. */
export function readAnyStamp(text: string, start: number, wantsPlaces = false): Stamp | undefined {
  for (const read of READERS) {
    const stamp = read(text, start, wantsPlaces);
    if (stamp?.parts.hour !== undefined) return stamp;
  }
  return undefined;
}

/** A text that is all one stamp, or a date. */
export function readWholeStamp(text: string, wantsPlaces = false): Stamp | undefined {
  for (const read of READERS) {
    const stamp = read(text, 0, wantsPlaces);
    if (stamp?.end === text.length) return stamp;
  }
  return undefined;
}

export function lacksYear(stamp: Stamp | undefined): boolean {
  return stamp !== undefined && (stamp.parts.year ?? stamp.parts.last) === undefined;
}

const namedZones = new Map<string, Zone>();

/** PHP writes a zone's whole name. Undefined for one that does not exist. */
function zoneNamed(name: string): Zone | undefined {
  try {
    return entryOf(namedZones, name, () => new Zone(name));
  } catch {
    return undefined;
  }
}

/** Undefined if the stamp needs the input zone. */
function zoneOffset(zone = ''): number | undefined {
  const match = /([+-])(\d\d?):?(\d\d)?/.exec(zone);
  if (!match)
    return /Z$|UTC|GMT/.test(zone) ? 0 : zone.trim() in ZONE_OFFSETS ? ZONE_OFFSETS[zone.trim()] * HOUR : undefined;
  const [hours, minutes] = [Number(match[2]), Number(match[3] ?? 0)];
  return hours > 23 || minutes > 59 ? Number.NaN : (match[1] === '-' ? -1 : 1) * (hours * 60 + minutes) * MINUTE;
}

const PIVOT_YEAR = 69;

function fullYear(text: string): number {
  return text.length > 2 ? Number(text) : Number(text) + (Number(text) < PIVOT_YEAR ? 2000 : 1900);
}

/** The year, month and day of a date, if `first`, `middle` and `last` are in that order. Undefined if they cannot be. */
export function inOrder(parts: Stamp['parts'], order: DateOrder): Stamp['parts'] | undefined {
  const { first, middle, last } = parts;
  if (first === undefined) return parts;
  if (order === 'dmy') return { day: first, month: middle, year: last };
  if (order === 'mdy' || last === undefined) return { month: first, day: middle, year: last };
  return last.length > 2 || first.length < 2 ? undefined : { year: first, month: middle, day: last };
}

/** The start of the day, or NaN. */
export function dayInOrder(parts: Stamp['parts'], order: DateOrder, firstMonth = Number.NaN): number {
  const { year, month: monthText = '', day } = inOrder(parts, order) ?? {};
  const month = monthNumber(monthText);
  return civilTime(year ? fullYear(year) : Math.ceil((firstMonth - (month - 1)) / 12), month, Number(day));
}

function dayOf(parts: Stamp['parts'], { dateOrders = DATE_ORDERS, firstMonth }: TimeHints): number {
  if (parts.first === undefined) return dayInOrder(parts, 'ymd', firstMonth);
  const days = dateOrders.map((order) => dayInOrder(parts, order, firstMonth)).filter((day) => !Number.isNaN(day));
  return new Set(days).size === 1 ? days[0] : Number.NaN;
}

/** NaN if the stamp names no real time, or more than one. Without a zone of its own, it is taken as UTC. */
export function timeOf({ parts }: Stamp, hints: TimeHints = {}): number {
  const {
    hour = 0,
    minute = 0,
    second = 0,
    fraction = '',
    milliseconds = fraction.slice(0, 3).padEnd(3, '0'),
    meridiem,
  } = parts;
  const hours = meridiem && Number(hour) <= 12 ? (Number(hour) % 12) + (/p/i.test(meridiem) ? 12 : 0) : Number(hour);
  const clock = civilTime(1970, 1, 1, hours, Number(minute), Number(second)) + Number(milliseconds);
  const wallTime = dayOf(parts, hints) + clock;
  if (parts.place)
    return Number.isNaN(wallTime) ? wallTime : (zoneNamed(parts.place)?.toInstant(wallTime) ?? Number.NaN);
  return wallTime - (zoneOffset(parts.zone) ?? 0);
}

const EPOCH = /^(\d{1,19})(?:\.(\d+))?$/;
const MAX_SECONDS_DIGITS = 11;

const TAI64N = /^@40000000([\da-f]{8})([\da-f]{8})$/;
/** daemontools, runit and their readers add this many seconds, whatever the leap seconds are. */
const TAI_LEAD = 10;

/** Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their size. Or TAI64N. */
function parseEpoch(text: string): number {
  const [seconds, nanoseconds] =
    TAI64N.exec(text)
      ?.slice(1)
      .map((hex) => Number.parseInt(hex, 16)) ?? [];
  if (seconds !== undefined) return (seconds - TAI_LEAD) * 1000 + Math.floor(nanoseconds / 1e6);
  const match = EPOCH.exec(text);
  if (!match) return Number.NaN;
  const [, whole, fraction = ''] = match;
  const thousands = Math.max(0, Math.ceil((whole.length - MAX_SECONDS_DIGITS) / 3));
  return Number((whole + fraction.padEnd(3, '0')).slice(0, whole.length + 3 - thousands * 3));
}

/** Spreadsheets count days from 30 December 1899. */
const SERIAL_OF_1970 = 25_569;

/** `20250304`, or a serial day such as `45720.5`. */
function parseSpreadsheetNumber(text: string): number {
  if (/^\d{8}$/.test(text)) return civilTime(Number(text.slice(0, 4)), Number(text.slice(4, 6)), Number(text.slice(6)));
  const isSerial = /^[2-6]\d{4}(?:[.,]\d+)?$/.test(text);
  return isSerial ? Math.round(((Number(text.replace(',', '.')) - SERIAL_OF_1970) * DAY) / 1000) * 1000 : Number.NaN;
}

/** The time that a whole text names, or NaN, and its stamp if it is one. A wall time still needs the input zone. */
export function readTime(
  text: string,
  hints: TimeHints = {},
  wantsPlaces = false,
): { time: number; isWallTime: boolean; stamp?: Stamp } {
  const trimmed = text.trim();
  if (hints.isSpreadsheet && /^\d{1,8}(?:[.,]\d+)?$/.test(trimmed))
    return { time: parseSpreadsheetNumber(trimmed), isWallTime: true };
  const stamp = readWholeStamp(trimmed, wantsPlaces);
  if (!stamp) return { time: parseEpoch(trimmed), isWallTime: false };
  const isWallTime = !stamp.parts.place && zoneOffset(stamp.parts.zone) === undefined;
  return { time: timeOf(stamp, hints), isWallTime, stamp: trimmed === text ? stamp : undefined };
}

/** The instant that a whole text names, or NaN. `zone` is for text that has none. */
export function parseTime(text: string, zone: Zone, hints?: TimeHints): number {
  const { time, isWallTime } = readTime(text, hints);
  return isWallTime && !Number.isNaN(time) ? zone.toInstant(time) : time;
}
