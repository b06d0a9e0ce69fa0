import { toAmount } from '../../base/amounts.ts';
import { parseDuration, scale } from '../../base/units.ts';
import { toNumber, type Value } from '../../base/value.ts';
import { type DecimalMark, toLocalNumber } from './local-numbers.ts';

/** A value as comparisons and aggregates take it, or NaN. `mark` is for a spreadsheet's column. */
export function toQuantity(text: string, mark?: DecimalMark): number {
  const number = mark ? toLocalNumber(text, mark) : toNumber(text);
  if (!Number.isNaN(number)) return number;
  // Programs write 2.500s, so a point is in doubt only where the column has decimal commas.
  if (!mark || (mark !== 'comma' && !text.includes(','))) return toAmount(text);
  const unitAt = text.search(/\s?[a-zµμ]/i);
  const local = unitAt > 0 ? toLocalNumber(text.slice(0, unitAt), mark) : Number.NaN;
  return toAmount(Number.isNaN(local) ? text : local + text.slice(unitAt).replace(/^\s/, ' '));
}

/** For a standard field that is a number, in a format that has only text. */
export function asNumber(text: string): Value {
  const number = toNumber(text);
  if (Number.isNaN(number) || Math.abs(number) > Number.MAX_SAFE_INTEGER)
    return text === '-' || text === '' ? null : text;
  return number;
}

/** A duration that names its unit, such as `1.5s`. A bare number could be in any unit, so it is none. */
export function fromDurationText(text: string): Value {
  // Days and weeks are settings, such as how long to keep data, and not how long something took.
  return /[dw]/.test(text) ? null : (parseDuration(text.replace(' ', '')) ?? null);
}

function inUnit(milliseconds: number): (text: string) => Value {
  return (text) => {
    const number = asNumber(text);
    if (typeof number !== 'number') return fromDurationText(text) ?? number;
    // Proxies write -1 for a request that did not finish.
    return number < 0 ? null : scale(number, milliseconds);
  };
}

export const fromSeconds = inUnit(1000);
export const fromMilliseconds = inUnit(1);
export const fromMicroseconds = inUnit(1e-3);
export const fromNanoseconds = inUnit(1e-6);
