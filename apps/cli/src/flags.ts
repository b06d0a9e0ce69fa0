import { splitList } from '@ripsaw/core/base';
import type { ReadOptions } from '@ripsaw/scheduler';
import { InvalidArgumentError } from 'commander';

/** The flags of commands that read logs, as parsed. */
export interface Flags extends ReadOptions {
  where?: string[];
  grep?: string;
  ignoreCase?: boolean;
  sorted?: boolean;
  since?: string;
  until?: string;
  by?: string[];
  agg?: string[];
  let?: string[];
  extract?: string[];
  having?: string;
  sort?: string;
  top?: number;
  fields?: string[];
  limit?: number;
  tail?: number;
  context?: number;
  beforeContext?: number;
  afterContext?: number;
  pager?: boolean;
  to?: string;
  json?: boolean;
  output?: string;
  tz?: string;
  inputTz?: string;
  workers?: number;
  rangeSize?: string;
  memory?: string;
  strict?: boolean;
  follow?: boolean;
  fromEnd?: boolean;
  state?: string;
  checkpoint?: string;
  alert?: string;
  window?: string;
  notify?: string;
  cluster?: string;
}

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A repeated flag adds to the list. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...splitList(text)];
}

/** A repeated condition must hold too. */
export function andAlso(text: string, earlier?: string): string {
  return earlier === undefined ? text : `(${earlier}) and (${text})`;
}

/** For flags where a second value would silently replace the first. */
export function once(text: string, earlier?: string): string {
  if (earlier === undefined) return text;
  throw new InvalidArgumentError('Give it once; --where can test for more.');
}
