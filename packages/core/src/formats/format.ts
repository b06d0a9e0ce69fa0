import type { Kernel, Spans } from '../kernel/kernel.ts';
import type { Row, Value } from '../value.ts';

/** One way to get a field: a record's key, then optionally a part of it, then optionally a conversion. */
export interface Source {
  key: string;
  urlPart?: 'path' | 'query';
  /** Must be pure: it runs once for each distinct text. */
  convert?: (text: string) => Value;
}

/** A column that the kernel fills from the first of `keys` that has a value. */
export interface Slot {
  keys: string[];
  column: Spans;
}

/** Reads lines from `start` into `lines` and the slots, up to `end` or a full batch. Returns the rows filled. */
export type LineScanner = (start: number, end: number, lines: Spans) => number;

export class Rejection {
  constructor(readonly reason: string) {}
}

export interface Format {
  name: string;
  /** The keys that its records have. */
  keys: readonly string[] | 'any';
  /** Fields that are not simply the key of the same name. */
  fields: Record<string, Source[]>;
  /** The reference parser. It gets a record's text without the final line end. */
  parse(text: string): Row | Rejection;
  /** Sets the kernel up to read what `parse` would. It may be unsure of any line, but never wrong. */
  compile(kernel: Kernel, slots: Slot[]): LineScanner;
  /** Decodes text that the kernel marked as escaped. */
  unescape(text: string): string;
  /** For records of several lines: whether a line begins one. It sees only the head of a long line. */
  startsRecord?(line: string): boolean;
}
