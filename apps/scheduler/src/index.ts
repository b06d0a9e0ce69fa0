export { type AnalyzeOptions, analyze, withResult } from './analyze.ts';
export type { Input, Progress, RunOptions } from './options.ts';
export { type Rows, type RowsOptions, rows } from './rows.ts';
