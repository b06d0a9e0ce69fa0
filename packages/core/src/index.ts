export { type ErrorCode, RipsawError } from './errors.ts';
export type { Aggregate, Condition, Literal, Query, RowsQuery, Selection } from './query/query.ts';
export type { Accounting, InputSummary, LineCounts, Reject, Result, RowBatches, Table } from './result.ts';
export type { Row, Value } from './value.ts';
