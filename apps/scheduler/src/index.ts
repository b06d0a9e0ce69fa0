export {
  type Accounting,
  type Aggregate,
  type Condition,
  type CustomFormat,
  type ErrorCode,
  type InputSummary,
  type LineCounts,
  type Query,
  type ReadOptions,
  type Reject,
  type Result,
  RipsawError,
  type Row,
  type RowBatches,
  type Table,
  type Value,
} from '@ripsaw/core';
export { type Alert, parseAlert } from '@ripsaw/core/plan';
export { type AnalyzeOptions, analyze, withResult } from './analyze.ts';
export { type Description, describe } from './describe.ts';
export { type ExplainOptions, explain } from './explain.ts';
export { listFiles } from './inputs/list.ts';
export type { AlertEvent } from './live/alert-watch.ts';
export type { FollowOptions, Update } from './live/follow.ts';
export { follow, withMerged } from './live.ts';
export type { Input, PinnedFile, Progress, RowsOptions, RunOptions, WarmPool } from './options.ts';
export { type PatternsOptions, patterns, withPatterns } from './patterns.ts';
export { type Rows, rows } from './rows.ts';
export { startPool } from './start-pool.ts';
export type { MergeOptions } from './state/merge.ts';
