// The cluster builds on this package, so the caller hands it in.
import { createRequire } from 'node:module';
import { usageError } from '@ripsaw/core/base';
import { type Input, isStream, type RunOptions } from './options.ts';
import type { InputExecutor } from './scan.ts';
import type { Resources } from './settings.ts';

/** Checks the URL at once, and connects only to scan. */
export type ConnectCluster = (url: string, resources: Resources, onNotice?: (notice: string) => void) => InputExecutor;

export interface ClusterOptions extends RunOptions {
  /** The URL of a Redis. The workers that wait there scan the files, in place of this machine's threads. */
  cluster?: string;
  /** Hears what a run on a cluster waits for, and which workers refuse it. */
  onNotice?: (notice: string) => void;
  /** @internal Makes the executor for that URL. By default it is that of the cluster's package, if this is installed. */
  connectCluster?: ConnectCluster;
}

export const notShared = (name: string) =>
  usageError(`A cluster reads files that its workers share, and ${name} is a stream.`);

const installedCluster: ConnectCluster = (...parts) =>
  createRequire(import.meta.filename)('@ripsaw/cluster/internal').connectCluster(...parts);

/** Undefined if the options name no cluster. */
export function clusterExecutor(
  options: ClusterOptions,
  inputs: readonly Input[],
  resources: Resources,
): InputExecutor | undefined {
  const { cluster, onNotice, connectCluster = installedCluster } = options;
  if (cluster === undefined) return undefined;
  if (inputs.some(isStream)) throw notShared(inputs.includes('-') ? 'standard input' : 'an input');
  return connectCluster(cluster, resources, onNotice);
}
