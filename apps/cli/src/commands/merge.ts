import { withMerged } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { checkIsNoInput } from '../inputs.ts';
import { chooseResultOutput, showResult, usualTop } from '../showing.ts';

export async function mergeCommand(states: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const output = chooseResultOutput(flags);
  await checkIsNoInput(output.file, states);
  const write = openDestination(output.file, signal);
  await withMerged(
    states,
    {
      having: flags.having,
      sort: flags.sort,
      memory: flags.memory,
      detailed: output.to === 'html',
      top: (query) => flags.top ?? usualTop(output, { ...query, sort: flags.sort }),
    },
    (result, query) => showResult(result, output, write, { ...query, sort: flags.sort, top: flags.top }),
  );
}
