export { type ClusterWorker, startWorker, type WorkerOptions } from './worker/worker.ts';
