// For Ripsaw's own packages: from a query to a plan.
export type { Plan, TableSpec } from './plan.ts';
export { isSummary, type Planner, planFor, planQuery, planRows } from './planner.ts';
