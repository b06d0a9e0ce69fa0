// The values of servers' logs: numbers that may be a dash, text with backslash escapes, and request lines.

import type { Value } from '../../base/value.ts';
import * as layout from '../../kernel/layout.ts';
import { prefixOf } from '../../kernel/steps.ts';
import { block, get, jump, set } from '../../kernel/wasm.ts';
import { findUnescaped, unescapeText } from '../escapes.ts';
import { PRINTABLE, setOf, setOfFirst } from './char-class.ts';
import { type Element, exactly, field, not, sequence, type Token } from './elements.ts';
import { emitFixed, findStop } from './emit-text.ts';
import { AT } from './frame.ts';
import type { Match } from './match.ts';

/** Where a sticky pattern ends if it fits at `start`, or -1. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

const NUMBER_STARTS = setOf(/[\d-]/);

/** `usual` is a quick way through most whole numbers. */
function number(
  reader: 'readStatus' | 'readCount' | 'readDecimal',
  expected: string,
  pattern: RegExp,
  toValue: (text: string) => Value,
  usual?: Element,
): Token {
  return {
    kind: 'token',
    expected,
    starts: NUMBER_STARTS,
    read(match, start, key) {
      const end = endOfMatch(pattern, match.text, start);
      const text = match.text.slice(start, end);
      if (end !== -1) match.keep(key, text === '-' ? null : toValue(text));
      return end;
    },
    emit(writer, misfit, key, codeOf) {
      const column = writer.captures.column(key);
      const any = writer.read(reader, { flags: layout.DASH_IS_NULL, columns: [column] }, misfit);
      if (!usual) return any;
      const [start, done, unusual] = [writer.frame.local(), {}, {}];
      const keep = writer.frame.keep(column, start, AT, null, layout.LITERAL);
      return block(
        done,
        set(start, get(AT)),
        block(unusual, codeOf(usual, unusual), keep, jump(done)),
        set(AT, get(start)),
        any,
      );
    },
  };
}

const toInteger = (digits: string) => (Number.isSafeInteger(Number(digits)) ? Number(digits) : digits);
const USUAL_STATUS = sequence(exactly(1, /[1-9]/), exactly(2, /\d/), not(exactly(1, /\d/)));

export const STATUS = number('readStatus', 'a status of three digits', /\d{3}(?!\d)|-/y, Number, USUAL_STATUS);
export const COUNT = number('readCount', 'a whole number', /\d+|-/y, toInteger);
/** Its value stays text, as it was written. */
export const DECIMAL = number('readDecimal', 'a number', /-?\d+(?:\.\d+)?|-/y, String);

interface TextOptions {
  /** Only for a quote. */
  takesCloser?: boolean;
  /** Whether the record may end first: servers and relays cut long lines. */
  mayBeCut?: boolean;
  /** For nginx's upstream variables, which become lists such as `a, b : c` when it retries. The closer starts with a space. */
  isList?: boolean;
}

const LIST_GAP = ' : ';

function findCloser(text: string, closer: string, start: number, isList: boolean): number {
  let end = closer ? findUnescaped(text, closer, start) : -1;
  while (isList && end !== -1 && (text[end - 1] === ',' || text.startsWith(LIST_GAP, end)))
    end = findUnescaped(text, closer, text[end - 1] === ',' ? end + 1 : end + LIST_GAP.length);
  return end;
}

/** As much of a closer as a prefix can hold. */
function headOf(closer: string): string {
  let head = '';
  for (const character of closer.split(/[\r\n]/, 1)[0]) {
    if (Buffer.byteLength(head + character) > layout.MAX_PREFIX_BYTES) break;
    head += character;
  }
  return head;
}

