// Clock readings such as `23:30`, which take their day from the log.
import type { Zone } from '../base/time/zone.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../base/units.ts';
import { conjuncts, type Predicate } from './predicate.ts';

const CLOCK = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3})\d*)?)?$/;

/** Milliseconds since midnight. */
export function parseClock(text: string): number | undefined {
  const match = CLOCK.exec(text.trim());
  if (!match) return undefined;
  const [, hours, minutes, seconds = 0, fraction = ''] = match;
  return Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND + Number(fraction.padEnd(3, '0'));
}

/** When the clock shows that reading, `days` after the day of `time`. */
export function onDayOf(time: number, clock: number, zone: Zone, days = 0): number {
  return zone.toInstant((Math.floor((time + zone.offsetAt(time)) / DAY) + days) * DAY + clock);
}

/** The times that a filter leaves, as far as the parts that must all hold show. Either end may be infinite. */
export function periodAsked(filter: Predicate): { from: number; to: number } {
  let [from, to] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const part of conjuncts(filter)) {
    if (part.test !== 'number' || part.field !== 'time') continue;
    if (part.op[0] !== '<') from = Math.max(from, part.value);
    if (part.op[0] !== '>') to = Math.min(to, part.value);
  }
  return { from, to };
}

export function limitsTime(filter: Predicate | undefined): boolean {
  return filter !== undefined && Object.values(periodAsked(filter)).some(Number.isFinite);
}

/** Gives the readings of one query their days. */
export class ClockReadings {
  /** For each time that was given out, the same reading a day later. */
  readonly #nextDay = new Map<number, number>();

  /** Without the time of the log's last record, the day is that of `now`. */
  constructor(
    readonly zone: Zone,
    readonly now: number,
    readonly logEnd?: number,
  ) {}

  get wereUsed(): boolean {
    return this.#nextDay.size > 0;
  }

  /** Undefined for what is no reading. */
  timeOf(value: unknown): number | undefined {
    const clock = typeof value === 'string' ? parseClock(value) : undefined;
    if (clock === undefined) return undefined;
    const on = (days: number) => onDayOf(this.logEnd ?? this.now, clock, this.zone, days);
    const days = this.logEnd !== undefined && on(0) > this.logEnd ? -1 : 0;
    this.#nextDay.set(on(days), on(days + 1));
    return on(days);
  }

  /** A reading that would end a period before its start is on the next day, as in 23:30 to 00:30. */
  inOrder(predicate: Predicate): Predicate {
    if (!this.wereUsed || !('of' in predicate)) return predicate;
    if (predicate.test === 'not') return { test: 'not', of: [this.inOrder(predicate.of[0])] };
    if (predicate.test === 'any') return { test: 'any', of: predicate.of.map((part) => this.inOrder(part)) };
    const { from } = periodAsked(predicate);
    const of = conjuncts(predicate).map((part) =>
      part.test === 'number' && part.field === 'time' && part.op[0] === '<' && part.value < from
        ? { ...part, value: this.#nextDay.get(part.value) ?? part.value }
        : this.inOrder(part),
    );
    return { test: 'all', of };
  }
}
