// For Ripsaw's own packages. Nothing here is public API.

export { connectCluster } from './coordinator/cluster-executor.ts';
export * from './index.ts';
