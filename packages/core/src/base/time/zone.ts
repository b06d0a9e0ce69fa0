import { usageError } from '../errors.ts';
import { DAY, MINUTE } from '../units.ts';
import { MAX_TIME } from './calendar.ts';

/** One UTC day of a zone. No zone changes its offset twice in a day. */
interface ZoneDay {
  day: number;
  before: number;
  after: number;
  /** When `after` starts to hold. */
  change: number;
}

const MAX_CACHED_DAYS = 50_000;
const OFFSET = /(?:^|GMT|UTC)([+-])(\d\d?)(?::?([0-5]\d))?(?::(\d\d))?$/;

function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1 : 1) * ((Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000) + 0;
}

function intlOffsets(name: string): (time: number) => number {
  try {
    const timeZone = name.toLowerCase() === 'local' ? undefined : name;
    const { format } = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (time) => parseOffset(format(Math.max(-MAX_TIME, Math.min(MAX_TIME, time)))) ?? 0;
  } catch {
    throw usageError(
      `Unknown time zone "${name}". Use a name such as Europe/Berlin, an offset such as +05:30, or local.`,
    );
  }
}

/** A time zone from the runtime's own database, cached by day. A wall time is a clock reading taken as UTC. */
export class Zone {
  readonly isUtc: boolean;
  readonly #lookUpOffset: (time: number) => number;
  readonly #days = new Map<number, ZoneDay>();
  #last: ZoneDay | undefined;

  constructor(name = 'UTC') {
    const offset = /^(UTC|GMT|Z)$/i.test(name) ? 0 : /^(UTC|GMT)?[+-]/.test(name) ? parseOffset(name) : undefined;
    this.isUtc = offset === 0;
    this.#lookUpOffset = offset !== undefined && Math.abs(offset) < DAY ? () => offset : intlOffsets(name);
  }

  offsetAt(time: number): number {
    if (this.isUtc) return 0;
    const day = this.#dayAt(time);
    return time < day.change ? day.before : day.after;
  }

  /** The last change of offset after `start` and up to `end`, which are less than a day apart; else `start`. */
  lastChange(start: number, end: number): number {
    if (this.offsetAt(start) === this.offsetAt(end)) return start;
    const { change } = this.#dayAt(end);
    return change <= end ? change : this.#dayAt(start).change;
  }

  /** A wall time that happens twice is the earlier one; one that is skipped moves on by the skip. */
  toInstant(wallTime: number): number {
    const before = this.offsetAt(wallTime - DAY);
    if (this.offsetAt(wallTime - before) === before) return wallTime - before;
    const after = this.offsetAt(wallTime + DAY);
    return wallTime - (this.offsetAt(wallTime - after) === after ? after : before);
  }

  #dayAt(time: number): ZoneDay {
    const day = Math.floor(time / DAY);
    if (this.#last?.day !== day) this.#last = this.#days.get(day) ?? this.#loadDay(day);
    return this.#last;
  }

  #loadDay(day: number): ZoneDay {
    let low = day * DAY;
    let high = low + DAY;
    const before = this.#lookUpOffset(low);
    const after = this.#lookUpOffset(high);
    while (before !== after && high - low > 1) {
      const middle = low + Math.floor((high - low) / 2);
      if (this.#lookUpOffset(middle) === before) low = middle;
      else high = middle;
    }
    if (this.#days.size === MAX_CACHED_DAYS) this.#days.clear();
    const loaded = { day, before, after, change: high };
    this.#days.set(day, loaded);
    return loaded;
  }
}

export interface Zones {
  /** Of stamps that carry none. */
  input: Zone;
  /** Of buckets, typed times and printed times. */
  output: Zone;
}

export function zonesOf({ tz, inputTz }: { tz?: string; inputTz?: string }): Zones {
  return { input: new Zone(inputTz), output: new Zone(tz) };
}
