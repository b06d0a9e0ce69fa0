// The cluster package builds on this one, so it is not imported: a run that names a cluster loads it from beside this.
import { join } from 'node:path';
import { usageError } from '@ripsaw/core/base';
import type { Aggregation } from '@ripsaw/core/exec';
import type { Source } from '../inputs/open.ts';
import type { Ledger } from '../ledger.ts';
import { type Input, isStream, type RunOptions } from '../options.ts';

export interface ClusterOptions extends RunOptions {
  /** The URL of a Redis. The workers that wait there scan the files, in place of this machine's threads. */
  cluster?: string;
  /** Hears what a run on a cluster waits for, and which workers refuse it. */
  onNotice?: (notice: string) => void;
}

/** What a cluster scans, and where it puts the reports and the partials. */
export interface ClusterScan {
  sources: Source[];
  ledger: Ledger;
  aggregation: Aggregation;
  options: ClusterOptions;
}

/** Checks the URL at once, and connects only to scan. */
export type Coordinate = (url: string) => (scan: ClusterScan) => Promise<void>;

// The built file, whether this module runs from src/ or from the bundle.
const CLUSTER_PATH = '../../../cluster/dist/bundle/internal.cjs';

const notShared = (name: string) =>
  usageError(`A cluster reads files that its workers share, and ${name} is a stream.`);

export async function loadCluster(url: string, inputs: readonly Input[]): Promise<ReturnType<Coordinate>> {
  if (inputs.some(isStream)) throw notShared(inputs.includes('-') ? 'standard input' : 'an input');
  const { coordinate }: { coordinate: Coordinate } = await import(join(import.meta.dirname, CLUSTER_PATH));
  const scanOnCluster = coordinate(url);
  return (scan) => {
    const pipe = scan.sources.find(({ kind }) => kind === 'stream');
    return pipe ? Promise.reject(notShared(pipe.path)) : scanOnCluster(scan);
  };
}
