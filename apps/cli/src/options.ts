// From flags to the library's options.
import { join } from 'node:path';
import type { Selection } from '@ripsaw/core';
import { usageError } from '@ripsaw/core/base';
import { parseWhere } from '@ripsaw/core/expr';
import type { RunOptions } from '@ripsaw/scheduler';
import type { Flags } from './flags.ts';
import { readList } from './list-file.ts';
import { say } from './messages.ts';

const WORKER_FILE = join(import.meta.dirname, '../../bin/worker.js');

const NEEDS = [
  ['fromEnd', 'follow', '--from-end needs --follow.'],
  ['window', 'follow', '--window needs --follow. Without it, --alert tests the whole result; --since narrows that.'],
  ['window', 'alert', '--window needs --alert.'],
  ['notify', 'alert', '--notify needs --alert.'],
  ['checkpoint', 'state', '--checkpoint needs --state.'],
] as const;

export function checkNeeds(flags: Flags): void {
  for (const [flag, needed, message] of NEEDS)
    if (flags[flag] !== undefined && flags[needed] === undefined) throw usageError(message);
  if (flags.sorted && [flags.since, flags.until, flags.where, flags.tail].every((flag) => flag === undefined))
    say('--sorted has no effect without --since or --until. To put rows in order, use --sort time.');
  if (flags.cluster !== undefined && flags.follow) throw usageError('A run on a cluster cannot follow.');
}

/** Most flags are the library's options under the same names. */
export function toOptions({ where, ...flags }: Flags, signal: AbortSignal): Selection & RunOptions {
  return {
    ...flags,
    where: where && { and: where.map((text) => parseWhere(text, { readList })) },
    sharesThread: true,
    workerFile: WORKER_FILE,
    signal,
  };
}
