import { type Row, setKey } from '../../base/value.ts';
import { findUnescaped, unescapeText } from '../escapes.ts';
import { type Parsed, Rejection, rejectAt } from '../parsed.ts';
import { restOfRecord } from './records.ts';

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

/** `key=value key="quoted value"`, to the end of the record. Its keys are fields. */
export const PAIRS = restOfRecord('key=value pairs', 'any', parse, {
  emit(writer, misfit) {
    writer.usesStops = true;
    return writer.read('readPairs', { data: writer.captures.keyTree() }, misfit);
  },
});
