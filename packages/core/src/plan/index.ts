// For Ripsaw's own packages: from a query to a plan.
export { isPlan, type Plan, type TableSpec } from './plan.ts';
export { isSummary, type Planner, planFor, planQuery, planRows } from './planner.ts';
