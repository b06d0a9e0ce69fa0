import { looksLikeNumber, toText } from '../value.ts';
import { toJson } from './json.ts';

const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;

export interface CsvStyle {
  /** One ASCII character. A comma by default. */
  delimiter?: string;
  /** Whether text that a spreadsheet would run as a formula gets an apostrophe before it. True by default. */
  escapeFormulas?: boolean;
}

/** A program's own records may hold more than JSON does: dates, bigints and undefined. */
function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object') return String(value);
  const json = toJson(value);
  return 'toJSON' in value ? toText(JSON.parse(json) ?? '') : json;
}

/** A function from a row's values to its line. */
export function csvWriter({ delimiter = ',', escapeFormulas = true }: CsvStyle = {}): (values: unknown[]) => string {
  const toCell = (value: unknown) => {
    let text = textOf(value);
    if (escapeFormulas && FORMULA.test(text) && !looksLikeNumber(text)) text = `'${text}`;
    // Semicolons and tabs are quoted too, because some spreadsheets split on them. Empty text differs from null.
    const needsQuotes = value === '' || /[",;\t\r\n]/.test(text) || text.includes(delimiter);
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return (values) => {
    const line = values.map(toCell).join(delimiter);
    // Readers skip blank lines, which would lose a row of one empty cell.
    return line.trim() === ''
      ? `${values.map((value) => `"${textOf(value)}"`).join(delimiter) || '""'}\n`
      : `${line}\n`;
  };
}
