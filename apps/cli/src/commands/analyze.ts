import { withResult } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { checkIsNoInput, toInputs } from '../inputs.ts';
import { say } from '../messages.ts';
import { checkNeeds, toOptions } from '../options.ts';
import { ProgressBar } from '../progress.ts';
import { chooseResultOutput, isAllRejected, showResult, usualTop } from '../showing.ts';

export async function analyzeCommand(named: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const inputs = toInputs(named);
  checkNeeds(flags);
  const output = chooseResultOutput(flags);
  await checkIsNoInput(output.file, inputs, flags.state);
  if (flags.follow) return (await import('./follow.ts')).followCommand(inputs, flags, signal);

  if (flags.cluster !== undefined && flags.workers !== undefined)
    say('--workers has no effect with --cluster. Give it to ripsaw worker.');

  const write = openDestination(output.file, signal);
  const test =
    flags.alert === undefined
      ? undefined
      : new (await import('../alerts/result-test.ts')).ResultTest(flags.alert, flags, inputs, output);
  const query = test?.query ?? { top: flags.top ?? usualTop(output, flags) };
  const progress = new ProgressBar();
  const options = {
    ...toOptions(flags, signal),
    ...query,
    detailed: output.to === 'html',
    onProgress: progress.update,
    connectCluster: flags.cluster === undefined ? undefined : (await import('@ripsaw/cluster/internal')).connectCluster,
    onNotice(notice: string) {
      progress.clear();
      say(notice);
    },
  };
  try {
    await withResult(inputs, options, async (result) => {
      progress.clear();
      await showResult(test?.watching(result, flags.by) ?? result, output, write, flags);
      if (!isAllRejected(result)) progress.sayTiming(result.inputs);
    });
  } finally {
    progress.clear();
  }
  await test?.report(signal);
}
