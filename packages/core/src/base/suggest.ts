import type levenshtein from 'fastest-levenshtein';
import { lazily } from './lazily.ts';

const library = lazily<typeof levenshtein>('fastest-levenshtein');

/** The end of a message about an unknown name: the nearest known one, or all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const { closest, distance } = library();
  const lower = name.toLowerCase();
  const nearest = known.length > 0 ? closest(lower, known) : '';
  const edits = distance(lower, nearest);
  const containing = known.find((candidate) => lower.length > 2 && candidate.includes(lower));
  const meant = edits === 1 ? nearest : (containing ?? (edits <= Math.ceil(name.length / 3) ? nearest : ''));
  return meant ? `Did you mean ${meant}?` : `Choose from: ${known.join(', ')}.`;
}

/** The known name that this one is a slip of the keys away from. Short names are all close to one another. */
export function nearMiss(name: string, known: readonly string[]): string | undefined {
  if (name.startsWith('.')) return undefined;
  const lower = name.toLowerCase();
  const sorted = (text: string) => [...text].sort().join('');
  return known.find((candidate) => {
    const edits = library().distance(lower, candidate);
    if (edits === 2) return name.length > 7 || (name.length > 3 && sorted(lower) === sorted(candidate));
    return edits === 0 || (edits === 1 && name.length > 3);
  });
}
