// A pattern as a list of tokens. What differs between two values, such as their brackets and units, is not in it.
import { MASK } from '../../formats/fields/pattern.ts';
import { Texts } from './texts.ts';
import { DOUBTFUL, kindOf, NAME, UNITS, type WordKind } from './word-kinds.ts';
import { endOfWord, startOfWord } from './words.ts';

/**
 * A word and the gap before it, or at a pattern's end only a gap. It is twice the id of that text. If the gap has a mask,
 * the text is the word alone, and 1 is added.
 */
export type Token = number;

const [EQUALS, ROUND_BRACKET, SQUARE_BRACKET] = [0x3d, 0x29, 0x5d];

/** Only a record's own `pattern` can be longer. It is one token, which joins nothing. */
const MAX_CHARACTERS = 2000;

export const followsValue = (token: Token) => (token & 1) === 1;

export const touchesValue = (tokens: Token[], place: number) =>
  followsValue(tokens[place]) || followsValue(tokens[place + 1]);

export class Vocabulary {
  readonly #texts = new Texts();
  /** The units have the first ids. */
  readonly #lastUnit: number;
  /** These two are by the id of a text. */
  readonly #kinds: (WordKind | undefined)[] = [];
  readonly #wordIds: number[] = [];

  constructor() {
    for (const unit of UNITS.split(/\s+/)) this.#texts.intern(unit, 0, unit.length);
    this.#lastUnit = this.#texts.size;
  }

  /** Above every token so far. */
  get size(): number {
    return 2 * (this.#texts.size + 1);
  }

  read(pattern: string): Token[] {
    if (pattern.length > MAX_CHARACTERS) return [2 * this.#texts.intern(pattern, 0, pattern.length)];
    const tokens: Token[] = [];
    let followsUnit = false;
    let mask = pattern.indexOf(MASK);
    for (let at = 0, isLast = false; !isLast; ) {
      const start = startOfWord(pattern, at);
      const end = endOfWord(pattern, start);
      if (mask !== -1 && mask < at) mask = pattern.indexOf(MASK, at);
      const isAfterValue: boolean = followsUnit || (mask !== -1 && mask < start);
      const id = this.#texts.intern(pattern, isAfterValue ? start : at, end);
      followsUnit = isAfterValue && id <= this.#lastUnit && pattern.endsWith(`${MASK} `, start);
      if (!followsUnit) tokens.push(2 * id + (isAfterValue ? 1 : 0));
      isLast = start === end;
      at = end;
    }
    return tokens;
  }

  afterValue(token: Token): Token {
    if (followsValue(token)) return token;
    const id = token >> 1;
    while (this.#wordIds.length <= id) this.#wordIds.push(0);
    if (this.#wordIds[id] === 0) {
      const word = this.#wordOf(token);
      this.#wordIds[id] = this.#texts.intern(word, 0, word.length);
    }
    return 2 * this.#wordIds[id] + 1;
  }

  /** Without a gap that has a mask. */
  textOf(token: Token): string {
    return this.#texts.textOf(token >> 1);
  }

  kindOf(token: Token): WordKind {
    const id = token >> 1;
    while (this.#kinds.length <= id) this.#kinds.push(undefined);
    this.#kinds[id] ??= kindOf(this.#wordOf(token));
    return this.#kinds[id];
  }

  /** A word beside a value is mostly its label or its unit, unless it stands in brackets. */
  kindAt(tokens: Token[], place: number): WordKind {
    const kind = this.kindOf(tokens[place]);
    if (kind !== NAME) return kind;
    if (followsValue(tokens[place + 1])) return DOUBTFUL;
    const next = this.#texts.firstCodeOf(tokens[place + 1] >> 1);
    if (next === ROUND_BRACKET || next === SQUARE_BRACKET) return kind;
    return next === EQUALS || followsValue(tokens[place]) ? DOUBTFUL : kind;
  }

  #wordOf(token: Token): string {
    const text = this.textOf(token);
    return followsValue(token) ? text : text.slice(startOfWord(text, 0));
  }
}
