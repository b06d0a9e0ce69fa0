// What a field's text means. Durations become milliseconds.
import type { Value } from '../../base/value.ts';
import { normaliseLevel } from './level.ts';
import { asNumber, fromMicroseconds, fromMilliseconds, fromSeconds } from './numbers.ts';
import type { Part } from './parts.ts';

/** Its steps are applied in this order. */
export interface FieldType {
  part?: Part;
  /** The name of a parameter to cut out of a URL's query. */
  parameter?: string;
  /** Must be pure and must not throw. It runs once for each distinct text. */
  convert?: (text: string) => Value;
  /** Whether `convert` gives the digits of a whole number as that number, so that the kernel can do it. */
  keepsIntegers?: boolean;
}

export const NUMBER: FieldType = { convert: asNumber, keepsIntegers: true };
export const LEVEL: FieldType = { convert: normaliseLevel };
/** The first of a list, without its port. */
export const ADDRESS: FieldType = { part: 'address' };
/** An address that always has a port after it. */
export const ENDPOINT: FieldType = { part: 'endpoint' };
export const SECONDS: FieldType = { convert: fromSeconds };
export const MILLISECONDS: FieldType = { convert: fromMilliseconds, keepsIntegers: true };
export const MICROSECONDS: FieldType = { convert: fromMicroseconds };
