import type { Zones } from '../base/time/zone.ts';
import { isRow, type Row, type Value } from '../base/value.ts';
import { fieldsOf, readField } from './fields/sources.ts';
import type { Format } from './format.ts';
import { sampleRecords } from './sample.ts';

export type FieldExample = {
  field: string;
  /** Null if no record of the sample has a value. */
  example: Value;
};

function leafKeys(row: Row, prefix = ''): string[] {
  return Object.entries(row).flatMap(([key, value]) =>
    isRow(value) ? leafKeys(value, `${prefix}${key}.`) : [prefix + key],
  );
}

/** The fields that an input's head shows, the standard ones first. Undefined if it has lines, but no record. */
export function describeFields(format: Format, head: Buffer, path: string, zones: Zones): FieldExample[] | undefined {
  const records = sampleRecords(format, head);
  if (records.length === 0 && !format.spec.columns && head.toString().trim()) return undefined;
  const own = format.keys === 'any' ? records.flatMap((record) => leafKeys(record)) : [];
  const described = [...new Set([...fieldsOf(format), ...own])].map((field) => {
    const holder = records.find((record) => readField(format, record, field, zones) !== null);
    return { field, example: holder ? readField(format, holder, field, zones) : field === 'file' ? path : null };
  });
  return described.filter(({ field, example }) => example !== null || format.keys !== 'any' || own.includes(field));
}
