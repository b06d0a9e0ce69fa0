// JSON as a whole record, and as a part of a line.
import { describeError } from '../../base/errors.ts';
import { isRow } from '../../base/value.ts';
import { STEP_JSON } from '../../kernel/layout.ts';
import { findUnescaped } from '../escapes.ts';
import { endOfValue, parseJson } from '../json-value.ts';
import { isRecord, type Parsed, Rejection } from '../parsed.ts';
import { setOf, setOfFirst } from './char-class.ts';
import type { CodeWriter } from './code-writer.ts';
import type { Token } from './elements.ts';
import { restOfRecord } from './records.ts';

/** A document that is no object becomes the key `value`. */
export function parseDocument(text: string): Parsed {
  try {
    const value = parseJson(text);
    return isRow(value) ? value : { value };
  } catch (error) {
    return new Rejection(`invalid JSON: ${describeError(error)}`);
  }
}

function shapesFor(writer: CodeWriter): number {
  writer.usesStops = true;
  return writer.kernel.call.createShapes(writer.captures.keyTree());
}

/** A record that is one JSON document, and nothing else. Its keys are fields. */
export const JSON_DOCUMENT = restOfRecord('JSON', 'any', parseDocument, {
  steps: (writer) => [{ kind: STEP_JSON, data: shapesFor(writer) }],
});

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
  emit: (writer, misfit) => writer.read('readJsonObject', { data: shapesFor(writer) }, misfit),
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
  emit(writer, misfit) {
    writer.usesStops = true;
    return writer.read('readJsonValue', {}, misfit);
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
  emit(writer, misfit, key) {
    writer.usesStops = true;
    return writer.read('readJsonString', { columns: [writer.captures.column(key)] }, misfit);
  },
};
