import type { Selection } from '@ripsaw/core';
import { parseWhere, usageError } from '@ripsaw/core/engine';
import { listFiles, type RunOptions } from '@ripsaw/scheduler';
import { type Destination, openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';

export function toInputs(inputs: string[]): string[] {
  if (inputs.length > 0) return inputs;
  if (process.stdin.isTTY) throw usageError('Name a log file, or pipe one in. See ripsaw --help.');
  return ['-'];
}

/** Checks the output before any work is done. It must be none of the files that the inputs stand for. */
export async function destinationFor(
  file: string | undefined,
  inputs: string[],
  signal: AbortSignal,
): Promise<Destination> {
  const listed = await Promise.all(inputs.map(listFiles));
  return openDestination(
    file,
    listed.flat().map(({ path }) => path),
    signal,
  );
}

/** Most flags are the library's options under the same names. */
export function toOptions({ where, ...flags }: Flags, signal: AbortSignal): Selection & RunOptions {
  return { ...flags, where: where && { and: where.map(parseWhere) }, signal };
}
