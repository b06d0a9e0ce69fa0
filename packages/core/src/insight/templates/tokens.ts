// A pattern as a list of tokens. What differs between two values, such as their brackets and units, is not in it.
import { entryOf } from '../../base/collections.ts';
import { MASK } from '../../formats/fields/pattern.ts';
import { DOUBTFUL, kindOf, NAME, type WordKind } from './word-kinds.ts';

/** A word and the gap before it. A pattern's last token has only a gap. */
export interface Token {
  id: number;
  /** Spaces and punctuation, or just MASK if there is a value among them. */
  gap: string;
  word: string;
  kind: WordKind;
  /** The same word after a value, once that has been asked for. */
  afterValue: Token | undefined;
}

/** Any character beyond Latin-1's signs counts, which is quicker than `\p{L}` and never parts a surrogate pair. */
export const isLetter = (code: number) =>
  ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || code === 0x5f || code >= 0xc0;

/** The route of a request line is one word. Every other path has been masked. */
const TOKEN = / \/[A-Za-z_<][^ "]*|[^A-Za-z_\xc0-\uffff]*[A-Za-z_\xc0-\uffff]+(?:[.$'-][A-Za-z_\xc0-\uffff]+)*|.+/gs;
const WORD = /[A-Za-z_\xc0-\uffff]|^ \/</;
const ROUTE_START = /^ \/[A-Za-z_<]/;
const UNIT = /^(?:[nuµm]?s|(?:milli|micro|nano)?sec(?:ond)?s?|msecs?|min(?:ute)?s?|hours?|days?|bytes?)$/i;

export class Vocabulary {
  /** The id of the next token. */
  size = 0;
  /** Null for a value's unit. */
  readonly #byText = new Map<string, Token | null>();
  readonly #afterValues = new Map<string, Token>();

  read(pattern: string): Token[] {
    const tokens: Token[] = [];
    const texts: string[] = pattern.match(TOKEN) ?? [];
    if (texts.length === 0 || WORD.test(texts[texts.length - 1])) texts.push('');
    let followsUnit = false;
    for (const text of texts) {
      const token = this.#tokenOf(text);
      if (token) tokens.push(followsUnit ? this.afterValue(token) : token);
      followsUnit = !token;
    }
    return tokens;
  }

  /** The tokens with a value in place of the words at some places. */
  masking(tokens: Token[], places: number[]): Token[] {
    const kept: Token[] = [];
    for (let place = 0; place < tokens.length; place++)
      if (!places.includes(place))
        kept.push(places.includes(place - 1) ? this.afterValue(tokens[place]) : tokens[place]);
    return kept;
  }

  afterValue(token: Token): Token {
    token.afterValue ??= this.#wordAfterValue(token.word);
    return token.afterValue;
  }

  #tokenOf(text: string): Token | null {
    let token = this.#byText.get(text);
    if (token === undefined) {
      token = this.#parse(text);
      this.#byText.set(text, token);
    }
    return token;
  }

  #parse(text: string): Token | null {
    let start = 0;
    if (ROUTE_START.test(text)) start = 1;
    else while (start < text.length && !isLetter(text.charCodeAt(start))) start++;
    const [gap, word] = [text.slice(0, start), text.slice(start)];
    if (!gap.includes(MASK)) return this.#create(gap, word);
    return gap.endsWith(`${MASK} `) && UNIT.test(word) ? null : this.#wordAfterValue(word);
  }

  #wordAfterValue(word: string): Token {
    return entryOf(this.#afterValues, word, () => this.#create(MASK, word));
  }

  #create(gap: string, word: string): Token {
    return { id: this.size++, gap, word, kind: kindOf(word), afterValue: undefined };
  }
}

export const touchesValue = (tokens: Token[], place: number) =>
  tokens[place].gap === MASK || tokens[place + 1].gap === MASK;

/** A word beside a value is mostly its label or its unit, unless it stands in brackets. */
export function kindAt(tokens: Token[], place: number): WordKind {
  const { kind } = tokens[place];
  const next = tokens[place + 1].gap[0];
  if (kind !== NAME || next === ')' || next === ']') return kind;
  return next === '=' || touchesValue(tokens, place) ? DOUBTFUL : kind;
}
