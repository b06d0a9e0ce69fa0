import { availableParallelism } from 'node:os';
import { checkWholeNumber, formatNamed, parseSize, usageError } from '@ripsaw/core/engine';

/** A path, `-` for standard input, or a stream of bytes such as a `Readable`. */
export type Input = string | URL | AsyncIterable<Uint8Array | string>;

export interface Progress {
  bytes: number;
  /** Unknown while a stream is among the inputs. */
  totalBytes: number | undefined;
  lines: number;
  /** The threads that are scanning. */
  workers: number;
}

/** How inputs are read. A size is a number of bytes, or text such as `64MB`. */
export interface RunOptions {
  /** Overrides detection. */
  format?: string;
  /** By default the cores available, and no threads at all for a small input. */
  workers?: number;
  rangeSize?: number | string;
  /** For groups, before they spill to temporary files. 512MB by default. */
  memory?: number | string;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Settings {
  workers: number;
  rangeBytes: number | undefined;
  memory: number;
  /** Whether even a small input goes to the pool. */
  alwaysUsesPool: boolean;
}

const MAX_WORKERS = 256;

function toBytes(name: string, size: number | string): number {
  const bytes = typeof size === 'string' ? parseSize(size) : size;
  if (bytes !== undefined && Number.isSafeInteger(bytes) && bytes >= 1) return bytes;
  throw usageError(`${name} must be 1 byte or more, written like 4096, 64KB or 1.5GB, not "${size}".`);
}

export function toSettings({ format, workers, rangeSize, memory = '512MB' }: RunOptions): Settings {
  if (format !== undefined) formatNamed(format);
  checkWholeNumber('workers', workers, 1);
  if (workers && workers > MAX_WORKERS) throw usageError(`The limit is ${MAX_WORKERS} workers.`);
  return {
    workers: workers ?? availableParallelism(),
    rangeBytes: rangeSize === undefined ? undefined : toBytes('The range size', rangeSize),
    memory: toBytes('The memory', memory),
    alwaysUsesPool: workers !== undefined || rangeSize !== undefined,
  };
}
