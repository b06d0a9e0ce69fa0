import type { Table } from '@ripsaw/core';
import { groupDigits } from '@ripsaw/core/base';
import { type Measure, measuresOf } from './measures.ts';

const MAX_SHARE_DIGITS = 8;

/** About three digits. */
function short(number: number): string {
  return String(Math.abs(number) >= 100 ? Math.round(number) : Number(number.toPrecision(3)));
}

export function humanBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];
  let unit = 0;
  while (unit < units.length - 1 && Math.abs(bytes) / 1000 ** unit >= 999.5) unit++;
  return `${short(bytes / 1000 ** unit)} ${units[unit]}`;
}

const LONG_UNITS: [name: string, seconds: number][] = [
  ['y', 31_556_952],
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
];

export function humanDuration(milliseconds: number): string {
  if (milliseconds < 0) return `-${humanDuration(-milliseconds)}`;
  if (milliseconds < 999.5) return `${short(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${short(milliseconds / 1000)} s`;
  const seconds = Math.round(milliseconds / 1000);
  const index = LONG_UNITS.findIndex(([, length]) => seconds >= length);
  const [[name, length], [nextName, nextLength]] = LONG_UNITS.slice(index);
  const rest = Math.floor((seconds % length) / nextLength);
  return `${groupDigits(Math.floor(seconds / length))}${name}${rest > 0 ? ` ${rest}${nextName}` : ''}`;
}

export function percent(part: number, whole: number): string {
  const share = (part / whole) * 100;
  return share > 0 && share < 0.05 ? '<0.1%' : `${share.toFixed(1)}%`;
}

/** A fraction as a percentage. One that is nearly none or nearly all gets the digits that tell it from those. */
export function humanShare(share: number): string {
  const margin = Math.min(Math.abs(share), Math.abs(1 - share)) * 100;
  const digits = margin > 0 && margin < 0.1 ? Math.min(MAX_SHARE_DIGITS, Math.ceil(-Math.log10(margin))) : 1;
  return `${(share * 100).toFixed(digits)}%`;
}

const UNITS: Partial<Record<Measure, (value: number) => string>> = {
  bytes: humanBytes,
  duration: humanDuration,
  share: humanShare,
};

/** How to write a measure's values, if it has a unit. */
export const unitOf = (measure: Measure) => UNITS[measure];

/** A `value` may be a port or an id, so it stays as it is. */
export function humanMeasure(measure: Measure, value: number): string {
  const inUnit = measure === 'value' ? String : unitOf(measure);
  if (inUnit) return inUnit(value);
  return groupDigits(
    Number.isInteger(value) ? value : Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)),
  );
}

/** An aggregate for people to read, in the unit that its table's `measures` give, or else its column's name. */
export function humanAggregate(column: string, value: number, measures?: Table['measures']): string {
  return humanMeasure(measuresOf({ columns: [column], measures }).get(column) ?? 'number', value);
}
