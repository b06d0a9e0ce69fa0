// Compiles a grammar to the reference parser. The kernel must read what this does, or else say that it is unsure.
import type { Parsed } from '../parsed.ts';
import { firstCharsOf, remembered } from './analysis.ts';
import { type CharSet, setOfFirst } from './char-class.ts';
import type { Element, Field, Run } from './elements.ts';
import { Match } from './match.ts';

/** Returns the end of what it read, or -1. Whoever goes on after a failure drops what was kept. */
type Reader = (match: Match, start: number) => number;

/** For messages: the keys of the nearest fields. */
interface Neighbours {
  before?: string;
  after?: string;
  around?: string;
}

const keyOf = (element?: Element) => (element && 'key' in element ? element.key : undefined);

function runReader({ chars, min, max }: Run, expected: string): Reader {
  const pattern = new RegExp(`${chars.source}{${min},${Number.isFinite(max) ? max : ''}}`, 'y');
  return (match, start) => {
    pattern.lastIndex = start;
    return pattern.test(match.text) ? pattern.lastIndex : match.fail(start, expected);
  };
}

function keepField(match: Match, { key, absent }: Field, start: number, end: number): void {
  const text = match.text.slice(start, end);
  match.keep(key, text === absent ? null : text);
}

function attempt(read: Reader, match: Match, start: number): number {
  const { length } = match.kept;
  const end = read(match, start);
  if (end === -1 && match.kept.length > length) match.kept.length = length;
  return end;
}

/** Reads without leaving word of what failed on the way. */
function quietly(read: Reader, match: Match, start: number): number {
  const { failedAt, expected } = match;
  const end = attempt(read, match, start);
  match.failedAt = failedAt;
  match.expected = expected;
  return end;
}

function sequenceReader(parts: Element[], { before, around }: Neighbours): Reader {
  const readers = parts.map((part, index) => {
    const reader = toReader(part, { before, after: keyOf(parts[index + 1]), around });
    before = keyOf(part) ?? (part.kind === 'when' ? keyOf(part.body) : undefined) ?? before;
    return reader;
  });
  return (match, start) => {
    let at = start;
    for (let index = 0; index < readers.length && at !== -1; index++) at = readers[index](match, at);
    return at;
  };
}

function searchReader({ run, field, body, isBackwards }: Element & { kind: 'search' }, expected: string): Reader {
  const [readRun, readBody] = [runReader(run, expected), toReader(body, {})];
  const first = body.kind === 'sequence' ? body.parts[0] : body;
  const opener = first?.kind === 'literal' ? first.text : '';
  return (match, start) => {
    const [low, high] = [start + run.min, readRun(match, start)];
    for (let at = isBackwards ? high : low; at >= low && at <= high; at += isBackwards ? -1 : 1) {
      at = isBackwards ? match.text.lastIndexOf(opener, at) : match.text.indexOf(opener, at);
      if (at < low || at > high) break;
      const end = quietly(readBody, match, at);
      if (end === -1) continue;
      if (field) keepField(match, field, start, at);
      return end;
    }
    return match.fail(start, expected);
  };
}

function toReader(element: Element, near: Neighbours): Reader {
  const place = near.before ? `after ${near.before}` : 'first';
  switch (element.kind) {
    case 'literal': {
      const { text } = element;
      const expected = `${JSON.stringify(text)} ${place}${near.after ? `, and then ${near.after},` : ''}`;
      return (match, start) => (match.text.startsWith(text, start) ? start + text.length : match.fail(start, expected));
    }
    case 'run':
      return runReader(element, near.around ?? `${element.chars.source} ${place}`);
    case 'token': {
      const { read, key } = element;
      const expected = `${key ?? ''} (${element.expected})`.trimStart();
      return (match, start) => {
        const end = read(match, start, key);
        return end === -1 ? match.fail(start, expected) : end;
      };
    }
    case 'field': {
      const read = toReader(element.body, { ...near, around: element.key });
      return (match, start) => {
        const end = read(match, start);
        if (end !== -1) keepField(match, element, start, end);
        return end;
      };
    }
    case 'end':
      return (match, start) => (start === match.text.length ? start : match.fail(start, `the line to end ${place}`));
    case 'sequence':
      return sequenceReader(element.parts, near);
    case 'choice': {
      const readers = element.alternatives.map((alternative) => toReader(alternative, near));
      return (match, start) => {
        let end = -1;
        for (let index = 0; index < readers.length && end === -1; index++) end = attempt(readers[index], match, start);
        return end === -1 && element.isOptional ? start : end;
      };
    }
    case 'when': {
      const [{ opener }, read] = [element, toReader(element.body, near)];
      return (match, start) => (match.text.startsWith(opener, start) ? read(match, start + opener.length) : start);
    }
    case 'repeat': {
      const read = toReader(element.body, near);
      return (match, start) => {
        let at = start;
        for (let times = 0; times < element.max; times++) {
          const end = read(match, at);
          if (end === -1) break;
          at = end;
        }
        return at;
      };
    }
    case 'ahead': {
      const read = toReader(element.body, near);
      return (match, start) =>
        (quietly(read, match, start) === -1) === element.isNegated ? start : match.fail(start, `other text ${place}`);
    }
    case 'behind':
      return (match, start) =>
        start > 0 && element.chars.test(match.text[start - 1]) ? match.fail(start - 1, `other text ${place}`) : start;
    case 'search':
      return searchReader(element, element.field?.key ?? `other text ${place}`);
    case 'rare':
      return lazyReader(element.body, near);
    case 'label': {
      const read = toReader(element.body, near);
      return (match, start) => {
        const end = quietly(read, match, start);
        return end === -1 ? match.fail(start, element.expected) : end;
      };
    }
  }
}

/** Compiles on first use, because detection builds every format and runs few of them on more than a line. */
function lazyReader(grammar: Element, near: Neighbours = {}): Reader {
  let read: Reader | undefined;
  return (match, start) => {
    read ??= toReader(grammar, near);
    return read(match, start);
  };
}

/**
 * A record must start with what the grammar reads. Unless that ends in END, any text may follow.
 * One grammar has one parser, so that detection reads its sample once for all the formats that share it.
 */
export const toParser = remembered((grammar): ((text: string) => Parsed) => {
  if (grammar.kind === 'token' && grammar.parse) return grammar.parse;
  const read = lazyReader(grammar);
  return (text) => {
    const match = new Match(text);
    return read(match, 0) === -1 ? match.toFailure() : match.toRecord();
  };
});

/** Gives where what the grammar reads of a text ends, or -1. */
export const toEnd = remembered((grammar): ((text: string) => number) => {
  const read = lazyReader(grammar);
  let first: CharSet | undefined;
  return (text) => {
    // Most lines of a stack trace fail at once.
    first ??= firstCharsOf(grammar);
    return (first & setOfFirst(text || '\n')) === 0n ? -1 : read(new Match(text), 0);
  };
});

export function toTest(grammar: Element): (text: string) => boolean {
  const endOf = toEnd(grammar);
  return (text) => endOf(text) !== -1;
}
