import { availableParallelism } from 'node:os';
import {
  checkEncoding,
  checkWholeNumber,
  DATE_ORDERS,
  type DateOrder,
  namedFormat,
  parseSize,
  usageError,
} from '@ripsaw/core/engine';

/** A file, a folder, a glob, `-` for standard input, or a stream of bytes such as a `Readable`. */
export type Input = string | URL | AsyncIterable<Uint8Array | string>;

export interface Progress {
  bytes: number;
  /** Unknown while a stream is among the inputs. */
  totalBytes: number | undefined;
  lines: number;
  /** The threads that are scanning. */
  workers: number;
}

/** What to assume of the inputs, instead of detecting it. */
export interface ReadOptions {
  format?: string;
  /** An nginx `log_format` or Apache `LogFormat` string. */
  logFormat?: string;
  /** A regular expression whose named groups are fields. */
  regex?: string;
  encoding?: string;
  /** Of dates such as 04/03/2025. */
  dateOrder?: DateOrder;
  /** Of CSV: one ASCII character. */
  delimiter?: string;
  /** The line of a CSV header, or 0 for none. */
  header?: number;
  /** The decimal mark of CSV. */
  decimal?: 'point' | 'comma';
  /** The year of the first stamp, in logs that write none. */
  year?: number;
}

/** A size is a number of bytes, or text such as `64MB`. */
export interface RunOptions extends ReadOptions {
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

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw usageError(`${name} must be ${choices.join(' or ')}, not "${value}".`);
}

function checkReadOptions(options: ReadOptions): void {
  namedFormat(options);
  checkEncoding(options.encoding);
  checkChoice('The date order', options.dateOrder, DATE_ORDERS);
  checkChoice('The decimal mark', options.decimal, ['point', 'comma']);
  checkWholeNumber('The header line', options.header, 0);
  if (options.delimiter !== undefined && !/^[\t !#-~]$/.test(options.delimiter)) {
    throw usageError(`The delimiter must be one ASCII character other than a quote, not "${options.delimiter}".`);
  }
  checkWholeNumber('The year', options.year, 1000);
}

export function toSettings(options: RunOptions): Settings {
  const { workers, rangeSize, memory = '512MB' } = options;
  checkReadOptions(options);
  checkWholeNumber('workers', workers, 1);
  if (workers && workers > MAX_WORKERS) throw usageError(`The limit is ${MAX_WORKERS} workers.`);
  return {
    workers: workers ?? availableParallelism(),
    rangeBytes: rangeSize === undefined ? undefined : toBytes('The range size', rangeSize),
    memory: toBytes('The memory', memory),
    alwaysUsesPool: workers !== undefined || rangeSize !== undefined,
  };
}
