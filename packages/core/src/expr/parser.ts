// The one parser of filters, keys, aggregates and alerts. A test is an expression too, whose value is true or false.
import { entryOf } from '../base/collections.ts';
import { MAX_EXPRESSION_DEPTH } from '../base/limits.ts';
import { nearMiss } from '../base/suggest.ts';
import { toNumber } from '../base/value.ts';
import { LOGGED_FIELDS } from '../formats/fields/sources.ts';
import { aggregateKindOf, isCounting } from './aggregate-names.ts';
import { butNotNull, type Compared, type Comparison, compare, parseAmount, type Word } from './comparisons.ts';
import type { Condition, Expression } from './condition.ts';
import { isSetting } from './functions/definition.ts';
import { CALLABLE_NAMES, faultOfCall, functionNamed, parameterAt, unknownFunction } from './functions/index.ts';
import { Lexer } from './lexer.ts';
import { looksLikeSubnet } from './subnet.ts';

const FIELD = /(?!(?:and|or)\s)[^\s()=!<>~,'"`]+/iy;
const VALUE = /(?!(?:and|or)\s+\S+\s*(?:[=!<>~]))[^\s(),'"`=!<>~][^\s(),]*/iy;
const OPERATOR = /==?|!=|<>|<=?|>=?|!?~/y;
const TEST_WORD = /(?:is|not|contains|in)(?=[\s()'"]|$)/iy;
const CALL = /([A-Za-z]\w*(?:\.\d+)?)( *)\(/y;
/** Such as `cs(Host)`. */
const BRACKETED_NAME = /[^\s()=!<>~,'"`]+\(([^\s()'"`,=<>]*)\)/y;
/** An aggregate's field needs no quotes, as in `sum(unit price)`. */
const SPACED_NAME = /(?:(?!(?:[-+*/]|is|not|in|contains|and|or)[\s)]|[-+*/])[^\s()=!<>~,'"`]+ *){2,20}(?=\))/iy;
const CONSTANTS: Record<string, boolean | null> = { null: null, true: true, false: false };
const OPERATOR_LIST = 'an operator (= != < <= > >= ~ !~ contains, in, is)';

export interface ParseOptions {
  /** What a name that the user has defined stands for. */
  definitionOf?(name: string): Expression | undefined;
  /** Gives the members of `in @path`. Without it, a filter cannot name a file. */
  readList?(path: string): Word[];
}

/** Whether a call of this unknown function is more likely a slip than the name of a field. */
export function isMisspeltCall(name: string, argument: string): boolean {
  return nearMiss(name, CALLABLE_NAMES) !== undefined || LOGGED_FIELDS.includes(argument);
}

export class Parser {
  /** Each call, and each bare word that is a constant, as it was written. */
  readonly sources = new Map<Expression, string>();
  readonly #lexer: Lexer;
  readonly #options: ParseOptions;
  readonly #likenesses = new Map<string, string>();
  #depth = 0;
  #operators = 0;

  constructor(source: string, name: string, options: ParseOptions = {}) {
    this.#lexer = new Lexer(source, name);
    this.#options = options;
  }

  condition(): Condition {
    const condition = this.#asCondition(this.#or());
    if (!this.#lexer.take(/$/y)) this.#lexer.expected('"and", "or" or the end (text with spaces needs quotes)');
    return condition;
  }

  /** A word alone is a field, unless `mayBeConstant`. */
  expression(mayBeConstant = false): Expression {
    const expression = this.#or();
    if (!this.#lexer.take(/$/y)) this.#lexer.expected('an operator or the end (a name with spaces needs `backticks`)');
    return mayBeConstant ? expression : this.#asField(expression);
  }

  /** Call it right after the expression, where an operator is missing if it is no test. */
  #asCondition(expression: Expression): Condition {
    return 'condition' in expression ? expression.condition : this.#lexer.expected(OPERATOR_LIST);
  }

  /** Where a constant would make no sense, quoted text or a number names a field. */
  #asField(expression: Expression): Expression {
    return 'value' in expression ? { field: this.sources.get(expression) ?? String(expression.value) } : expression;
  }

  #nested<Parsed>(parse: () => Parsed): Parsed {
    if (++this.#depth > MAX_EXPRESSION_DEPTH)
      this.#lexer.expected(`no more than the limit of ${MAX_EXPRESSION_DEPTH} nested brackets`);
    const parsed = parse();
    this.#depth--;
    return parsed;
  }

  #joined(word: 'and' | 'or', parse: () => Expression): Expression {
    const first = parse();
    if (!('condition' in first)) return first;
    const parts = [first.condition];
    while (this.#lexer.keyword(word)) parts.push(this.#asCondition(parse()));
    return parts.length === 1 ? first : { condition: word === 'or' ? { or: parts } : { and: parts } };
  }

  #or(): Expression {
    return this.#joined('or', () => this.#joined('and', () => this.#nested(() => this.#negation())));
  }

  #negation(): Expression {
    if (this.#lexer.keyword('not'))
      return { condition: { not: this.#asCondition(this.#nested(() => this.#negation())) } };
    const left = this.#chain(/[-+]/y, () => this.#chain(/[*/]/y, () => this.#operand()));
    const isTested = !('condition' in left) && (this.#lexer.peek(OPERATOR) || this.#lexer.peek(TEST_WORD));
    return isTested ? { condition: this.#test(this.#compared(this.#asField(left))) } : left;
  }

  /** A word takes in any operator that touches it, which is why those need spaces. */
  #chain(operators: RegExp, parse: () => Expression): Expression {
    const asNumber = (one: Expression) => ('value' in one && typeof one.value === 'string' ? this.#asField(one) : one);
    let left = parse();
    for (let call = this.#lexer.take(operators)?.[0]; call; call = this.#lexer.take(operators)?.[0]) {
      if (++this.#operators > MAX_EXPRESSION_DEPTH)
        this.#lexer.expected(`no more than the limit of ${MAX_EXPRESSION_DEPTH} operators`);
      left = { call, args: [asNumber(left), asNumber(parse())] };
    }
    return left;
  }

  #operand(): Expression {
    const lexer = this.#lexer;
    if (lexer.take(/\(/y)) {
      const inside = this.#or();
      if (!lexer.take(/\)/y)) lexer.expected('condition' in inside ? '"and", "or" or ")"' : `${OPERATOR_LIST} or ")"`);
      return inside;
    }
    const [, name = '', gap] = lexer.peek(CALL) ?? [];
    if (aggregateKindOf(name) || (functionNamed(name.toLowerCase()) && !gap)) return this.#call();
    const bracketed = lexer.peek(BRACKETED_NAME);
    if (name && !gap && (!bracketed || isMisspeltCall(name, bracketed[1])))
      lexer.fail(unknownFunction(name), lexer.place);
    if (bracketed) return { field: lexer.word(BRACKETED_NAME, 'a field').text };

    const isName = lexer.peek(/`/y);
    const { text, isQuoted } = lexer.word(FIELD, 'a field');
    if (isQuoted) return isName ? { field: text } : { value: text };
    const number = Number.isNaN(toNumber(text)) ? parseAmount(text) : toNumber(text);
    const value = Object.hasOwn(CONSTANTS, text) ? CONSTANTS[text] : number;
    if (value === undefined) return { field: text };
    const constant = { value };
    this.sources.set(constant, text);
    return constant;
  }

  #call(): Expression {
    const lexer = this.#lexer;
    const start = lexer.place;
    const call = lexer.take(CALL)?.[1].toLowerCase() ?? '';
    const definition = functionNamed(call);
    const [args, places]: [Expression[], number[]] = [[], []];
    if (!lexer.peek(/\)/y) && !(call === 'count' && lexer.take(/\*\s*(?=\))/y))) {
      do {
        places.push(lexer.place);
        const spaced = definition ? undefined : lexer.take(SPACED_NAME)?.[0].trim();
        const argument = spaced === undefined ? this.#or() : { field: spaced };
        const parameter = definition && parameterAt(definition, args.length);
        args.push(
          parameter && (isSetting(parameter) || parameter.kind === 'value') ? argument : this.#asField(argument),
        );
      } while (lexer.take(/,/y));
    }
    const end = lexer.place;
    if (!lexer.take(/\)/y)) lexer.expected('"," or ")"');
    const fault = faultOfCall(call, args);
    if (fault) lexer.fail(fault.reason, places[fault.argument ?? -1] ?? end);
    const expression = { call, args };
    this.sources.set(expression, lexer.since(start));
    return expression;
  }

  /** The standard field whose kind of value an expression has, as far as its text shows. */
  #likenessOf(expression: Expression): string {
    if ('field' in expression) {
      const defined = this.#options.definitionOf?.(expression.field);
      return defined && 'call' in defined
        ? entryOf(this.#likenesses, expression.field, () => this.#nested(() => this.#likenessOf(defined)))
        : expression.field;
    }
    if (!('call' in expression)) return '';
    const { call, args = [] } = expression;
    const likes = args.slice(Number(call === 'if')).map((argument) => this.#likenessOf(argument));
    if (call === '+' || call === '-')
      return likes.filter((like) => like === 'time').length === 1 && (call === '+' || likes[0] === 'time')
        ? 'time'
        : '';
    const keepsKind = call === 'if' || call === 'coalesce' || (aggregateKindOf(call) && !isCounting(`${call}(f)`));
    return call === 'time' ? call : keepsKind ? (likes[0] ?? '') : '';
  }

  #compared(left: Expression): Compared {
    return { subject: 'field' in left ? { field: left.field } : { expression: left }, like: this.#likenessOf(left) };
  }

  #value(): Word {
    const start = this.#lexer.place;
    const word = this.#lexer.word(VALUE, 'a value');
    if (!word.isQuoted && /^null$/i.test(word.text))
      this.#lexer.expected('a value (to test for null, write "is null" or "is not null")', start);
    return word;
  }

  #test(left: Compared): Condition {
    const [lexer, { subject }] = [this.#lexer, left];
    const operator = lexer.take(OPERATOR)?.[0];
    if (operator === '~' || operator === '!~') return { ...subject, op: operator, value: this.#value().text };
    if (operator)
      return compare(
        left,
        operator === '==' ? '=' : operator === '<>' ? '!=' : (operator as Comparison),
        this.#value(),
      );
    if (lexer.keyword('is')) {
      const op = lexer.keyword('not') ? 'is not null' : 'is null';
      return lexer.keyword('null') ? { ...subject, op } : lexer.expected('"null" or "not null"');
    }
    const isNegated = lexer.keyword('not');
    let condition: Condition;
    if (lexer.keyword('contains')) condition = { ...subject, op: 'contains', value: this.#value().text };
    else if (lexer.keyword('in')) condition = this.#members(left);
    else return lexer.expected('"in" or "contains"');
    return isNegated ? butNotNull(subject, condition) : condition;
  }

  #members(left: Compared): Condition {
    const lexer = this.#lexer;
    const member = (word: Word): Condition =>
      looksLikeSubnet(word.text) ? { ...left.subject, op: 'in subnet', value: word.text } : compare(left, '=', word);
    if (lexer.take(/@/y)) {
      const { readList } = this.#options;
      if (!readList)
        return lexer.expected(
          'a list in brackets (only --where in the command reads one from a file)',
          lexer.place - 1,
        );
      return { or: readList(lexer.word(VALUE, 'the name of a file').text).map(member) };
    }
    if (!lexer.take(/\(/y)) {
      const start = lexer.place;
      const expected = 'a list in brackets, or a subnet such as 10.0.0.0/8';
      const word = lexer.word(VALUE, expected);
      return looksLikeSubnet(word.text) ? member(word) : lexer.expected(expected, start);
    }
    const or = [member(this.#value())];
    while (lexer.take(/,/y)) or.push(member(this.#value()));
    return lexer.take(/\)/y) ? { or } : lexer.expected('"," or ")"');
  }
}

export function parseWhere(source: string, options?: ParseOptions): Condition {
  return new Parser(source, 'the filter', options).condition();
}
