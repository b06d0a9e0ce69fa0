// From a view to the request that answers it, and to the command that would.
import type { Result, Row } from '@ripsaw/core';
import { PAGE_ROWS, toCommand } from '@ripsaw/report/page';
import { type Asking, ask, type Listing, listen } from './client.ts';
import type { Parameters, View } from './view.ts';

export const SHOWN_RECORDS = 200;
const TOP = { overview: String(PAGE_ROWS.summary), groups: String(PAGE_ROWS.groups) };

export type Answer = { result: Result } | { records?: Row[]; lines: string[] };

export const filtersOf = ({ where, since, until }: View): Parameters => ({ where, since, until });

function groupingOf({ tab, by, agg }: View): Parameters {
  return tab === 'groups' ? { by: by.length > 0 ? by.join() : undefined, agg: agg.join() || 'count' } : {};
}

export async function answerTo(view: View, asking: Asking): Promise<Answer> {
  const subject = { ...filtersOf(view), input: asking.file ? undefined : view.input };
  const linesOf = (text: string) => text.split('\n').slice(0, -1);
  if (view.tab === 'records') {
    const listing = { ...subject, limit: String(SHOWN_RECORDS), partial: '1' };
    const records = linesOf(await ask('rows', listing, asking)).map((line) => JSON.parse(line));
    return { records, lines: records.length > 0 ? linesOf(await ask('rows', { ...listing, to: 'raw' }, asking)) : [] };
  }
  const query = { ...subject, ...groupingOf(view), top: TOP[view.tab], detailed: '1' };
  if (asking.file) return { result: JSON.parse(await ask('analyze', query, asking)) };
  const { result, error } = JSON.parse(linesOf(await ask('query', { ...query, progress: '1' }, asking)).at(-1) ?? '');
  if (error) throw new Error(error);
  return { result };
}

/** Gives an answer whenever the logs have grown. Of records it has the newest, and only as they were logged. */
export function followAnswers(view: View, signal: AbortSignal, onAnswer: (answer: Answer) => void): Promise<never> {
  const subject = { ...filtersOf(view), input: view.input };
  if (view.tab !== 'records')
    return listen('query', { ...subject, ...groupingOf(view), top: TOP[view.tab], detailed: '1' }, signal, (lines) =>
      onAnswer(JSON.parse(lines[lines.length - 1])),
    );
  let newest: string[] = [];
  onAnswer({ lines: newest });
  return listen('rows', { ...subject, to: 'raw', 'from-end': '1' }, signal, (lines) => {
    newest = newest.concat(lines).slice(-SHOWN_RECORDS);
    onAnswer({ lines: newest });
  });
}

export function commandFor(view: View, { names, flags, inputs, tz }: Listing, file?: File): string {
  const one = file?.name ?? inputs.find(({ id }) => String(id) === view.input)?.path;
  const own = Object.entries({ ...filtersOf(view), ...groupingOf(view) }).flatMap(([name, values]) =>
    [values ?? []].flat().flatMap((value) => [`--${name}`, value]),
  );
  const live = view.live && !file ? ['--follow', ...(view.tab === 'records' ? ['--from-end'] : [])] : [];
  return toCommand([
    ...(view.tab === 'records' ? ['rows'] : []),
    ...(one ? [one] : names),
    ...(file ? (tz === 'UTC' ? [] : ['--tz', tz]) : flags),
    ...own,
    ...live,
  ]);
}