/** Text up to a closer that no backslash escapes, or with none to the end of the record. A dash is no value. */
export function until(wholeCloser: string, options: TextOptions = {}): Token {
  const closer = headOf(wholeCloser);
  const { takesCloser = false, mayBeCut = closer === '', isList = false } = options;
  return {
    kind: 'token',
    expected: takesCloser ? 'a closing quote' : `text and then ${JSON.stringify(wholeCloser)}`,
    alwaysFits: mayBeCut,
    read(match, start, key) {
      const end = findCloser(match.text, closer, start, isList);
      if (end === -1 && !mayBeCut) return -1;
      const text = match.text.slice(start, end === -1 ? undefined : end);
      match.keep(key, text === '-' ? null : unescapeText(text));
      return end === -1 ? match.text.length : end + Number(takesCloser);
    },
    emit(writer, misfit, key) {
      const prefix = prefixOf(closer);
      const column = writer.captures.column(key);
      const flags =
        (takesCloser ? layout.TAKES_CLOSER : 0) | (mayBeCut ? layout.MAY_BE_CUT : 0) | (isList ? layout.IS_LIST : 0);
      const any = writer.read(
        takesCloser ? 'readQuoted' : 'readText',
        { prefix, flags: flags | layout.DASH_IS_NULL, stop: prefix[0]?.[0], columns: [column] },
        misfit,
      );
      writer.usesStops ||= closer.startsWith('"');
      if (isList || !/^[ !#-[\]-~]/.test(closer)) return any;

      // Mostly the first byte that is not plain text is the closer's.
      const [start, end, done, unusual] = [writer.frame.local(), writer.frame.local(), {}, {}];
      const plain = findStop(writer, PRINTABLE & ~setOfFirst(closer) & ~setOfFirst('\\'), end);
      const closes = [set(start, get(AT)), set(AT, get(end)), emitFixed(writer, prefix, unusual), set(AT, get(end))];
      return block(
        done,
        block(unusual, plain, closes, writer.frame.keep(column, start, AT, '-'), jump(done)),
        set(AT, get(start)),
        any,
      );
    },
  };
}

/** The inside of quotes, and the closing one. */
export const QUOTED = until('"', { takesCloser: true });
export const QUOTED_OR_CUT = until('"', { takesCloser: true, mayBeCut: true });

/** What a request line is split into. */
export const REQUEST_KEYS = ['method', 'url', 'protocol'];

function keepRequest(match: Match, request: string, decode: (text: string) => string): void {
  const method = /^[A-Z][A-Z_-]*(?= .)/s.exec(request)?.[0];
  const target = method ? request.slice(method.length + 1) : '';
  const lastSpace = target.lastIndexOf(' ');
  const hasProtocol = lastSpace > 0 && /^[A-Z]+\//.test(target.slice(lastSpace + 1));
  match.keep('method', method ?? null);
  match.keep('url', method ? decode(hasProtocol ? target.slice(0, lastSpace) : target) : null);
  match.keep('protocol', hasProtocol ? decode(target.slice(lastSpace + 1)) : null);
}

const AFTER_REQUEST = ' \t|,;';

/** Old servers left quotes in a URL unescaped. One after `] ` opens the request of a second, glued line. */
function findRequestEnd(text: string, closer: string, followers: string, start: number): number {
  let end = findUnescaped(text, closer, start);
  while (closer === '"' && end !== -1 && end + 1 < text.length && !followers.includes(text[end + 1]))
    end = text.startsWith('] ', end - 2) ? -1 : findUnescaped(text, closer, end + 1);
  return end;
}

function request(
  closer: string,
  followers: string,
  flags: number,
  findEnd: (text: string, start: number) => number,
): Element {
  const decode = flags & layout.UNESCAPED ? String : unescapeText;
  return field('request', {
    kind: 'token',
    expected: `a request and its closing ${closer === '"' ? 'quote' : JSON.stringify(closer)}`,
    keys: REQUEST_KEYS,
    alwaysFits: (flags & layout.MAY_BE_CUT) !== 0,
    read(match, start) {
      const end = findEnd(match.text, start);
      if (end === -1) return -1;
      keepRequest(match, match.text.slice(start, end), decode);
      return Math.min(end + 1, match.text.length);
    },
    emit(writer, misfit) {
      writer.usesStops ||= closer === '"';
      const columns = REQUEST_KEYS.map((key) => writer.captures.column(key));
      // No text has a NUL, so a closer that is not one byte leaves each record to the reference parser.
      const stop = /[\t -~]/.test(closer) ? closer.charCodeAt(0) : 0;
      const chars = writer.chars([...followers].reduce((all, follower) => all | setOfFirst(follower), 0n));
      return writer.read('readRequest', { flags, stop, chars, columns }, misfit);
    },
  });
}

/** A request line, and the first character of the text after it. What a scanner or a timed-out client sent still counts. */
export function requestClosedBy(after: string): Element {
  const [closer, next] = [after[0], after.slice(1, 2)];
  const followers = AFTER_REQUEST + (/[!-~]/.test(next) ? next : '');
  return request(closer, followers, 0, (text, start) => findRequestEnd(text, closer, followers, start));
}

export const REQUEST = requestClosedBy('"');

/** For writers that put neither a quote nor an escape in a request, and may cut the line inside it. */
export const REQUEST_OR_CUT = request('"', AFTER_REQUEST, layout.UNESCAPED | layout.MAY_BE_CUT, (text, start) =>
  text.includes('"', start) ? text.indexOf('"', start) : text.length,
);
