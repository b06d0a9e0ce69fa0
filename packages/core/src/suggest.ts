import { closest, distance } from 'fastest-levenshtein';

/** The end of a message about an unknown name: the nearest known one, or all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const lower = name.toLowerCase();
  const nearest = known.length > 0 ? closest(lower, known) : '';
  if (nearest && distance(lower, nearest) <= Math.ceil(name.length / 3)) return `Did you mean ${nearest}?`;
  const containing = known.find((candidate) => lower.length > 2 && candidate.includes(lower));
  return containing ? `Did you mean ${containing}?` : `Choose from: ${known.join(', ')}.`;
}
