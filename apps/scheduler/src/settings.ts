// Each entry of the library checks its options once, here. What lies behind it gets only these parts.
import { availableParallelism } from 'node:os';
import type { ReadOptions, Selection } from '@ripsaw/core';
import { checkWholeNumber, toBytes, toMilliseconds, usageError } from '@ripsaw/core/base';
import { checkReadOptions, READ_OPTIONS, type ReadSettings } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import { matchesGlob } from './matches-glob.ts';
import type { LiveOptions, RunOptions } from './options.ts';

/** What a run may use of this machine. */
export interface Resources extends Pick<RunOptions, 'pool' | 'workerFile'> {
  workers: number;
  /** Whether `workers` is only the most, so that a small input gets fewer. */
  isWorkersDefault: boolean;
  sharesThread: boolean;
  /** Whether even a small input goes to the pool. */
  alwaysUsesPool: boolean;
  rangeBytes: number | undefined;
  memory: number;
}

export interface Settings extends Pick<RunOptions, 'signal' | 'onProgress'> {
  read: ReadSettings;
  resources: Resources;
}

export interface LiveSettings extends Settings, Pick<LiveOptions, 'state' | 'fromEnd' | 'stopSignal'> {
  follows: boolean;
  /** In milliseconds. */
  saveInterval: number;
}

const MAX_WORKERS = 256;

export function toResources(options: RunOptions, plan?: Plan): Resources {
  const { pool, workerFile, rangeSize, memory = '512MB' } = options;
  const workers = pool?.workers ?? options.workers;
  checkWholeNumber('workers', workers, 1);
  if (workers && workers > MAX_WORKERS) throw usageError(`The limit is ${MAX_WORKERS} workers.`);
  // A slow pattern holds its thread for long, and only another thread can be stopped at once.
  const sharesThread = plan?.hasUserRegex ? false : options.sharesThread;
  return {
    workers: workers ?? availableParallelism(),
    isWorkersDefault: workers === undefined,
    sharesThread: !pool && sharesThread === true,
    alwaysUsesPool: workers !== undefined || rangeSize !== undefined || sharesThread === false,
    rangeBytes: rangeSize === undefined ? undefined : toBytes('The range size', rangeSize),
    memory: toBytes('The memory', memory),
    pool,
    workerFile,
  };
}

/** `plan` may be one for any format. */
export function toSettings(options: RunOptions & Pick<Selection, 'strict'>, plan?: Plan): Settings {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const read: ReadOptions = Object.fromEntries(READ_OPTIONS.map((name) => [name, options[name]]));
  checkReadOptions(read);
  return {
    read: { ...read, strict: options.strict, matchesGlob },
    resources: toResources(options, plan),
    signal,
    onProgress,
  };
}

export function toLiveSettings(options: LiveOptions, plan: Plan, follows: boolean): LiveSettings {
  const { state, fromEnd, stopSignal, checkpoint = '5s' } = options;
  const saveInterval = toMilliseconds('The time between checkpoints', checkpoint);
  return { ...toSettings(options, plan), follows, state, fromEnd, stopSignal, saveInterval };
}
