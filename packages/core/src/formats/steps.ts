// The kinds of value that a template reads: for each, its kernel step and its reference reader.
import * as layout from '../kernel/layout.ts';
import { readClfStamp, readIsoStamp, type StampReader } from '../time/stamp.ts';
import type { Row } from '../value.ts';
import { unescapeAccessText } from './escapes.ts';
import { findLevel } from './level-search.ts';

export interface StepKind {
  code: number;
  /** For messages: what a line must have here. */
  expected: string;
  /** The keys that it fills, if not just the step's own. */
  keys?: string[];
  /** Puts the value in `record` and returns its end, or undefined if the text does not fit. */
  read(text: string, start: number, record: Row, key: string): number | undefined;
}

const orNull = (text: string) => (text === '-' ? null : text);

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

function patternKind(
  code: number,
  expected: string,
  pattern: RegExp,
  toValue: (text: string) => Row[string],
): StepKind {
  return {
    code,
    expected,
    read(text, start, record, key) {
      const found = matchAt(pattern, text, start);
      if (found === undefined) return undefined;
      record[key] = found === '-' ? null : toValue(found);
      return start + found.length;
    },
  };
}

function stampKind(code: number, expected: string, readStamp: StampReader): StepKind {
  return {
    code,
    expected,
    read(text, start, record, key) {
      const stamp = readStamp(text, start);
      if (!stamp || Number.isNaN(stamp.time)) return undefined;
      record[key] = text.slice(start, stamp.end);
      return stamp.end;
    },
  };
}

/** The next quote that no backslash escapes, or -1. */
function closingQuote(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    if (text[at] === '"') return at;
    if (text[at] === '\\') at++;
  }
  return -1;
}

function toInteger(digits: string): number | string {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : digits;
}

export const NOTHING: StepKind = {
  code: layout.STEP_NOTHING,
  expected: 'nothing',
  keys: [],
  read: (_, start) => start,
};

export const WORD = patternKind(layout.STEP_WORD, 'a word', /[^ ]+/y, String);

/** A name that may hold spaces, up to the bracket that opens a time. */
export const NAME = patternKind(
  layout.STEP_WORD,
  'a name',
  /[^ ]+(?= \[)|(?!- )[^ "[]+(?: [^ "[]+){1,7}(?= \[)/y,
  unescapeAccessText,
);

export const STATUS = patternKind(layout.STEP_STATUS, 'a status of three digits', /\d{3}(?!\d)|-/y, Number);

export const COUNT = patternKind(layout.STEP_COUNT, 'a whole number', /\d+|-/y, toInteger);

export const CLF_TIME = stampKind(layout.STEP_CLF_TIME, 'a time like 04/Mar/2025:10:00:00 +0000', readClfStamp);

export const ISO_TIME = stampKind(layout.STEP_ISO_TIME, 'a time like 2025-03-04 10:00:00', readIsoStamp);

function quotedKind(mayBeCut: boolean): StepKind {
  return {
    code: layout.STEP_QUOTED,
    expected: 'a closing quote',
    read(text, start, record, key) {
      const quote = closingQuote(text, start);
      if (quote === -1 && !mayBeCut) return undefined;
      const found = orNull(text.slice(start, quote === -1 ? undefined : quote));
      record[key] = found && unescapeAccessText(found);
      return quote === -1 ? text.length : quote + 1;
    },
  };
}

/** Text up to a closing quote. The opening quote belongs to the step's literal. */
export const QUOTED = quotedKind(false);

/** The same, but the line may end first: servers and relays cut long lines. */
export const QUOTED_OR_CUT = quotedKind(true);

/** A quoted request line. What a scanner or a timed-out client sent is no request, but the line still counts. */
export const REQUEST: StepKind = {
  code: layout.STEP_REQUEST,
  expected: 'a request and its closing quote',
  keys: ['method', 'url', 'protocol'],
  read(text, start, record) {
    let quote = closingQuote(text, start);
    // Old servers left quotes in a URL unescaped. One after `] ` opens the request of a second, glued line.
    while (quote !== -1 && quote + 1 < text.length && text[quote + 1] !== ' ') {
      quote = text.startsWith('] ', quote - 2) ? -1 : closingQuote(text, quote + 1);
    }
    if (quote === -1) return undefined;
    const request = text.slice(start, quote);
    const method = /^[A-Z][A-Z_-]*(?= .)/s.exec(request)?.[0];
    const target = method ? request.slice(method.length + 1) : '';
    const lastSpace = target.lastIndexOf(' ');
    const hasProtocol = lastSpace > 0 && /^[A-Z]+\//.test(target.slice(lastSpace + 1));
    record.method = method ?? null;
    record.url = method ? unescapeAccessText(hasProtocol ? target.slice(0, lastSpace) : target) : null;
    record.protocol = hasProtocol ? unescapeAccessText(target.slice(lastSpace + 1)) : null;
    return quote + 1;
  },
};

/** A level among the next few words, if there is one. It ends where the message starts. */
export const LEVEL: StepKind = {
  code: layout.STEP_LEVEL,
  expected: 'a level',
  read(text, start, record, key) {
    const { level, messageStart } = findLevel(text, start);
    record[key] = level;
    return messageStart;
  },
};

export const REST: StepKind = {
  code: layout.STEP_REST,
  expected: 'text',
  read(text, start, record, key) {
    record[key] = text.slice(start) || null;
    return text.length;
  },
};
