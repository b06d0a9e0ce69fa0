import { describeError } from '../errors.ts';
import { isRow } from '../value.ts';
import { type Format, Rejection } from './format.ts';
import { parseJson } from './json-value.ts';
import { keyScanner } from './key-tree.ts';
import { USUAL_KEYS } from './usual-keys.ts';

/** One JSON document a line. A document that is no object becomes the key `value`. */
export const ndjson: Format = {
  name: 'ndjson',
  keys: 'any',
  fields: USUAL_KEYS,
  parse(text) {
    try {
      const value = parseJson(text);
      return isRow(value) ? value : { value };
    } catch (error) {
      return new Rejection(`invalid JSON: ${describeError(error)}`);
    }
  },
  compile: (kernel, slots) => keyScanner(kernel, slots, 'scanJson'),
  unescape: (text) => JSON.parse(`"${text}"`),
};
