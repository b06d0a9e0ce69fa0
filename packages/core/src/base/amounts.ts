// Values in a log that carry their unit. This is stricter than what a user may type, as `5M` or `12b` may be anything.
import { DAY, HOUR, MINUTE, parseSize, SECOND, scale, WEEK } from './units.ts';

const MAX_CHARACTERS = 60;
const SIZE = /^((?:0|[1-9]\d*)(?:\.\d+)?) ?(?:([kKMGT]i?B|[kmgt]i?b)|B|[bB]ytes?)$/;
const PART = /(\d+(?:\.\d+)?)( ?)([a-zµμ]+)(?: (?=\d))?/y;
const LENGTHS: [unit: RegExp, milliseconds: number][] = [
  [/^(?:ms|msecs?|millis|milliseconds?)$/, 1],
  [/^(?:s|secs?|seconds?)$/, SECOND],
  [/^(?:[uµμ]s|usecs?|micros|microseconds?)$/, 1e-3],
  [/^(?:ns|nsecs?|nanos|nanoseconds?)$/, 1e-6],
  [/^(?:m|mins?|minutes?)$/, MINUTE],
  [/^(?:h|hrs?|hours?)$/, HOUR],
  [/^(?:d|days?)$/, DAY],
  [/^(?:w|weeks?)$/, WEEK],
];

function toDuration(text: string): number {
  let [total, lastLength] = [0, Number.POSITIVE_INFINITY];
  for (PART.lastIndex = 0; PART.lastIndex < text.length; ) {
    const [, number, gap, unit = ''] = PART.exec(text) ?? [];
    const length = LENGTHS.find(([spelling]) => spelling.test(unit))?.[1];
    // `5 m` is more likely metres, and `3d4d` an identifier.
    if (!length || length >= lastLength || (gap && /^[mdw]$/.test(unit))) return Number.NaN;
    total += scale(Number(number), length);
    lastLength = length;
  }
  return scale(total, 1);
}

/** The milliseconds in `2.5s` or `1m3s`, the bytes in `512 KiB`, or else NaN. */
export function toAmount(text: string): number {
  if (text.length > MAX_CHARACTERS || !/^-?(?:[1-9]|0\D)/.test(text)) return Number.NaN;
  if (text[0] === '-') return 0 - toAmount(text.slice(1));
  const size = SIZE.exec(text);
  return size ? (parseSize(size[1] + (size[2] ?? '')) ?? Number.NaN) : toDuration(text);
}
