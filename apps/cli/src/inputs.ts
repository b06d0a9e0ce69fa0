import { targetOf, usageError } from '@ripsaw/core/base';
import { identityOf, statsOf } from '@ripsaw/core/io';
import { listFiles } from '@ripsaw/scheduler';
import { isClusterUrl } from './secrets.ts';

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
  if (file !== undefined && state !== undefined && targetOf(file) === targetOf(state))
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
