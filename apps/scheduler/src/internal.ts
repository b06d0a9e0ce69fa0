// For Ripsaw's own packages, which are released together. Nothing here is public API.

export type { ClusterScan, Coordinate } from './cluster/entry.ts';
export { inOrder } from './in-order.ts';
export * from './index.ts';
export { type KnownFile, reopen } from './inputs/identity.ts';
export type { Source } from './inputs/open.ts';
export { Ledger } from './ledger.ts';
export { type Settings, toSettings } from './options.ts';
export { Run } from './run.ts';
export { type Report, reportOnSkipped, type Task } from './task.ts';
export { expectedTextIn, expectedTextOf, Workload } from './workload.ts';
