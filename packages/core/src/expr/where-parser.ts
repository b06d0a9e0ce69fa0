import { usageError } from '../base/errors.ts';
import { parseDuration, parseSize } from '../base/units.ts';
import { toNumber } from '../base/value.ts';
import { NUMERIC_FIELDS } from '../formats/fields/sources.ts';
import type { Condition } from './condition.ts';

type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

interface Word {
  text: string;
  isQuoted: boolean;
}

const MAX_NESTING = 100;
const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|`((?:[^`\\]|\\.)*)`/sy;
const FIELD = /(?!(?:and|or)\s)[^\s()=!<>~,'"`]+/iy;
const VALUE = /(?!(?:and|or)\s+\S+\s*(?:[=!<>~]))[^\s(),'"`=!<>~][^\s(),]*/iy;
const OPERATOR = /==?|!=|<>|<=?|>=?|!?~/y;
const SUBNET = /^(?:[\d.]+|[\da-f.]*:[\da-f:.]*)\/\d+$/i;

/** `5xx` is every status from 500 to 599. */
function compareWithClass(field: string, op: Comparison, hundreds: number): Condition {
  const [from, to] = [hundreds * 100, (hundreds + 1) * 100];
  if (op === '<' || op === '>=') return { field, op, value: from };
  if (op === '<=') return { field, op: '<', value: to };
  if (op === '>') return { field, op: '>=', value: to };
  return {
    and: [
      { field, op: '>=', value: from },
      { field, op: '<', value: to },
    ],
  };
}

const butNotNull = (field: string, not: Condition): Condition => ({ and: [{ field, op: 'is not null' }, { not }] });

/** Gives a bare word its meaning: a number, a status class, a duration, a size, or else text. */
function compare(field: string, op: Comparison, { text, isQuoted }: Word): Condition {
  const asText: Condition = { field, op, value: text };
  const isNumeric = NUMERIC_FIELDS.includes(field);
  if (field === 'time' || field === 'level' || (isQuoted && !isNumeric)) return asText;
  const number = toNumber(text);
  // A float cannot tell long identifiers apart.
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER && (op === '=' || op === '!=')) return asText;
  if (!Number.isNaN(number)) return { field, op, value: number };
  if (op === '!=') return butNotNull(field, compare(field, '=', { text, isQuoted }));

  const amount =
    field === 'bytes' ? parseSize(text) : (parseDuration(text) ?? (/b$/i.test(text) ? parseSize(text) : undefined));
  let meant: Condition | undefined = amount === undefined ? undefined : { field, op, value: amount };
  if (/^\dxx$/i.test(text)) meant = compareWithClass(field, op, Number(text[0]));
  if (!meant) return asText;
  // A log may hold the very word, as in eta=10m.
  return op === '=' && !isNumeric ? { or: [asText, meant] } : meant;
}

class Parser {
  #at = 0;
  #depth = 0;

  constructor(readonly source: string) {}

  parse(): Condition {
    const condition = this.#or();
    if (!this.#take(/$/y)) this.#fail('"and", "or" or the end (text with spaces needs quotes)');
    return condition;
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    while (/\s/.test(this.source.charAt(this.#at))) this.#at++;
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.source) ?? undefined;
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #keyword(word: string): boolean {
    return this.#take(new RegExp(`${word}(?=[\\s('"]|\\)|$)`, 'iy')) !== undefined;
  }

  #fail(expected: string, at = this.#at): never {
    const shown = this.source.replace(/\s/g, ' ');
    throw usageError(
      `Cannot read the filter: expected ${expected} at column ${at + 1}.\n  ${shown}\n  ${' '.repeat(at)}^`,
    );
  }

  #or(): Condition {
    const or = [this.#and()];
    while (this.#keyword('or')) or.push(this.#and());
    return or.length === 1 ? or[0] : { or };
  }

  #and(): Condition {
    const and = [this.#term()];
    while (this.#keyword('and')) and.push(this.#term());
    return and.length === 1 ? and[0] : { and };
  }

  #term(): Condition {
    if (++this.#depth > MAX_NESTING) this.#fail(`no more than the limit of ${MAX_NESTING} nested brackets`);
    let condition: Condition;
    if (this.#keyword('not')) condition = { not: this.#term() };
    else if (this.#take(/\(/y)) {
      condition = this.#or();
      if (!this.#take(/\)/y)) this.#fail('"and", "or" or ")"');
    } else condition = this.#test(this.#word(FIELD, 'a field').text);
    this.#depth--;
    return condition;
  }

  #word(bare: RegExp, expected: string): Word {
    const quoted = this.#take(QUOTED);
    // Other backslashes stay, for the sake of regular expressions.
    const unescaped = quoted?.[0]
      .slice(1, -1)
      .replace(/\\(.)/gs, (pair, next) => (next === quoted[0][0] ? next : pair));
    if (unescaped !== undefined) return { text: unescaped, isQuoted: true };
    if (this.#take(/['"`]/y)) this.#fail('a closing quote', this.source.length);
    return { text: this.#take(bare)?.[0] ?? this.#fail(expected), isQuoted: false };
  }

  #value(): Word {
    const word = this.#word(VALUE, 'a value');
    if (!word.isQuoted && /^null$/i.test(word.text)) {
      this.#fail('a value (to test for null, write "is null" or "is not null")', this.#at - word.text.length);
    }
    return word;
  }

  #test(field: string): Condition {
    const operator = this.#take(OPERATOR)?.[0];
    if (operator === '~' || operator === '!~') return { field, op: operator, value: this.#value().text };
    if (operator) {
      const op = operator === '==' ? '=' : operator === '<>' ? '!=' : (operator as Comparison);
      return compare(field, op, this.#value());
    }
    if (this.#keyword('is')) {
      const op = this.#keyword('not') ? 'is not null' : 'is null';
      return this.#keyword('null') ? { field, op } : this.#fail('"null" or "not null"');
    }
    const isNegated = this.#keyword('not');
    let condition: Condition;
    if (this.#keyword('contains')) condition = { field, op: 'contains', value: this.#value().text };
    else if (this.#keyword('in')) condition = this.#members(field);
    else this.#fail(isNegated ? '"in" or "contains"' : 'an operator (= != < <= > >= ~ !~ contains, in, is)');
    return isNegated ? butNotNull(field, condition) : condition;
  }

  #members(field: string): Condition {
    const member = (word: Word): Condition =>
      SUBNET.test(word.text) && /[.:]/.test(word.text)
        ? { field, op: 'in subnet', value: word.text }
        : compare(field, '=', word);
    if (!this.#take(/\(/y)) {
      const start = this.#at;
      const expected = 'a list in brackets, or a subnet such as 10.0.0.0/8';
      const word = this.#word(VALUE, expected);
      return SUBNET.test(word.text) ? member(word) : this.#fail(expected, start);
    }
    const or = [member(this.#value())];
    while (this.#take(/,/y)) or.push(member(this.#value()));
    return this.#take(/\)/y) ? { or } : this.#fail('"," or ")"');
  }
}

export function parseWhere(source: string): Condition {
  return new Parser(source).parse();
}
