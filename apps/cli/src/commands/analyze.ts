import type { Query } from '@ripsaw/core';
import { collectResult, isSummary, usageError } from '@ripsaw/core/engine';
import { renderResult } from '@ripsaw/report';
import { withResult } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { say, sayAccounting } from '../messages.ts';
import { chooseOutput, guarded, type Output } from '../output.ts';
import { ProgressBar } from '../progress.ts';
import { asPage, PAGE_ROWS } from './page.ts';
import { checkIsNoInput, toInputs, toOptions } from './reading.ts';

const TOP_FOR_PEOPLE = 20;

function usualTop(to: Output['to'], query: Query): number | undefined {
  if (to === 'html') return isSummary(query) ? PAGE_ROWS.summary : PAGE_ROWS.groups;
  return (to === 'table' || to === 'markdown') && !isSummary(query) ? TOP_FOR_PEOPLE : undefined;
}

export async function analyzeCommand(named: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const inputs = toInputs(named);
  const output = chooseOutput(flags, 'table');
  const { to, file, width, color } = output;
  if (to === 'raw')
    throw usageError(`${file} would get raw lines, which only ripsaw rows has. Add --to, or end it in .txt.`);
  await checkIsNoInput(file, inputs);
  const write = openDestination(file, signal);

  const query = { by: flags.by, agg: flags.agg, sort: flags.sort, detailed: to === 'html' };
  const top = flags.top ?? usualTop(to, query);
  const progress = new ProgressBar();
  try {
    await withResult(
      inputs,
      { ...toOptions(flags, signal), ...query, top, onProgress: progress.update },
      async (result) => {
        progress.clear();
        const notes: string[] = [];
        const { lines } = result;
        const isAllRejected = lines.rejected > 0 && lines.matched + lines.filtered === 0;
        const pieces =
          to === 'html'
            ? asPage(await collectResult(result), flags)
            : renderResult(result, to, { width, color, onNote: (note) => notes.push(note) });
        if (!isAllRejected || to === 'json') await write(guarded(pieces, output));
        for (const note of notes) say(note);
        sayAccounting(result);
        if (!isAllRejected) progress.sayTiming(result.inputs);
      },
    );
  } finally {
    progress.clear();
  }
}
