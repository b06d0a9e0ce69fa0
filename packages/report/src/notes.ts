import type { Table } from '@ripsaw/core';
import { groupDigits, plural } from '@ripsaw/core/base';

/** What a reader must know about a table of which `shown` rows are shown. `remedy` says how to get the others. */
export function tableNotes(
  { groups, errorBound, minCount }: Table<unknown>,
  shown: number,
  remedy = '--top 0 shows all',
): string[] {
  const notes: string[] = [];
  if (errorBound !== undefined) {
    notes.push(`about ${groupDigits(groups)} distinct`);
    notes.push(shown > 0 ? `counts are estimates, within ±${groupDigits(errorBound)}` : 'none stands out');
  } else if (groups > shown) {
    notes.push(`${plural(groups - shown, 'more row')} left out (${remedy})`);
  }
  if (minCount) notes.push(`of those with ${minCount} or more requests`);
  return notes;
}

/** For a table or a chart that marks its estimates. */
export const estimateNotes = (hasEstimates: boolean) => (hasEstimates ? ['~ is an estimate'] : []);

export const trendNotes = ({ bucket }: Table<unknown>) => (bucket ? [`each bar is ${bucket}`] : []);
