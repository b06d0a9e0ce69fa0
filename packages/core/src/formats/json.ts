import { describeError } from '../errors.ts';
import { parseJson } from '../parsing/json-value.ts';
import { buildKeyTree, capturingScanner } from '../parsing/key-tree.ts';
import { JSON_VARIANTS, USUAL_KEYS } from '../parsing/usual-keys.ts';
import { isRow } from '../value.ts';
import { type FormatKind, type Parsed, Rejection } from './format.ts';

/** A document that is no object becomes the key `value`. */
function parse(text: string): Parsed {
  try {
    const value = parseJson(text);
    return isRow(value) ? value : { value };
  } catch (error) {
    return new Rejection(`invalid JSON: ${describeError(error)}`);
  }
}

const unescapeJson = (text: string): string => JSON.parse(`"${text}"`);

export const ndjson: FormatKind = {
  name: 'ndjson',
  description: 'JSON lines: pino, bunyan, winston, zap, logrus, Serilog, ECS, Caddy, Traefik, nginx, journald',
  propose({ text, lines, isNamed }) {
    // A line of digits is a JSON document too, but no sign of a JSON log.
    if (!isNamed && !lines.some((line) => /^\s*[{[]/.test(line))) return undefined;
    const compact = text.replace(/(?<=[":{]) (?=[":{])/g, '');
    return {
      variant: Object.keys(JSON_VARIANTS).find((name) =>
        JSON_VARIANTS[name].signs.some((sign) => compact.includes(sign)),
      ),
    };
  },
  build: ({ variant }) => ({
    keys: 'any',
    fields: { ...USUAL_KEYS, ...(variant && JSON_VARIANTS[variant].fields) },
    parse,
    compile: (kernel, slots) =>
      capturingScanner(kernel, slots, 'scanJson', kernel.call.createShapes(buildKeyTree(kernel, slots).root)),
    unescape: unescapeJson,
    ownRows: 'json',
  }),
};

/** Its items reach the parser as lines; see input/fold-json.ts. */
export const jsonArray: FormatKind = {
  ...ndjson,
  name: 'json-array',
  description: 'one large JSON array, or pretty-printed objects one after another',
  build: (spec, buildInner) => ({ ...ndjson.build(spec, buildInner), foldsLines: true }),
};
