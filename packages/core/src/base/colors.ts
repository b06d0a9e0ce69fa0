import type { Value } from './value.ts';

export type Color = 'gray' | 'green' | 'blue' | 'yellow' | 'red';

const BY_STATUS_CLASS: (Color | undefined)[] = [undefined, 'gray', 'green', 'blue', 'yellow', 'red'];
const BY_LEVEL = new Map<Value, Color>([
  ['trace', 'gray'],
  ['debug', 'gray'],
  ['info', 'green'],
  ['notice', 'blue'],
  ['warn', 'yellow'],
  ['error', 'red'],
  ['fatal', 'red'],
]);

/** The colour that tells how good or bad a status or a level is. */
export function colorOf(field: string, value: Value): Color | undefined {
  if (field === 'status') return BY_STATUS_CLASS[Math.floor(Number(value) / 100)];
  return field === 'level' ? BY_LEVEL.get(value) : undefined;
}
