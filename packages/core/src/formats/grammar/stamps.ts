import {
  readAnyStamp,
  readClfStamp,
  readIsoStamp,
  type Stamp,
  type StampReader,
  timeOf,
} from '../../base/time/stamp.ts';
import { TRIES_CLF, TRIES_ISO } from '../../kernel/layout.ts';
import { stampsInLines } from '../../kernel/stamps.ts';
import { rejectAt } from '../parsed.ts';
import { setOf } from './char-class.ts';
import { choice, exactly, not, optional, run, sequence, type Token } from './elements.ts';

const STAMP_STARTS = setOf(/[\w+-]/);

/** A stamp without a year may be real in some. */
const isUnreal = (stamp: Stamp) => stamp.parts.year !== undefined && Number.isNaN(timeOf(stamp));

/** Its value is its text. With `mustBeReal`, one that names no real time does not fit. */
function stamp(expected: string, readStamp: StampReader, flags: number, mustBeReal: boolean): Token {
  const isRefused = mustBeReal ? isUnreal : () => false;
  return {
    kind: 'token',
    expected,
    starts: STAMP_STARTS,
    read(match, start, key) {
      const found = readStamp(match.text, start);
      if (!found) return -1;
      if (isRefused(found)) return match.take(rejectAt(match.text, start, 'a real date and time'), -1);
      match.keep(key, match.text.slice(start, found.end));
      return found.end;
    },
    emit(writer, misfit, key) {
      const { kernel, captures } = writer;
      const columns = [false, true].map((takesTime) => captures.column(key, takesTime));
      return writer.read('readStamp', { flags, columns, data: stampsInLines(kernel, readStamp, isRefused) }, misfit);
    },
  };
}

export const ISO_TIME = stamp('a time like 2025-03-04 10:00:00', readIsoStamp, TRIES_ISO, true);

export const CLF_TIME = stamp(
  'a time like 04/Mar/2025:10:00:00 +0000',
  (...place) => readClfStamp(...place) ?? readIsoStamp(...place),
  TRIES_CLF | TRIES_ISO,
  true,
);

export const ANY_TIME = stamp('a time', readAnyStamp, TRIES_ISO, true);

/** These fit whatever has the shape of a stamp. If it names no real time, the record's time is null. */
export const ANY_STAMP = stamp('a time', readAnyStamp, TRIES_ISO, false);
export const CLF_STAMP = stamp('a time like 04/Mar/2025:10:00:00.000', readClfStamp, 0, false);

const THREE_DIGITS = exactly(3, /\d/);

/** Seconds, milliseconds, microseconds or nanoseconds since 1970, from 2001 to 2033. */
export const EPOCH = sequence(
  ['1', exactly(9, /\d/)],
  choice(['.', run(/\d/, 1, 9)], optional(THREE_DIGITS, optional(THREE_DIGITS, optional(THREE_DIGITS)))),
  not(exactly(1, /\w/)),
);

export const TAI64N = sequence('@40000000', exactly(16, /[\da-f]/));
