import type { Selection } from '@ripsaw/core';
import { identityOf, parseWhere, statsOf, toPath, usageError } from '@ripsaw/core/engine';
import { listFiles, type RunOptions } from '@ripsaw/scheduler';
import type { Flags } from '../flags.ts';
import { isClusterUrl } from '../secrets.ts';

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

export function toInputs(inputs: string[]): string[] {
  if (inputs.some(isClusterUrl)) throw usageError('The URL of a cluster goes after --cluster.');
  if (inputs.length > 0) return inputs;
  if (process.stdin.isTTY) throw usageError('Name a log file, or pipe one in. See ripsaw --help.');
  return ['-'];
}

/** Compares files, not names, so that links are caught too. Without a file, the output is standard output. */
export async function checkIsNoInput(file: string | undefined, inputs: string[], state?: string): Promise<void> {
  if (file !== undefined && state !== undefined && toPath(file) === toPath(state))
    throw usageError('The output and the state must be two files.');
  const target = statsOf(file ?? STANDARD_OUTPUT);
  if (!target?.isFile()) return;
  for (const { path } of (await Promise.all(inputs.map(listFiles))).flat()) {
    const stats = statsOf(path === '-' ? STANDARD_INPUT : path);
    if (stats && identityOf(stats) === identityOf(target)) {
      throw usageError(`Refusing to overwrite an input: ${file ?? 'standard output'} is being read.`);
    }
  }
}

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
  if (flags.cluster !== undefined && flags.follow) throw usageError('A run on a cluster cannot follow.');
}

/** Most flags are the library's options under the same names. */
export function toOptions({ where, ...flags }: Flags, signal: AbortSignal): Selection & RunOptions {
  // A user's regular expression may run for hours, and only another thread can be interrupted then.
  const runsPattern = flags.regex !== undefined || where?.some((text) => text.includes('~'));
  return { ...flags, where: where && { and: where.map(parseWhere) }, sharesThread: !runsPattern, signal };
}
