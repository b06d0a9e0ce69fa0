export type {
  Accounting,
  Aggregate,
  Condition,
  ErrorCode,
  InputSummary,
  LineCounts,
  Query,
  ReadOptions,
  Reject,
  Result,
  Row,
  RowBatches,
  Table,
  Value,
} from '@ripsaw/core';
export { RipsawError } from '@ripsaw/core';
export { type AnalyzeOptions, analyze, withResult } from './analyze.ts';
export { type Description, describe } from './describe.ts';
export { listFiles } from './inputs/list.ts';
export type { Input, PinnedFile, Progress, RunOptions, WarmPool } from './options.ts';
export { type Rows, type RowsOptions, rows } from './rows.ts';
export { startPool } from './start-pool.ts';
