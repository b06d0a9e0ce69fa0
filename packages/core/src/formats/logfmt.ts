import { findUnescaped, unescapeText } from '../parsing/escapes.ts';
import { buildKeyTree, capturingScanner } from '../parsing/key-tree.ts';
import { USUAL_KEYS } from '../parsing/usual-keys.ts';
import { type Row, setKey } from '../value.ts';
import { type FormatKind, type Parsed, Rejection, rejectAt } from './format.ts';

const KEY = /[ \t]*([^ \t=]*)(=?)/y;
const BARE_VALUE = /[^ \t]*/y;

function parse(text: string): Parsed {
  const record: Row = {};
  let pairs = 0;
  let flags = 0;
  for (let at = 0; at < text.length; ) {
    KEY.lastIndex = at;
    const [, key, equals] = KEY.exec(text) ?? [];
    at = KEY.lastIndex;
    if (!key && equals) return rejectAt(text, at - 1, 'a key');
    if (!key) break;
    if (!equals) {
      setKey(record, key, true);
      flags++;
    } else if (text[at] === '"') {
      const end = findUnescaped(text, '"', at + 1);
      if (end === -1) return rejectAt(text, text.length, `a closing quote for ${key.slice(0, 60)}`);
      setKey(record, key, unescapeText(text.slice(at + 1, end)));
      at = end + 1;
    } else {
      BARE_VALUE.lastIndex = at;
      setKey(record, key, BARE_VALUE.exec(text)?.[0] || null);
      at = BARE_VALUE.lastIndex;
    }
    if (equals) pairs++;
  }
  // A key alone means true, but prose is not a list of those.
  return pairs > flags ? record : new Rejection('expected key=value pairs, found mostly plain words');
}

export const logfmt: FormatKind = {
  name: 'logfmt',
  description: 'key=value pairs',
  propose: ({ lines, isNamed }) =>
    isNamed || lines.some((line) => /^[\w.@-]+=/.test(line) && !/^[A-Z_]+=\S*$/.test(line)) ? {} : undefined,
  build: () => ({
    keys: 'any',
    fields: USUAL_KEYS,
    parse,
    compile: (kernel, slots) => capturingScanner(kernel, slots, 'scanLogfmt', buildKeyTree(kernel, slots).root),
    unescape: unescapeText,
    ownRows: 'keys',
  }),
};
