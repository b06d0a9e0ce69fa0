export { type AnalyzeOptions, analyze, withResult } from './analyze.ts';
export { type Description, describe } from './describe.ts';
export { listFiles } from './inputs/list.ts';
export type { Input, Progress, ReadOptions, RunOptions } from './options.ts';
export { type Rows, type RowsOptions, rows } from './rows.ts';
