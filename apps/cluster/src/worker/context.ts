import type { Resources, WarmPool } from '@ripsaw/scheduler/internal';
import type { Connection } from '../connection.ts';
import type { Registry } from '../registry.ts';
import type { Mutex } from './mutex.ts';
import type { Root } from './root.ts';

/** What a worker brings to every run. */
export interface WorkerContext {
  id: string;
  /** For people. Containers may share one. */
  name: string;
  connection: Connection;
  registry: Registry;
  root: Root;
  pool: WarmPool;
  mutex: Mutex;
  /** They name the pool. */
  resources: Resources;
  onNotice(notice: string): void;
}
