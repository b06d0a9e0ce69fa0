// From a result to where the flags send it.

import type { Query, Result, RowBatches } from '@ripsaw/core';
import { collectResult, recordsIn, usageError } from '@ripsaw/core/base';
import { isSummary } from '@ripsaw/core/plan';
import { PAGE_ROWS, renderResult } from '@ripsaw/report';
import type { Destination } from './destination.ts';
import type { Flags } from './flags.ts';
import { say, sayAccounting } from './messages.ts';
import { chooseOutput, guarded, type Output } from './output.ts';
import { asPage } from './page.ts';

type ResultOutput = Output & { to: Exclude<Output['to'], 'raw'> };

const TOP_FOR_PEOPLE = 20;

export function chooseResultOutput(flags: Flags, usual: 'table' | 'ndjson' = 'table'): ResultOutput {
  const { to, ...output } = chooseOutput(flags, usual);
  if (to === 'raw')
    throw usageError(`${output.file} would get raw lines, which only ripsaw rows has. Add --to, or end it in .txt.`);
  return { to, ...output };
}

export function usualTop({ to }: Output, query: Pick<Query, 'by' | 'agg'>): number | undefined {
  if (to === 'html') return isSummary(query) ? PAGE_ROWS.summary : PAGE_ROWS.groups;
  return (to === 'table' || to === 'markdown') && !isSummary(query) ? TOP_FOR_PEOPLE : undefined;
}

export const isAllRejected = ({ lines }: Result<unknown>) => lines.rejected > 0 && recordsIn(lines) === 0;

export async function* piecesOf(
  result: Result<RowBatches>,
  output: ResultOutput,
  tz?: string,
  onNote?: (note: string) => void,
): AsyncGenerator<string> {
  const { to, width, color } = output;
  yield* to === 'html' ? asPage(await collectResult(result), tz) : renderResult(result, to, { width, color, onNote });
}

/** Writes the result, and tells of all that is not in it. */
export async function showResult(
  result: Result<RowBatches>,
  output: ResultOutput,
  write: Destination,
  tz?: string,
): Promise<void> {
  const notes: string[] = [];
  if (!isAllRejected(result) || output.to === 'json')
    await write(
      guarded(
        piecesOf(result, output, tz, (note) => notes.push(note)),
        output,
      ),
    );
  for (const note of notes) say(note);
  sayAccounting(result);
}
