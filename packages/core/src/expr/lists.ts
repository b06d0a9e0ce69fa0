// Finds the lists among alternatives. A predicate keeps the shape that it was written in, because states store it.
import { entryOf } from '../base/collections.ts';
import type { Predicate } from './predicate.ts';

/** What one field may be equal to, or lie in. */
export interface List {
  texts: Set<string>;
  numbers: Set<number>;
  subnets: string[];
}

function alternativesOf(predicate: Predicate): Predicate[] {
  return predicate.test === 'any' ? predicate.of.flatMap(alternativesOf) : [predicate];
}

/** The lists by field, and each other alternative once. */
export function splitAlternatives(predicate: Predicate): { lists: Map<string, List>; others: Predicate[] } {
  const [lists, others] = [new Map<string, List>(), new Map<string, Predicate>()];
  const listOf = (field: string) =>
    entryOf(lists, field, (): List => ({ texts: new Set(), numbers: new Set(), subnets: [] }));
  for (const part of alternativesOf(predicate)) {
    if (part.test === 'subnet') listOf(part.field).subnets.push(part.text);
    else if (part.test === 'text' && part.op === '=') listOf(part.field).texts.add(part.text);
    else if (part.test === 'number' && part.op === '=') listOf(part.field).numbers.add(part.value);
    else others.set(JSON.stringify(part), part);
  }
  return { lists, others: [...others.values()] };
}

/** The fields whose values fail a predicate for not being numbers. Those that a list also takes as text do not. */
export function fieldsComparedAsNumbers(predicate: Predicate, isNegated = false): string[] {
  if (predicate.test === 'number') return isNegated || predicate.field === 'time' ? [] : [predicate.field];
  if (!('of' in predicate)) return [];
  const within = (part: Predicate) => fieldsComparedAsNumbers(part, isNegated !== (predicate.test === 'not'));
  if (predicate.test !== 'any') return [...new Set(predicate.of.flatMap(within))];

  const { lists, others } = splitAlternatives(predicate);
  const isOnlyNumbers = (field: string) => !lists.get(field)?.texts.size && !lists.get(field)?.subnets.length;
  const listed = isNegated ? [] : [...lists.keys()].filter((field) => field !== 'time' && isOnlyNumbers(field));
  // A class such as 5xx is a member too, although it has become two comparisons.
  const compared = others.flatMap((part) =>
    within(part).filter((field) => part.test !== 'all' || isOnlyNumbers(field)),
  );
  return [...new Set([...listed, ...compared])];
}
