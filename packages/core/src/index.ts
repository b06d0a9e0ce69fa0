export { type ErrorCode, RipsawError } from './base/errors.ts';
export type { Size } from './base/options.ts';
export type {
  Accounting,
  InputSummary,
  LineCounts,
  Measure,
  Reject,
  RejectedRecord,
  Result,
  RowBatches,
  Table,
} from './base/result.ts';
export type { Row, Value } from './base/value.ts';
export type { Condition, Expression, Literal, NamedExpression, Selection } from './expr/condition.ts';
export type { CustomFormat } from './formats/custom-formats.ts';
export type { ReadOptions } from './formats/read-options.ts';
export type { Aggregate, Query, RowsQuery } from './plan/query.ts';
export { type ChecksumOptions, checksum } from './streams/observe/checksum.ts';
export { limitBytes } from './streams/observe/limit-bytes.ts';
export { type MeterOptions, type MeterReading, meter } from './streams/observe/meter.ts';
export { type JsonOptions, parseJsonArray, parseNdjson } from './streams/parse/json.ts';
export { type CsvOptions, type LogOptions, parseCsv, parseLog } from './streams/parse/records.ts';
export { RejectError } from './streams/parse/rejects.ts';
export { type SplitOptions, splitChunks, splitLines } from './streams/parse/split.ts';
export { decrypt, encrypt } from './streams/protect/cipher.ts';
export type { Secret } from './streams/protect/envelope.ts';
export { concat, interleave } from './streams/read/combine.ts';
export { type FollowOptions, followFile } from './streams/read/follow-file.ts';
export { decodeText, type OpenOptions, openFile } from './streams/read/open-file.ts';
export { type AggregateOptions, aggregate, mergePartials } from './streams/shape/aggregate.ts';
export { type BatchOptions, batch } from './streams/shape/batch.ts';
export { type DedupeOptions, dedupe } from './streams/shape/dedupe.ts';
export { where } from './streams/shape/where.ts';
export type { Source, Stage } from './streams/stage.ts';
export { atomicFile } from './streams/write/atomic-file.ts';
export { batchWriter } from './streams/write/batch-writer.ts';
export { type RotatingFileOptions, rotatingFile } from './streams/write/rotating-file.ts';
export { type SendOptions, sendStream } from './streams/write/send-stream.ts';
export { type ToCsvOptions, toCsv, toJsonArray, toNdjson } from './streams/write/serialise.ts';
