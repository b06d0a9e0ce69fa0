import type { Accounting, ReadOptions, RowsQuery } from '@ripsaw/core';
import { usageError } from '@ripsaw/core/base';

/** A path that is read only if it still leads to a certain file. It is never a folder or a glob. */
export interface PinnedFile {
  path: string;
  /** The file's device and inode, as `dev:ino`. */
  identity: string;
  /** Whether it is passed over if it is no text, as a file in a folder is. */
  isFound?: boolean;
}

/** A file, a folder, a glob, `-` for standard input, or a stream of bytes such as a `Readable`. */
export type Input = string | URL | PinnedFile | AsyncIterable<Uint8Array | string>;

/** Threads that runs share. */
export interface WarmPool {
  readonly workers: number;
  close(): Promise<void>;
}

export interface Progress {
  bytes: number;
  /** Unknown while a stream is among the inputs. */
  totalBytes: number | undefined;
  lines: number;
  /** The threads that are scanning. */
  workers: number;
}

/** A size is a number of bytes, or text such as `64MB`. */
export interface RunOptions extends ReadOptions {
  /** By default up to one for each core, and no threads at all for a small input. */
  workers?: number;
  /**
   * Makes the calling thread one of the workers. That saves starting a thread and merging its partial, but blocks the
   * event loop for some milliseconds at a time, so it suits a command and not a server. By default a small input
   * is scanned on it all the same; `false` rules that out. So does a regular expression that may run for long.
   */
  sharesThread?: boolean;
  /** Threads from `startPool`, in place of new ones. It overrides `workers` and `sharesThread`. */
  pool?: WarmPool;
  /** @internal What a new thread loads in place of pool/worker.ts. The command's has its saved bytecode. */
  workerFile?: string;
  rangeSize?: number | string;
  /** For groups, before they spill to temporary files. 512MB by default. */
  memory?: number | string;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** For runs that read on from where they, or an earlier one, left off. */
export interface LiveOptions extends RunOptions {
  /** A file that keeps the totals and how far each log was read, so that the next run reads only what is new. */
  state?: string;
  /** The time between saves of the state: milliseconds, or text. `5s` by default. */
  checkpoint?: number | string;
  /** When following: passes over what the logs hold at the start. */
  fromEnd?: boolean;
  /** When following: ends the run in good order, where `signal` makes it fail. */
  stopSignal?: AbortSignal;
}

export interface RowsOptions extends RowsQuery, RunOptions, Pick<LiveOptions, 'fromEnd' | 'stopSignal'> {
  /** Goes on with the records that come. `tail` and `sort` apply to those that are there at the start. */
  follow?: boolean;
  /** Whether `bytes('pretty')` has colours. */
  color?: boolean;
  /** Gets the accounting a few times a second while following, and before the first row if some input is read only in part. */
  onAccounting?: (accounting: Accounting) => void;
}

export const isPinned = (input: Input): input is PinnedFile => typeof input === 'object' && 'identity' in input;

export const isStream = (input: Input) => input === '-' || (typeof input === 'object' && Symbol.asyncIterator in input);

export function toList(inputs: Input | readonly Input[]): readonly Input[] {
  const list: readonly Input[] = Array.isArray(inputs) ? inputs : [inputs as Input];
  if (list.length === 0) throw usageError('There is no input to read.');
  return list;
}
