import { MAX_JSON_DEPTH } from '../base/limits.ts';
import type { Value } from '../base/value.ts';
import { findUnescaped } from './escapes.ts';

const BARE_VALUE = /[\w.+-]+/y;

/** Where the value at `start` ends if it is valid, or -1 if it surely is not. */
export function endOfValue(text: string, start: number): number {
  BARE_VALUE.lastIndex = start;
  if (!'{["'.includes(text[start])) return BARE_VALUE.test(text) ? BARE_VALUE.lastIndex : -1;
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '"') at = findUnescaped(text, '"', at + 1);
    else if (text[at] === '{' || text[at] === '[') depth++;
    else if (text[at] === '}' || text[at] === ']') depth--;
    if (at === -1) break;
    if (depth === 0) return at + 1;
  }
  return -1;
}

/** Calls `visit` for each stretch of the text that lies outside strings. */
function forEachOutsideStrings(text: string, visit: (start: number, end: number) => void): void {
  let start = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    if (inString && text[at] === '\\') at++;
    else if (text[at] === '"') {
      if (!inString) visit(start, at);
      inString = !inString;
      start = at + 1;
    }
  }
  if (!inString) visit(start, text.length);
}

function checkDepth(text: string): void {
  let depth = 0;
  forEachOutsideStrings(text, (start, end) => {
    for (let at = start; at < end; at++) {
      if (text[at] === ']' || text[at] === '}') depth--;
      else if ((text[at] === '[' || text[at] === '{') && ++depth > MAX_JSON_DEPTH) {
        throw new RangeError(`nested deeper than the limit of ${MAX_JSON_DEPTH} levels`);
      }
    }
  });
}

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

function isInexact(number: string): boolean {
  return /^-?\d+$/.test(number) ? !Number.isSafeInteger(Number(number)) : !Number.isFinite(Number(number));
}

function quoteInexactNumbers(text: string): string {
  let quoted = '';
  let copied = 0;
  forEachOutsideStrings(text, (start, end) => {
    if (end - start < '1e309'.length) return;
    quoted += text.slice(copied, start);
    quoted += text.slice(start, end).replace(NUMBER, (number) => (isInexact(number) ? `"${number}"` : number));
    copied = end;
  });
  return quoted + text.slice(copied);
}

const CHECKED_FIRST_CHARACTERS = 64 * 1024;

/** Whether a value is within the depth limit, and has no number so large that parsing may have changed it. */
function isPlain(value: Value, depth: number): boolean {
  if (typeof value !== 'object' || value === null)
    return typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (depth > MAX_JSON_DEPTH) return false;
  if (Array.isArray(value)) return value.every((item) => isPlain(item, depth + 1));
  for (const key in value) {
    const member = value[key];
    if (typeof member !== 'string' && !isPlain(member, depth + 1)) return false;
  }
  return true;
}

/** `JSON.parse` within the depth limit, except that a number that a float would change stays its exact text. */
export function parseJson(text: string): Value {
  // Short text is looked at afterwards, as a value, which is quicker.
  if (text.length > CHECKED_FIRST_CHARACTERS) checkDepth(text);
  const value: Value = JSON.parse(text);
  if (isPlain(value, 1)) return value;
  checkDepth(text);
  const quoted = quoteInexactNumbers(text);
  return quoted.length === text.length ? value : JSON.parse(quoted);
}
