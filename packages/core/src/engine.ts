// For Ripsaw's own packages, which are released together. Nothing here is public API.

export { Stop, unlessAborted } from './abort.ts';
export { aggregateIn, isCounting } from './aggregates/names.ts';
export { parseAggregate } from './aggregates/registry.ts';
export { entryOf } from './collections.ts';
export { describeError, usageError, writeError } from './errors.ts';
export { severityOf } from './fields/severity.ts';
export { ENTRY_BYTES, type Entry, EntryCutter } from './follow/entries.ts';
export { type History, type Mark, newPlace, overlap, type Place } from './follow/place.ts';
export { BETWEEN_LOOKS, Tracker } from './follow/tracker.ts';
export { checkCanGrow } from './follow/young-log.ts';
export { describeFields, type FieldExample } from './formats/describe.ts';
export { type Format, type FormatKind, type FormatSpec, isRecord } from './formats/format.ts';
export { parseJson } from './formats/json-value.ts';
export { buildFormat, FORMATS } from './formats/registry.ts';
export * from './index.ts';
export { BinaryError } from './input/binary.ts';
export { type Chunks, toBuffer } from './input/chunks.ts';
export { decode, isPlainText } from './input/decode.ts';
export { type Inspection, type InspectOptions, inspect, PATIENCE } from './input/inspect.ts';
export { checkReadOptions, READ_OPTIONS, toClues } from './input/read-options.ts';
export { IDLE, Reader } from './input/reader.ts';
export { MAX_REJECT_SAMPLES } from './limits.ts';
export { checkChoice, checkWholeNumber, splitList, toBytes, toMilliseconds } from './options.ts';
export { isInside, pathOf, targetOf } from './paths.ts';
export type { Plan, TableSpec } from './query/plan.ts';
export { isSummary, type Planner, planFor, planQuery, planRows } from './query/planner.ts';
export { conjuncts, holds, type Predicate } from './query/predicate.ts';
export { parseWhere } from './query/where-parser.ts';
export { collectResult, recordsIn } from './result.ts';
export { cutsAnywhere, nextRecordStart, provenStartBefore } from './scan/boundaries.ts';
export { cutStream, type InspectedStream, type Piece, PieceCutter } from './scan/piece-cutter.ts';
export { Scanner } from './scan/scanner.ts';
export {
  addSkipped,
  addTally,
  appendTally,
  emptyTally,
  fromPlainTally,
  type PlainTally,
  type Skipped,
  type Tally,
  toPlainTally,
} from './scan/tally.ts';
export { describeReject, FORMAT_ADVICE, warnOfFields, warnOfOddities, warnOfRejects } from './scan/warnings.ts';
export { csvWriter } from './serialise/csv.ts';
export { joinJsonArray, toJson } from './serialise/json.ts';
export { identityOf, openIfStill, statsOf } from './stats.ts';
export { suggest } from './suggest.ts';
export type { Aggregation, Partial, Tables } from './tables/aggregation.ts';
export { decodePartials, encodePartial } from './tables/partial-encoding.ts';
export {
  type Extent,
  MAX_TABLE_MEMORY,
  readFrames,
  type Storage,
  TemporaryFile,
  temporaryStorage,
} from './tables/temporary-file.ts';
export { keepTemporary, randomName, removeTemporary } from './temporary.ts';
export { parseBucket } from './time/bucket.ts';
export { MAX_TIME } from './time/calendar.ts';
export { zonesOf } from './time/zone.ts';
export { DAY, HOUR, MINUTE, parseSize } from './units.ts';
export { cellOf, pick, toText } from './value.ts';
export { failuresOf, groupDigits, plural } from './wording.ts';
