import { type Row, setKey } from '../../base/value.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { LOGGED_FIELDS, sourcesOf } from '../../formats/fields/sources.ts';
import type { Format } from '../../formats/format.ts';
import { LITERAL, NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';
import type { RowsSpec } from '../../plan/plan.ts';

interface RowShape {
  fields: string[];
  /** The key of each field in a row. */
  names: string[];
  /** What stands for no value. */
  absent: '' | null;
}

/** The fields that rows of this format have; undefined if they are whole records. */
export function rowShape({ encoding, fields, names, added = [] }: RowsSpec, format: Format): RowShape | undefined {
  if (encoding === 'raw') return undefined;
  if (fields) return { fields, names: names ?? fields, absent: null };
  const usual = usualShape(format);
  const isKept = (_: string, index: number) => !added.includes(usual?.names[index] ?? '');
  return (
    usual && {
      ...usual,
      fields: [...usual.fields.filter(isKept), ...added],
      names: [...usual.names.filter(isKept), ...added],
    }
  );
}

/** A whole record with the computed fields that follow its own. */
export function withAdded(batch: Batch, row: number, added: string[]): Row {
  const record = batch.recordAt(row) ?? {};
  for (const name of added) {
    const column = batch.field(name).text();
    const text = kindOf(column, row) === NULL ? null : batch.kernel.textAt(column, row);
    setKey(record, name, text !== null && kindOf(column, row) === LITERAL ? JSON.parse(text) : text);
  }
  return record;
}

function usualShape(format: Format): RowShape | undefined {
  const plain = (fields: string[]) => ({ fields, names: fields, absent: null });
  if (format.keys === 'any') return undefined;
  // A table's own rows have its own column names, and empty text for an empty cell.
  if (format.ownRows) return { fields: format.keys.map((key) => `.${key}`), names: [...format.keys], absent: '' };
  const standard = LOGGED_FIELDS.filter((field) => sourcesOf(format, field).length > 0);
  // The user wrote a custom format to get at its own fields.
  const isStandard = format.spec.source === undefined && standard.length > 0;
  return plain(isStandard ? [...standard, ...(format.shownFields ?? [])] : [...new Set([...standard, ...format.keys])]);
}
