// From a result to where the flags send it.

import type { Query, Result, RowBatches } from '@ripsaw/core';
import { collectResult, recordsIn, usageError } from '@ripsaw/core/base';
import { columnOf } from '@ripsaw/core/expr';
import { isSummary } from '@ripsaw/core/plan';
import { PAGE_ROWS, renderResult, type Series } from '@ripsaw/report';
import type { Destination } from './destination.ts';
import type { Flags } from './flags.ts';
import { say, sayAccounting } from './messages.ts';
import { chooseOutput, guarded, type Output } from './output.ts';
import { asPage } from './page.ts';

type ResultOutput = Output & { to: Exclude<Output['to'], 'raw' | 'pretty'> };

type Asked = Pick<Query, 'by' | 'agg' | 'sort' | 'top' | 'tz'> & { rowsArguments?: string[] };

const TOP_FOR_PEOPLE = 20;
const SERIES_ROWS = 500;

export function chooseResultOutput(flags: Flags, usual: 'table' | 'ndjson' = 'table'): ResultOutput {
  const { to, ...output } = chooseOutput(flags, usual);
  if (to === 'raw' || to === 'pretty')
    throw usageError(`${output.file} would get raw lines, which only ripsaw rows has. Add --to, or end it in .txt.`);
  return { to, ...output };
}

const isForPeople = ({ to }: Output) => to === 'table' || to === 'markdown';

/** Set if the query's rows are in order of a time bucket. */
function seriesOf({ by = [], sort }: Asked): Series | undefined {
  const bucket = by.find((item) => typeof item === 'string' && item.startsWith('time:'));
  if (typeof bucket !== 'string') return undefined;
  const column = columnOf(bucket).replace(/^time:.*/, 'time');
  const sorted = sort?.replace(/:(asc|desc)$/i, '').replace(/^time:.*/, 'time') ?? column;
  return sorted === column ? { column, ascending: sort === undefined || /:asc$/i.test(sort) } : undefined;
}

/** A time series is asked for whole, because only its last row tells which are the newest. `limitsOf` cuts it. */
export function usualTop(output: Output, query: Asked): number | undefined {
  const { to } = output;
  if (to === 'html') return isSummary(query) ? PAGE_ROWS.summary : PAGE_ROWS.groups;
  if (!isForPeople(output) || isSummary(query)) return undefined;
  return seriesOf(query) ? 0 : TOP_FOR_PEOPLE;
}

/** A pipe or a file takes a time series of any length. Under `--top` the limit cuts nothing, but has the period named. */
function limitsOf(output: Output, query: Asked, screenRows?: number): { series?: Series; maxRows?: number } {
  const series = isForPeople(output) ? seriesOf(query) : undefined;
  const usual = Number.isFinite(output.width) ? SERIES_ROWS : 0;
  return { series, maxRows: screenRows ?? ((series && (query.top ?? usual)) || undefined) };
}

export const isAllRejected = ({ lines }: Result<unknown>) => lines.rejected > 0 && recordsIn(lines) === 0;

export async function* piecesOf(
  result: Result<RowBatches>,
  output: ResultOutput,
  query: Asked,
  { onNote, screenRows }: { onNote?: (note: string) => void; screenRows?: number } = {},
): AsyncGenerator<string> {
  const [{ to, width, color }, { rowsArguments }] = [output, query];
  if (to === 'html') yield* asPage(await collectResult(result), query.tz, rowsArguments);
  else yield* renderResult(result, to, { width, color, onNote, rowsArguments, ...limitsOf(output, query, screenRows) });
}

/** Writes the result, and tells of all that is not in it. */
export async function showResult(
  result: Result<RowBatches>,
  output: ResultOutput,
  write: Destination,
  query: Asked,
): Promise<void> {
  const notes: string[] = [];
  if (!isAllRejected(result) || output.to === 'json')
    await write(guarded(piecesOf(result, output, query, { onNote: (note) => notes.push(note) }), output));
  for (const note of notes) say(note);
  sayAccounting(result);
}
