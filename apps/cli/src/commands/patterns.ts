import { templatesForPage } from '@ripsaw/report';
import { withPatterns } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { checkIsNoInput, toInputs } from '../inputs.ts';
import { checkNeeds, toOptions } from '../options.ts';
import { ProgressBar } from '../progress.ts';
import { chooseResultOutput, isAllRejected, showResult, usualTop } from '../showing.ts';

export async function patternsCommand(named: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const inputs = toInputs(named);
  checkNeeds(flags);
  const output = chooseResultOutput(flags);
  await checkIsNoInput(output.file, inputs);
  const write = openDestination(output.file, signal);
  const progress = new ProgressBar();
  const options = {
    ...toOptions(flags, signal),
    top: flags.top ?? usualTop(output, { by: ['pattern'] }),
    detailed: ['table', 'markdown', 'html'].includes(output.to),
    onProgress: progress.update,
  };
  try {
    await withPatterns(inputs, options, async (result) => {
      progress.clear();
      await showResult(output.to === 'html' ? templatesForPage(result) : result, output, write, flags);
      if (!isAllRejected(result)) progress.sayTiming(result.inputs);
    });
  } finally {
    progress.clear();
  }
}
