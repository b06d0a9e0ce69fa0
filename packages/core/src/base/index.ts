// For Ripsaw's own packages: errors, limits, units, values and time.

export { Pacer, Stop, unlessAborted } from './abort.ts';
export { countLineFeeds, toBuffer } from './bytes.ts';
export { entryOf } from './collections.ts';
export { colorOf } from './colors.ts';
export { describeError, usageError, writeError } from './errors.ts';
export { harmless } from './harmless.ts';
export { inOrder } from './in-order.ts';
export { SORTED_SLACK } from './limits.ts';
export { checkChoice, checkWholeNumber, splitList, toBytes, toMilliseconds } from './options.ts';
export { isInside, pathOf, targetOf } from './paths.ts';
export { preconditionStatus } from './preconditions.ts';
export { isRunning, startOf } from './processes.ts';
export { StallError } from './regex-limit.ts';
export { collectResult, inBatches, recordsIn } from './result.ts';
export { csvWriter } from './serialise/csv.ts';
export { joinJsonArray, toJson } from './serialise/json.ts';
export { severityOf } from './severity.ts';
export { suggest } from './suggest.ts';
export {
  addPeriod,
  emptyTally,
  fromPlainTally,
  type Period,
  type PlainTally,
  type RowChunk,
  type Tally,
  toPlainTally,
} from './tally.ts';
export { keepTemporary, randomName, removeTemporary } from './temporary.ts';
export { type Bucket, parseBucket, ROUND_BUCKETS, wallFloor } from './time/bucket.ts';
export { MAX_TIME, monthOf, monthStart } from './time/calendar.ts';
export { type Zones, zonesOf } from './time/zone.ts';
export { DAY, HOUR, MINUTE, parseSize } from './units.ts';
export { cellOf, pick, toText } from './value.ts';
export { failuresOf, groupDigits, placeOf, plural } from './wording.ts';
