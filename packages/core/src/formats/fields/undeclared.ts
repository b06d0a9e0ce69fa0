// A record's values under one name each: the standard field's if it gives one, and else the key's.
import { isRow, type Row, type Value } from '../../base/value.ts';
import type { Format } from '../format.ts';
import { parseEmbedded } from './embedded.ts';
import { fieldsOf, freeTextsOf, keysBehind, LOGGED_FIELDS, mayBeEmbedded, readSources, sourcesOf } from './sources.ts';

/** Of one record. A log that has ids for keys has no end of them. */
const MAX_VALUES = 300;

const standardSources = (format: Format) => LOGGED_FIELDS.map((field) => sourcesOf(format, field));

/** The fields that a format is known to have, without the keys that only give a standard field. */
export function declaredFields(format: Format): string[] {
  const keys = format.keys === 'any' ? [] : format.keys;
  const taken = keysBehind(standardSources(format), Object.fromEntries(keys.map((key) => [key, true])));
  return fieldsOf(format).filter((field) => LOGGED_FIELDS.includes(field) || !taken.includes(field));
}

/** Lists a record's other keys and values, in turn: its own, and those inside its text. Undefined if it can have none. */
export function undeclaredReader(format: Format): ((record: Row) => Value[]) | undefined {
  const freeTexts = freeTextsOf(format).map((holder) => sourcesOf(format, holder));
  if (format.keys !== 'any' && freeTexts.length === 0) return undefined;
  const standard = standardSources(format);
  const isEmbedded = (key: string) => mayBeEmbedded(format, key);
  return (record) => {
    const found: Value[] = [];
    const visit = (row: Row, prefix: string, isWanted: (key: string) => boolean) => {
      for (const name in row) {
        const [key, value] = [prefix + name, row[name]];
        if (value === null || Array.isArray(value) || found.length >= 2 * MAX_VALUES) continue;
        if (isRow(value)) visit(value, `${key}.`, isWanted);
        else if (!isWanted(key)) continue;
        else if (typeof value === 'string' && value.startsWith('{')) visit(parseEmbedded(value), `${key}.`, isWanted);
        else found.push(key, value);
      }
    };
    if (format.keys === 'any') {
      const taken = keysBehind(standard, record);
      visit(record, '', (key) => !taken.includes(key));
    }
    for (const sources of freeTexts) {
      const text = readSources(sources, record);
      if (typeof text === 'string' && /[={]/.test(text)) visit(parseEmbedded(text), '', isEmbedded);
    }
    return found;
  };
}
