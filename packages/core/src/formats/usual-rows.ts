// What a row has when no fields are named.
import { keysBehind, LOGGED_FIELDS, sourcesOf } from './fields/sources.ts';
import type { Format } from './format.ts';

export interface RowShape {
  fields: string[];
  /** The key of each field in a row. */
  names: string[];
  /** What stands for no value. */
  absent: '' | null;
}

/** Undefined if its rows are whole records. */
export function usualShape(format: Format): RowShape | undefined {
  const plain = (fields: string[]) => ({ fields, names: fields, absent: null });
  if (format.keys === 'any') return undefined;
  // A table's own rows have its own column names, and empty text for an empty cell.
  if (format.ownRows) return { fields: format.keys.map((key) => `.${key}`), names: [...format.keys], absent: '' };
  const standard = LOGGED_FIELDS.filter((field) => sourcesOf(format, field).length > 0);
  // The user wrote a custom format to get at its own fields.
  const isStandard = format.spec.source === undefined && standard.length > 0;
  return plain(isStandard ? [...standard, ...(format.shownFields ?? [])] : [...new Set([...standard, ...format.keys])]);
}

/** Those of `keys` that are no standard field, and give none. By default, of the keys that its rows have. */
export function otherKeysOf(format: Format, keys: readonly string[] = usualShape(format)?.names ?? []): string[] {
  const taken = [...LOGGED_FIELDS, ...keysBehind(LOGGED_FIELDS.map((field) => sourcesOf(format, field)))];
  return keys.filter((key) => !taken.includes(key));
}
