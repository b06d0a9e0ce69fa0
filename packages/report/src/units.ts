import { groupDigits } from '@ripsaw/core/base';
import { aggregateIn, isCounting } from '@ripsaw/core/expr';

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
  if (Math.abs(milliseconds) < 999.5) return `${short(milliseconds)} ms`;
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

const UNITS = new Map([
  ['bytes', humanBytes],
  ['duration_ms', humanDuration],
]);

/** How to write a column's values, if its name implies a unit. */
export function unitOf(column: string): ((value: number) => string) | undefined {
  return isCounting(column) ? undefined : UNITS.get(aggregateIn(column)?.field ?? '');
}

/** An aggregate for people to read, in the unit that its column's name implies. */
export function humanAggregate(column: string, value: number): string {
  const inUnit = unitOf(column);
  if (inUnit) return inUnit(value);
  return groupDigits(
    Number.isInteger(value) ? value : Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)),
  );
}
