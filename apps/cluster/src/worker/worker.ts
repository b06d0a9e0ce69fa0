import { hostname } from 'node:os';
import { plural, randomName } from '@ripsaw/core/base';
import { type RunOptions, startPool, toResources } from '@ripsaw/scheduler/internal';
import { Address } from '../address.ts';
import { Connection } from '../connection.ts';
import { Registry } from '../registry.ts';
import { Mutex } from './mutex.ts';
import { Root } from './root.ts';
import { WorkerService } from './service.ts';

export interface WorkerOptions extends Pick<RunOptions, 'workers' | 'memory'> {
  /** The URL of the cluster's Redis. */
  cluster: string;
  /** No file outside this folder is read. */
  root: string;
  /** Gives up on connecting. */
  signal?: AbortSignal;
  /** Hears that the worker is ready, and of refused runs, failed jobs and lost connections. */
  onNotice?: (notice: string) => void;
}

export interface ClusterWorker {
  /** Hands its jobs back, so that others take them at once. */
  close(): Promise<void>;
}

/**
 * Scans ranges for every run on a cluster, until it is closed. It rejects if Redis cannot be reached now; later it
 * reconnects.
 *
 * @example
 * const worker = await startWorker({ cluster: 'redis://queue.internal', root: '/logs' });
 * await worker.close();
 */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  const resources = toResources({ workers: options.workers, memory: options.memory });
  const { workers } = resources;
  const { onNotice = () => {}, signal } = options;
  const address = new Address(options.cluster);
  const root = new Root(options.root);
  const connection = await Connection.open(address, signal);
  const pool = await startPool({ workers, scans: 1 });
  const name = `${hostname()}:${process.pid}`;
  const service = new WorkerService({
    id: randomName(),
    name,
    connection,
    registry: new Registry(connection.redis),
    root,
    pool,
    mutex: new Mutex(),
    resources: { ...resources, pool, alwaysUsesPool: true },
    onNotice,
  });
  try {
    await service.start(signal);
  } catch (error) {
    await service.close();
    signal?.throwIfAborted();
    throw connection.failure(error);
  }
  onNotice(`Worker ${name} is ready on ${address.name}, with ${plural(workers, 'thread')} for ${root.path}.`);
  return service;
}
