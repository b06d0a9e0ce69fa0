import type { Value } from '@ripsaw/core';
import { toText } from '@ripsaw/core/base';
import { harmless } from '@ripsaw/report/page';

const asEscape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

function testOf(value: Value): string {
  if (value === null) return 'is null';
  if (typeof value === 'number') return `= ${value}`;
  const text = toText(value);
  // Quotes have no way to write a final backslash or an unseen character, but a regular expression has.
  if (text.includes('\\') || harmless(text) !== text) return `~ '^${text.replace(/[^\w /-]/g, asEscape)}$'`;
  return `= '${text.replaceAll("'", "\\'")}'`;
}

/** The `--where` that keeps just the records with this value, or all the others. */
export function conditionFor(field: string, value: Value, keeps: boolean): string {
  const isBare = /^[\w.@-]+$/.test(field) && !/^(?:not|and|or)$/i.test(field);
  const name = isBare ? field : `\`${field.replaceAll('`', '\\`')}\``;
  if (value === null && !keeps) return `${name} is not null`;
  return `${keeps ? '' : 'not '}${name} ${testOf(value)}`;
}
