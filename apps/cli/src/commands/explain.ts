import { inBatches } from '@ripsaw/core/base';
import { parseWhere } from '@ripsaw/core/expr';
import { statsOf } from '@ripsaw/core/io';
import { explain } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { checkIsNoInput, toInputs } from '../inputs.ts';
import { readList } from '../list-file.ts';
import { checkNeeds, toOptions } from '../options.ts';
import { ProgressBar } from '../progress.ts';
import { chooseResultOutput, isAllRejected, showResult } from '../showing.ts';

export interface ExplainFlags extends Flags {
  focus?: string;
  baseline?: string[];
}

/** `selecting` are the flags that say which records are read, as arguments. */
export async function explainCommand(
  named: string[],
  flags: ExplainFlags,
  selecting: string[],
  signal: AbortSignal,
): Promise<void> {
  const [inputs, { focus, baseline }] = [toInputs(named), flags];
  checkNeeds(flags);
  const output = chooseResultOutput(flags);
  await checkIsNoInput(output.file, [...inputs, ...(baseline ?? [])]);
  const write = openDestination(output.file, signal);
  const progress = new ProgressBar();
  const result = await explain(inputs, {
    ...toOptions(flags, signal),
    focus: focus === undefined ? undefined : parseWhere(focus, { readList }),
    baseline,
    onProgress: progress.update,
  }).finally(() => progress.clear());
  // As it was typed, and not as it was parsed.
  if (focus !== undefined) result.tables.scope.rows[0].focus = focus;
  // A pipe's name, such as /dev/fd/63, means nothing to another command.
  const paths = named.map((path) => (statsOf(path)?.isFIFO() ? '-' : /^-./.test(path) ? `./${path}` : path));
  await showResult(inBatches(result), output, write, { tz: flags.tz, rowsArguments: [...paths, ...selecting] });
  if (!isAllRejected(result)) progress.sayTiming(result.inputs);
}
