// The `key=value` pairs and JSON objects inside free text. The kernel's side is assembly/embedded.ts.
import { type Row, setKey, type Value } from '../../base/value.ts';
import { findUnescaped, unescapeText } from '../escapes.ts';
import { endOfValue, parseJson } from '../json-value.ts';

const KEY_CHARACTER = /[\w.@-]/;
const KEY_START = /[A-Za-z_@]/;
/** Not `?`, `&` or `/`, which would make a URL's parameters fields. */
const BEFORE_KEY = /[^!-\uffff]|[,;:|([{]/;
const OBJECT_START = /\{[\t\n\r ]*"/y;
const NEXT_PAIR = /[\w.@-]+=/y;

function fitsAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

class EmbeddedReader {
  readonly row: Row = {};
  // After one object or bracket that does not close, no other is tried. That keeps the time linear.
  #triesObjects = true;
  #triesBrackets = true;

  constructor(readonly text: string) {
    const marks = /[={]/g;
    for (let floor = 0; marks.test(text); marks.lastIndex = floor) {
      const at = marks.lastIndex - 1;
      floor = (text[at] === '=' ? this.#readPair(floor, at) : this.#readObject(at)) ?? at + 1;
    }
  }

  #keep(key: string, value: Value): void {
    if (!Object.hasOwn(this.row, key)) setKey(this.row, key, value);
  }

  #objectAt(start: number): { object: Row; end: number } | undefined {
    if (!this.#triesObjects || !fitsAt(OBJECT_START, this.text, start)) return undefined;
    const end = endOfValue(this.text, start);
    try {
      return { object: parseJson(this.text.slice(start, Math.max(start, end))) as Row, end };
    } catch {
      this.#triesObjects = false;
      return undefined;
    }
  }

  #readObject(start: number): number | undefined {
    const { object = {}, end } = this.#objectAt(start) ?? {};
    for (const key of Object.keys(object)) this.#keep(key, object[key]);
    return end;
  }

  #readPair(floor: number, equals: number): number | undefined {
    const { text } = this;
    let start = equals;
    while (start > floor && KEY_CHARACTER.test(text[start - 1])) start--;
    if (!KEY_START.test(text[start]) || (start > 0 && !BEFORE_KEY.test(text[start - 1]))) return undefined;
    if (text[equals + 1] === '=') return undefined;
    const [key, value] = [text.slice(start, equals), equals + 1];
    const quote = text[value] === '"' || text[value] === "'" ? findUnescaped(text, text[value], value + 1) : -1;
    if (quote !== -1) {
      this.#keep(key, unescapeText(text.slice(value + 1, quote)));
      return quote + 1;
    }
    const end = this.#objectAt(value)?.end ?? this.#endOfBareValue(value);
    if (end > value) this.#keep(key, text.slice(value, end));
    return end;
  }

  /** It keeps what its own brackets hold, and loses the punctuation of the text around it. */
  #endOfBareValue(start: number): number {
    const { text } = this;
    let hasEquals = false;
    for (let at = start; at < text.length; at++) {
      const character = text[at];
      if (character <= ' ' || ')]}'.includes(character)) return at;
      hasEquals ||= character === '=';
      if ('([{'.includes(character)) at = this.#closerOf(at);
      else if (',;|'.includes(character)) {
        // `dn=cn=ann,dc=shop` is one pair, and `a=1,b=2` is two.
        if ((text[at + 1] ?? ' ') <= ' ' || (!hasEquals && fitsAt(NEXT_PAIR, text, at + 1))) return at;
      }
    }
    return text.length;
  }

  /** The opener's own place if it does not close on its line. */
  #closerOf(opener: number): number {
    const { text } = this;
    for (let at = opener, depth = 0; this.#triesBrackets && at < text.length && text[at] !== '\n'; at++) {
      if ('([{'.includes(text[at])) depth++;
      else if (')]}'.includes(text[at]) && --depth === 0) return at;
    }
    this.#triesBrackets = false;
    return opener;
  }
}

/** Of two values under one key, the first wins. A pair with no value is passed over. */
export function parseEmbedded(text: string): Row {
  return new EmbeddedReader(text).row;
}
