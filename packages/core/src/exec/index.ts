// For Ripsaw's own packages: running a plan: the driver, the scanner and the tables.
export { Scanner } from './scanner.ts';
export type { Aggregation, PartialResult, Tables } from './tables/aggregation.ts';
export { decodePartials, encodePartial } from './tables/partial-encoding.ts';
export {
  type Extent,
  MAX_TABLE_MEMORY,
  readFrames,
  type Storage,
  TemporaryFile,
  temporaryStorage,
} from './tables/temporary-file.ts';
export { describeReject, FORMAT_ADVICE, warnOfFields, warnOfOddities, warnOfRejects } from './warnings.ts';
