import { LOGGED_FIELDS, sourcesOf } from '../../formats/fields/sources.ts';
import type { Format } from '../../formats/format.ts';
import type { RowsSpec } from '../../plan/plan.ts';

interface RowShape {
  fields: string[];
  /** The key of each field in a row. */
  names: string[];
  /** What stands for no value. */
  absent: '' | null;
}

/** The fields that rows of this format have; undefined if they are whole records. */
export function rowShape(spec: RowsSpec, format: Format): RowShape | undefined {
  const plain = (fields: string[]) => ({ fields, names: fields, absent: null });
  if (spec.encoding === 'raw') return undefined;
  if (spec.fields) return plain(spec.fields);
  if (format.keys === 'any') return undefined;
  // A table's own rows have its own column names, and empty text for an empty cell.
  if (format.ownRows) return { fields: format.keys.map((key) => `.${key}`), names: [...format.keys], absent: '' };
  const standard = LOGGED_FIELDS.filter((field) => sourcesOf(format, field).length > 0);
  // The user wrote a custom format to get at its own fields.
  const isStandard = format.spec.source === undefined && standard.length > 0;
  return plain(isStandard ? [...standard, ...(format.shownFields ?? [])] : [...new Set([...standard, ...format.keys])]);
}
