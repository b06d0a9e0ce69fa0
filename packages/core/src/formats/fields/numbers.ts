import { parseDuration, scale } from '../../base/units.ts';
import { toNumber, type Value } from '../../base/value.ts';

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
