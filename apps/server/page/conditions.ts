import type { Value } from '@ripsaw/core';
import { toText } from '@ripsaw/core/base';
import { harmless } from '@ripsaw/report/page';

const SURE_DIGITS = 12;

const asEscape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

function testOf(value: Value): string {
  if (value === null) return 'is null';
  if (typeof value === 'number') return `= ${value}`;
  const text = toText(value);
  // Quotes have no way to write a final backslash or an unseen character, but a regular expression has.
  if (text.includes('\\') || harmless(text) !== text) return `~ '^${text.replace(/[^\w /-]/g, asEscape)}$'`;
  return `= '${text.replaceAll("'", "\\'")}'`;
}

/** The `--where` that keeps just the records in which `name`, a field or an expression, has this value, or all the others. */
export function conditionFor(name: string, value: Value, keeps: boolean): string {
  if (value === null && !keeps) return `${name} is not null`;
  // A computed key drops the last digits of a fraction, so it may not equal the number that it came from.
  if (name.endsWith(')') && typeof value === 'number' && !Number.isInteger(value)) {
    const digits = Math.max(0, Math.min(SURE_DIGITS, SURE_DIGITS - Math.ceil(Math.log10(Math.abs(value)))));
    return `${keeps ? '' : 'not '}round(${name}, ${digits}) = ${Number(value.toFixed(digits))}`;
  }
  return `${keeps ? '' : 'not '}${name} ${testOf(value)}`;
}
