// For Ripsaw's own packages: from a query to a plan.

export { type Alert, parseAlert, withAlert } from './alert.ts';
export { alignedColumns } from './aligned-columns.ts';
export { isByTime, isPlan, maySeek, type Plan, type RowsSpec, readsLine, type TableSpec, withRows } from './plan.ts';
export { isSummary, type Planner, planFor, planQuery, planRows } from './planner.ts';
