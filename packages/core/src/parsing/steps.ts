// The kinds of value that a template reads: for each, its kernel step and its reference reader.
import * as layout from '../kernel/layout.ts';
import { readAnyStamp, readClfStamp, readIsoStamp, type StampReader, timeOf } from '../time/stamp.ts';
import type { Row } from '../value.ts';
import { findUnescaped, unescapeText } from './escapes.ts';
import { findLevel } from './level-search.ts';
import { unlessDash } from './matching.ts';

/** What a request line is split into. */
export const REQUEST_FIELDS = ['method', 'url', 'protocol'];

export interface StepKind {
  code: number;
  /** The kernel stops at its first byte. */
  stop?: string;
  /** For messages: what a line must have here. */
  expected: string;
  /** The keys that it fills, if not just the step's own. */
  keys?: string[];
  /** Puts the value in `record` and returns its end, or undefined if the text does not fit. */
  read(text: string, start: number, record: Row, key: string): number | undefined;
}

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
      if (!stamp || (stamp.parts.year !== undefined && Number.isNaN(timeOf(stamp)))) return undefined;
      record[key] = text.slice(start, stamp.end);
      return stamp.end;
    },
  };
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

export const ADDRESS: StepKind = { ...WORD, code: layout.STEP_ADDRESS };

export const STATUS = patternKind(layout.STEP_STATUS, 'a status of three digits', /\d{3}(?!\d)|-/y, Number);

export const COUNT = patternKind(layout.STEP_COUNT, 'a whole number', /\d+|-/y, toInteger);

export const DECIMAL = patternKind(layout.STEP_DECIMAL, 'a number', /-?\d+(?:\.\d+)?|-/y, String);

export const ANY_TIME = stampKind(layout.STEP_UNSURE, 'a time', readAnyStamp);

export const CLF_TIME = stampKind(
  layout.STEP_CLF_TIME,
  'a time like 04/Mar/2025:10:00:00 +0000',
  (text, start) => readClfStamp(text, start) ?? readIsoStamp(text, start),
);

export const ISO_TIME = stampKind(layout.STEP_ISO_TIME, 'a time like 2025-03-04 10:00:00', readIsoStamp);

function quotedKind(mayBeCut: boolean): StepKind {
  return {
    code: layout.STEP_QUOTED,
    stop: '"',
    expected: 'a closing quote',
    read(text, start, record, key) {
      const quote = findUnescaped(text, '"', start);
      if (quote === -1 && !mayBeCut) return undefined;
      const found = unlessDash(text.slice(start, quote === -1 ? undefined : quote));
      record[key] = found && unescapeText(found);
      return quote === -1 ? text.length : quote + 1;
    },
  };
}

/** Text up to a closing quote. The opening quote belongs to the step's literal. */
export const QUOTED = quotedKind(false);

/** The same, but the line may end first: servers and relays cut long lines. */
export const QUOTED_OR_CUT = quotedKind(true);

/** Text up to the next literal, or with none to the end of the line. */
export function until(next: string): StepKind {
  return {
    code: layout.STEP_UNTIL,
    stop: next,
    expected: `text and then ${JSON.stringify(next)}`,
    read(text, start, record, key) {
      const end = next ? findUnescaped(text, next, start) : text.length;
      if (end === -1) return undefined;
      const found = unlessDash(text.slice(start, end));
      record[key] = found && unescapeText(found);
      return end;
    },
  };
}

/** The same, for nginx's upstream variables, which become lists such as `a, b : c` when it retries. */
export function listUntil(next: string): StepKind {
  const item = until(next);
  if (!next.startsWith(' ')) return item;
  return {
    ...item,
    code: layout.STEP_ITEM,
    read(text, start, record, key) {
      let end = findUnescaped(text, next, start);
      while (end !== -1 && (text[end - 1] === ',' || text.startsWith(' : ', end))) {
        end = findUnescaped(text, next, text[end - 1] === ',' ? end + 1 : end + ' : '.length);
      }
      return end === -1 ? undefined : until('').read(text.slice(0, end), start, record, key);
    },
  };
}

/** A request line and the character that closes it. What a scanner or a timed-out client sent still counts. */
export function requestClosedBy(closer: string): StepKind {
  return {
    code: layout.STEP_REQUEST,
    stop: closer,
    expected: `a request and its closing ${closer === '"' ? 'quote' : JSON.stringify(closer)}`,
    keys: REQUEST_FIELDS,
    read(text, start, record) {
      let end = findUnescaped(text, closer, start);
      // Old servers left quotes in a URL unescaped. One after `] ` opens the request of a second, glued line.
      while (closer === '"' && end !== -1 && /[^ \t|,;]/.test(text.charAt(end + 1))) {
        end = text.startsWith('] ', end - 2) ? -1 : findUnescaped(text, closer, end + 1);
      }
      if (end === -1) return undefined;
      Object.assign(record, splitRequest(text.slice(start, end)));
      return end + 1;
    },
  };
}

export const REQUEST = requestClosedBy('"');

export function splitRequest(request: string): Row {
  const method = /^[A-Z][A-Z_-]*(?= .)/s.exec(request)?.[0];
  const target = method ? request.slice(method.length + 1) : '';
  const lastSpace = target.lastIndexOf(' ');
  const hasProtocol = lastSpace > 0 && /^[A-Z]+\//.test(target.slice(lastSpace + 1));
  return {
    method: method ?? null,
    url: method ? unescapeText(hasProtocol ? target.slice(0, lastSpace) : target) : null,
    protocol: hasProtocol ? unescapeText(target.slice(lastSpace + 1)) : null,
  };
}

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
