import { usageError } from '../base/errors.ts';
import type { Word } from './comparisons.ts';

const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|`((?:[^`\\]|\\.)*)`/sy;
const BLANKS = /\s*/y;
/** Of a longer expression, an error shows this much on each side of its place. */
const SHOWN_CHARACTERS = 100;

/** A place in the text of an expression. What a word is depends on where it stands, so the parser asks for each. */
export class Lexer {
  #at = 0;

  constructor(
    readonly source: string,
    /** For messages, such as `the filter`. */
    readonly name: string,
  ) {}

  /** Where the next word starts. */
  get place(): number {
    BLANKS.lastIndex = this.#at;
    BLANKS.test(this.source);
    return BLANKS.lastIndex;
  }

  /** The text from a place to the end of the last word. */
  since(place: number): string {
    return this.source.slice(place, this.#at);
  }

  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.place;
    return pattern.exec(this.source) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  keyword(word: string): boolean {
    const { place, source } = this;
    const isThere =
      source.slice(place, place + word.length).toLowerCase() === word &&
      /^[\s()'"]?$/.test(source.charAt(place + word.length));
    if (isThere) this.#at = place + word.length;
    return isThere;
  }

  word(bare: RegExp, expected: string): Word {
    const quoted = this.take(QUOTED)?.[0];
    // Other backslashes stay, for the sake of regular expressions.
    const unescaped = quoted?.slice(1, -1).replace(/\\(.)/gs, (pair, next) => (next === quoted[0] ? next : pair));
    if (unescaped !== undefined) return { text: unescaped, isQuoted: true };
    if (this.take(/['"`]/y)) this.expected('a closing quote', this.source.length);
    return { text: this.take(bare)?.[0] ?? this.expected(expected), isQuoted: false };
  }

  expected(what: string, at = this.place): never {
    this.fail(`expected ${what} at column ${at + 1}.`, at);
  }

  fail(reason: string, at: number): never {
    const from = Math.max(0, at - SHOWN_CHARACTERS);
    const shown = this.source.slice(from, at + SHOWN_CHARACTERS).replace(/\s/g, ' ');
    throw usageError(`Cannot read ${this.name}: ${reason}\n  ${shown}\n  ${' '.repeat(at - from)}^`);
  }
}
