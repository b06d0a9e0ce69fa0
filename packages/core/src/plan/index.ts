// For Ripsaw's own packages: from a query to a plan.

export { type Alert, parseAlert, withAlert } from './alert.ts';
export { isPlan, type Plan, type TableSpec } from './plan.ts';
export { isSummary, type Planner, planFor, planQuery, planRows } from './planner.ts';
