// JSON as a whole record, and as a part of a line.
import { describeError } from '../../errors.ts';
import { STEP_JSON, STEP_JSON_STRING, STEP_JSON_VALUE, TO_END } from '../../kernel/layout.ts';
import type { Step } from '../../kernel/steps.ts';
import { isRow } from '../../value.ts';
import { findUnescaped } from '../escapes.ts';
import { isRecord, type Parsed, Rejection } from '../format.ts';
import { parseJson } from '../json-value.ts';
import { setOf, setOfFirst } from './char-class.ts';
import type { Token } from './elements.ts';
import { restOfRecord } from './records.ts';
import type { StepCompiler } from './steps.ts';
import { endOfMatch } from './tokens.ts';

/** A document that is no object becomes the key `value`. */
function parseDocument(text: string): Parsed {
  try {
    const value = parseJson(text);
    return isRow(value) ? value : { value };
  } catch (error) {
    return new Rejection(`invalid JSON: ${describeError(error)}`);
  }
}

const BARE_VALUE = /[\w.+-]+/y;

/** Where the value at `start` ends if it is valid, or -1 if it surely is not. */
function endOfValue(text: string, start: number): number {
  if (!'{["'.includes(text[start])) return endOfMatch(BARE_VALUE, text, start);
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '"') at = findUnescaped(text, '"', at + 1);
    else if (text[at] === '{' || text[at] === '[') depth++;
    else if (text[at] === '}' || text[at] === ']') depth--;
    if (at === -1) break;
    if (depth === 0) return at + 1;
  }
  return -1;
}

function keySteps(compiler: StepCompiler, flags: number, saved: number): Step[] {
  compiler.usesStops = true;
  return [{ kind: STEP_JSON, flags, saved, data: compiler.kernel.call.createShapes(compiler.captures.keyTree()) }];
}

/** A record that is one JSON document, and nothing else. Its keys are fields. */
export const JSON_DOCUMENT = restOfRecord('JSON', 'any', parseDocument, (compiler) => keySteps(compiler, TO_END, 0));

/** An object anywhere in a record. Its keys are fields. */
export const JSON_OBJECT: Token = {
  kind: 'token',
  expected: 'a JSON object',
  keys: 'any',
  starts: setOfFirst('{'),
  read(match, start) {
    const end = match.text[start] === '{' ? endOfValue(match.text, start) : -1;
    return end === -1 ? -1 : match.take(parseDocument(match.text.slice(start, end)), end);
  },
  steps: (compiler) => keySteps(compiler, 0, compiler.saved()),
};

/** Any value, which is checked and passed over. Punctuation must follow it. */
export const JSON_VALUE: Token = {
  kind: 'token',
  expected: 'a JSON value',
  starts: setOf(/[\d"[{tfn-]/),
  read(match, start) {
    const end = endOfValue(match.text, start);
    return end !== -1 && isRecord(parseDocument(match.text.slice(start, end))) ? end : -1;
  },
  steps(compiler) {
    compiler.usesStops = true;
    return [{ kind: STEP_JSON_VALUE }];
  },
};

/** The inside of a string, and its closing quote. Its value has no escapes. */
export const JSON_STRING: Token = {
  kind: 'token',
  expected: 'a JSON string',
  read(match, start, key) {
    const quote = findUnescaped(match.text, '"', start);
    const parsed = quote === -1 ? undefined : parseDocument(`"${match.text.slice(start, quote)}"`);
    if (!parsed || !isRecord(parsed)) return -1;
    match.keep(key, parsed.value);
    return quote + 1;
  },
  steps(compiler, key) {
    compiler.usesStops = true;
    return [{ kind: STEP_JSON_STRING, columns: [compiler.captures.column(key)] }];
  },
};
