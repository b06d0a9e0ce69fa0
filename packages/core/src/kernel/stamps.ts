// Teaches the kernel the stamps that it meets. Its side is assembly/learnt-stamps.ts.
import { STAMP_NAMES } from '../base/time/spellings.ts';
import { lacksYear, readTime, type Stamp, type StampReader, type TimeHints } from '../base/time/stamp.ts';
import { HOUR } from '../base/units.ts';
import type { Kernel } from './kernel.ts';
import * as layout from './layout.ts';

/** Enough for any usual stamp and what follows it. */
const HEAD_BYTES = 256;

const CLOCK_PARTS = {
  hour: layout.CLOCK_HOUR,
  minute: layout.CLOCK_MINUTE,
  second: layout.CLOCK_SECOND,
  milliseconds: layout.CLOCK_MILLISECONDS,
  fraction: layout.CLOCK_FRACTION,
};

/** Tells the kernel which digits of the clock may change without changing anything else about the stamp. */
function describeClock({ call }: Kernel, text: string, { parts, places }: Stamp): void {
  const { hour, minute, second = '' } = parts;
  if (!hour || !places || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return;
  for (const [name, part] of Object.entries(CLOCK_PARTS)) {
    const [start, end] = places[name] ?? [0, 0];
    // Twelve o'clock is the first hour of its half of the day, and a place's offset may change at any hour.
    if (name === 'hour' && (parts.meridiem || parts.place)) continue;
    call.describeClockPart(part, Buffer.byteLength(text.slice(0, start)), end - start);
  }
}

function flagsOf(stamp: Stamp): number {
  const endsWith = (part: string) => stamp.places?.[part]?.[1] === stamp.end;
  return (
    (lacksYear(stamp) ? layout.STAMP_LACKS_YEAR : 0) |
    (endsWith('second') ? layout.STAMP_ENDS_WITH_SECONDS : 0) |
    (endsWith('fraction') || endsWith('milliseconds') ? layout.STAMP_ENDS_WITH_FRACTION : 0)
  );
}

/** For the step that finds where a stamp ends. */
export function stampsInLines(kernel: Kernel, read: StampReader, isRefused: (stamp: Stamp) => boolean): number {
  kernel.once(STAMP_NAMES, () => {
    for (const name of STAMP_NAMES) kernel.call.addStampName(kernel.constant(name).byteOffset);
  });
  const describe = (start: number, end: number, most = HEAD_BYTES): number => {
    kernel.stampsAsked++;
    const text = kernel.decode(start, Math.min(end, start + most));
    const stamp = read(text, 0, true);
    if (!stamp) return 0;
    const length = Buffer.byteLength(text.slice(0, stamp.end));
    if (length > most / 2 && start + most < end) return describe(start, end, end - start);
    kernel.call.describeStamp(length, 0, flagsOf(stamp) | (isRefused(stamp) ? layout.STAMP_IS_REFUSED : 0));
    describeClock(kernel, text, stamp);
    return 1;
  };
  return kernel.call.createStamps(kernel.register(describe));
}

/** A few places have changed their offset in the middle of an hour. */
function isEvenHour(text: string, { places }: Stamp, hints?: TimeHints): boolean {
  const [start, end] = places?.minute ?? [0, 0];
  const timeAt = (minute: string) => readTime(text.slice(0, start) + minute + text.slice(end), hints).time;
  return timeAt('59') - timeAt('00') === (HOUR * 59) / 60;
}

/** For values that are all one time, or none. */
export function stampsInValues(kernel: Kernel, hints?: TimeHints): number {
  const describe = (start: number, end: number) => {
    kernel.stampsAsked++;
    const text = kernel.decode(start, end);
    const { time, isWallTime, stamp } = readTime(text, hints, kernel.call.wantsClock() !== 0);
    kernel.call.describeStamp(
      end - start,
      time,
      (isWallTime ? layout.STAMP_IS_WALL_TIME : 0) | (lacksYear(stamp) ? layout.STAMP_LACKS_YEAR : 0),
    );
    if (stamp?.places && (!stamp.parts.place || isEvenHour(text, stamp, hints))) describeClock(kernel, text, stamp);
    return 1;
  };
  return kernel.call.createStamps(kernel.register(describe));
}
