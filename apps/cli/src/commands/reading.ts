import type { Selection } from '@ripsaw/core';
import { parseWhere, usageError } from '@ripsaw/core/engine';
import type { RunOptions } from '@ripsaw/scheduler';
import type { Flags } from '../flags.ts';

export function toInputs(inputs: string[]): string[] {
  if (inputs.length > 0) return inputs;
  if (process.stdin.isTTY) throw usageError('Name a log file, or pipe one in. See ripsaw --help.');
  return ['-'];
}

/** The options that all commands that read logs share. */
export function toOptions(flags: Flags, signal: AbortSignal): Selection & RunOptions {
  const { where, grep, since, until, tz, inputTz, strict, format, workers, rangeSize, memory } = flags;
  return {
    where: where && { and: where.map(parseWhere) },
    grep,
    since,
    until,
    tz,
    inputTz,
    strict,
    format,
    workers,
    rangeSize,
    memory,
    signal,
  };
}
