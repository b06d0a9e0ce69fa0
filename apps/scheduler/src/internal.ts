// For Ripsaw's own packages, which are released together. Nothing here is public API.

export { type ConnectCluster, notShared } from './cluster-option.ts';
export * from './index.ts';
export type { OpenedInput } from './inputs/open.ts';
export { PoolExecutor } from './pool/pool-executor.ts';
export { type InputExecutor, Scan } from './scan.ts';
export { type Resources, toResources } from './settings.ts';
export { type Cutting, expectedText, type Workload } from './workload.ts';
