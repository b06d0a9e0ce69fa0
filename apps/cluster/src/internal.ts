// The scheduler loads this for a run that names a cluster. Nothing here is public API.

export { coordinate } from './coordinator/coordinator.ts';
export * from './index.ts';
