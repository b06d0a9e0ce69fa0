// The grammar in which every format is written. An element reads some text from where the last one stopped, or does not
// fit. What has fitted is never read another way, so a choice takes its first alternative that fits, and a run takes all
// that it can. Two compilers make a parser of it: reference.ts in TypeScript, and emitter.ts for the kernel.

import type { Step } from '../../kernel/steps.ts';
import type { Code, Label } from '../../kernel/wasm.ts';
import type { FieldType } from '../fields/types.ts';
import type { Parsed } from '../parsed.ts';
import type { CharSet } from './char-class.ts';
import type { CodeWriter } from './code-writer.ts';
import type { Match } from './match.ts';

export interface Run {
  kind: 'run';
  /** Matches one character. Beyond ASCII it may only tell white space from the rest. */
  chars: RegExp;
  min: number;
  max: number;
}

export interface Field {
  kind: 'field';
  key: string;
  body: Element;
  type?: FieldType;
  /** The text that stands for no value. */
  absent: '-' | '' | null;
}

/** A value that has a reader of its own on each side, such as a stamp, quoted text or JSON. */
export interface Token {
  kind: 'token';
  /** For messages: what a record must have here. */
  expected: string;
  /** The characters that it may start with, unless it may be empty. */
  starts?: CharSet;
  alwaysFits?: boolean;
  /** Set by `field`. */
  key?: string;
  type?: FieldType;
  /** The keys that it fills, if not that one. */
  keys?: readonly string[] | 'any';
  /** Keeps its value in the match, and returns its end, or -1 if the text does not fit. */
  read(match: Match, start: number, key: string | undefined): number;
  /** For a token that can be a whole record. */
  parse?(text: string): Parsed;
  /** Its code in the kernel. `codeOf` gives that of any other element. */
  emit?(
    writer: CodeWriter,
    misfit: Label,
    key: string | undefined,
    codeOf: (part: Element, misfit: Label) => Code,
  ): Code;
  /** In place of that, for a token that must be a whole record, and is read many records at a time. */
  steps?(writer: CodeWriter, toSteps: (grammar: Element) => Step[]): Step[];
}

export type Element =
  | { kind: 'literal'; text: string }
  | Run
  | Field
  | Token
  | { kind: 'end' }
  | { kind: 'sequence'; parts: Element[] }
  | { kind: 'choice'; alternatives: Element[]; isOptional: boolean }
  | { kind: 'when'; opener: string; body: Element }
  | { kind: 'repeat'; body: Element; max: number }
  | { kind: 'ahead'; body: Element; isNegated: boolean }
  | { kind: 'behind'; chars: RegExp }
  | { kind: 'search'; run: Run; field?: Field; body: Element; isBackwards: boolean }
  | { kind: 'rare'; body: Element }
  | { kind: 'label'; expected: string; body: Element };

/** Text is a literal, and a list is a sequence. */
export type Part = Element | string | Part[];

/** Not `flatMap`, which is slow, and every start of the command comes here thousands of times. */
function addParts(elements: Element[], parts: Part[]): void {
  for (const part of parts) {
    if (typeof part === 'string') {
      if (part !== '') elements.push({ kind: 'literal', text: part });
    } else if (Array.isArray(part)) addParts(elements, part);
    else if (part.kind === 'sequence') addParts(elements, part.parts);
    else elements.push(part);
  }
}

export function sequence(...parts: Part[]): Element {
  const [only] = parts;
  if (parts.length === 1 && typeof only === 'object' && 'kind' in only) return only;
  const elements: Element[] = [];
  addParts(elements, parts);
  return elements.length === 1 ? elements[0] : { kind: 'sequence', parts: elements };
}

export function run(chars: RegExp, min = 1, max = Number.POSITIVE_INFINITY): Run {
  return { kind: 'run', chars, min, max };
}

export function exactly(count: number, chars: RegExp): Run {
  return run(chars, count, count);
}

export function choice(...alternatives: Part[]): Element {
  return { kind: 'choice', alternatives: alternatives.map((part) => sequence(part)), isOptional: false };
}

export function optional(...parts: Part[]): Element {
  const body = sequence(parts);
  return {
    kind: 'choice',
    alternatives: body.kind === 'choice' && !body.isOptional ? body.alternatives : [body],
    isOptional: true,
  };
}

/** Optional, but once the opener is there the rest must follow. */
export function when(opener: string, ...parts: Part[]): Element {
  return { kind: 'when', opener, body: sequence(parts) };
}

/** As often as it fits, perhaps never. It must take some text each time, and may have no field. */
export function repeat(body: Part, max = Number.POSITIVE_INFINITY): Element {
  return { kind: 'repeat', body: sequence(body), max };
}

/** Must fit, but takes no text. Its fields are kept. */
export function ahead(...parts: Part[]): Element {
  return { kind: 'ahead', body: sequence(parts), isNegated: false };
}

export function not(...parts: Part[]): Element {
  return { kind: 'ahead', body: sequence(parts), isNegated: true };
}

/** Fits unless the last character is one of these. */
export function notAfter(chars: RegExp): Element {
  return { kind: 'behind', chars };
}

/** Fields inside a text that is read again afterwards, where they fit. They cost nothing unless a query wants them. */
export function details(...parts: Part[]): Element {
  return ahead(optional(parts));
}

function search(text: Element, then: Part[], isBackwards: boolean): Element {
  const field = text.kind === 'field' ? text : undefined;
  const run = field?.body ?? text;
  if (run.kind !== 'run') throw new Error('A search takes a run, or a field of one');
  return { kind: 'search', run, field, body: sequence(then), isBackwards };
}

/** The least of a run after which the other parts fit. */
export function shortest(text: Element, ...then: Part[]): Element {
  return search(text, then, false);
}

/** The most of a run after which the other parts fit. */
export function longest(text: Element, ...then: Part[]): Element {
  return search(text, then, true);
}

/** Names what a record must have here, for the message about one that does not. */
export function label(expected: string, ...parts: Part[]): Element {
  return { kind: 'label', expected, body: sequence(parts) };
}

/** Changes nothing that is read. It is compiled only once a record needs it, so that a usual log starts sooner. */
export function rare(...parts: Part[]): Element {
  return { kind: 'rare', body: sequence(parts) };
}

/** Keeps what a part reads under a key. A dash is no value. Of two values under one key, the later wins. */
export function field(key: string, part: Part, type?: FieldType): Element {
  const body = sequence(part);
  return body.kind === 'token' ? { ...body, key, type } : { kind: 'field', key, body, type, absent: '-' };
}

/** The same for free text, in which a dash is a dash. Empty text is no value, unless `absent` is null. */
export function textField(key: string, part: Part, absent: '' | null = ''): Element {
  return { kind: 'field', key, body: sequence(part), absent };
}

export const END: Element = { kind: 'end' };
export const ANY = /[\s\S]/;
export const DIGITS = run(/\d/);
export const WORD = run(/\S/);
export const REST = run(ANY, 0);
/** A space, or the end of the record. */
export const GAP = choice(' ', END);
