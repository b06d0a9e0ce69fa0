import { NUMERIC_FIELDS } from '../formats/fields/sources.ts';
import type { Constant } from './computation.ts';

const KEYWORD = /^(?:and|or|not|is|in|contains|null|true|false)$/i;
/** A quoted word keeps its backslashes, so it cannot have one before a quote or at its end. Nor should it have controls. */
const UNQUOTABLE = /\\(?:'|$)|[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;

const quoted = (text: string, quote: string) => `${quote}${text.replaceAll(quote, `\\${quote}`)}${quote}`;

const inHex = (text: string) => text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A filter that selects the records whose field has just this value. */
export function printEquality(field: string, value: Exclude<Constant, null>): string {
  const subject = /^[A-Za-z_][\w.]*$/.test(field) && !KEYWORD.test(field) ? field : quoted(field, '`');
  if (typeof value === 'boolean' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return `${subject} = ${value}`;
  const text = String(value);
  if (NUMERIC_FIELDS.includes(field) && /^\d{1,15}$/.test(text)) return `${subject} = ${text}`;
  if (!UNQUOTABLE.test(text)) return `${subject} = ${quoted(text, "'")}`;
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/['\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, inHex);
  return `${subject} ~ '^${literal}$'`;
}
