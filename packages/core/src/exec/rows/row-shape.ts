import { type Row, setKey, type Value } from '../../base/value.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { keysBehind, LOGGED_FIELDS, sourcesOf } from '../../formats/fields/sources.ts';
import type { Format } from '../../formats/format.ts';
import { otherKeysOf, type RowShape, usualShape } from '../../formats/usual-rows.ts';
import { LITERAL, NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';
import type { RowsSpec } from '../../plan/plan.ts';

/** No format has this field, so it is always null. */
const NO_FIELD = '.\0';

const isStandard = (column: string) => column === 'file' || LOGGED_FIELDS.includes(column);

function alignedShape(columns: string[], format: Format, usual: RowShape): RowShape {
  const own = otherKeysOf(format);
  const names = [...new Set([...columns, ...own])];
  const fieldOf = (name: string) => (own.includes(name) ? usual.fields[usual.names.indexOf(name)] : NO_FIELD);
  return { fields: names.map((name) => (isStandard(name) ? name : fieldOf(name))), names, absent: null };
}

/** The fields that rows of this format have; undefined if they are whole records. */
export function rowShape(
  { encoding, fields, names, added = [], columns }: RowsSpec,
  format: Format,
): RowShape | undefined {
  if (encoding === 'raw') return undefined;
  if (fields) return { fields, names: names ?? fields, absent: null };
  const own = usualShape(format);
  if (!own) return undefined;
  const usual = columns ? alignedShape(columns, format, own) : own;
  const isKept = (_: string, index: number) => !added.includes(usual.names[index]);
  return {
    ...usual,
    fields: [...usual.fields.filter(isKept), ...added],
    names: [...usual.names.filter(isKept), ...added],
  };
}

/** Those that a batch needs for its rows. */
export function fieldsOfRows(spec: RowsSpec, format: Format): string[] {
  return rowShape(spec, format)?.fields ?? spec.columns?.filter(isStandard) ?? [];
}

function valueAt(batch: Batch, field: string, row: number): Value {
  const column = batch.field(field).text();
  const text = kindOf(column, row) === NULL ? null : batch.kernel.textAt(column, row);
  return text !== null && kindOf(column, row) === LITERAL ? JSON.parse(text) : text;
}

/** Gives a row's whole record. The columns that line it up come before its own keys, and computed fields after them. */
export function recordMaker(batch: Batch, { columns, added = [] }: RowsSpec): (row: number) => Row {
  const sources = new Map(columns?.filter(isStandard).map((field) => [field, sourcesOf(batch.format, field)]));
  const aligned = (record: Row, row: number) => {
    const all: Row = {};
    for (const column of columns ?? []) setKey(all, column, sources.has(column) ? valueAt(batch, column, row) : null);
    const given = [...sources].flatMap(([field, ofField]) => (all[field] === null ? [] : [ofField]));
    const taken = keysBehind(given, record);
    for (const key in record)
      if (!taken.includes(key) && !(sources.has(key) && all[key] !== null)) setKey(all, key, record[key]);
    return all;
  };
  return (row) => {
    const own = batch.recordAt(row) ?? {};
    const record = columns ? aligned(own, row) : own;
    for (const name of added) setKey(record, name, valueAt(batch, name, row));
    return record;
  };
}
