import { usageError } from './errors.ts';
import { suggest } from './suggest.ts';
import { parseDuration, parseSize } from './units.ts';

/** A number of bytes, or text such as `64MB`. */
export type Size = number | string;

export function checkWholeNumber(name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return;
  throw usageError(`${name} must be a whole number, ${least} or more, not ${value}.`);
}

export function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw usageError(`${name} must be ${choices.join(' or ')}, not "${value}".`);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw usageError(`${name} must be a function.`);
}

export function toBytes(name: string, size: Size, least = 1): number {
  const bytes = typeof size === 'string' ? parseSize(size) : size;
  if (bytes !== undefined && Number.isSafeInteger(bytes) && bytes >= least) return bytes;
  const unit = least === 1 ? 'byte' : 'bytes';
  throw usageError(`${name} must be ${least} ${unit} or more, written like 4096, 64KB or 1.5GB, not "${size}".`);
}

/** A timer cannot wait longer. */
const MAX_MILLISECONDS = 2 ** 31 - 1;

export function checkMilliseconds(name: string, value: number | undefined): void {
  checkWholeNumber(name, value, 0);
  if (value !== undefined && value > MAX_MILLISECONDS) throw usageError(`${name} may be at most ${MAX_MILLISECONDS}.`);
}

export function toMilliseconds(name: string, duration: number | string): number {
  const milliseconds = typeof duration === 'string' ? parseDuration(duration) : duration;
  if (milliseconds !== undefined && milliseconds >= 1 && milliseconds <= MAX_MILLISECONDS) return milliseconds;
  throw usageError(`${name} must be from 1ms to 24d, written like 500ms, 30s or 5m, not "${duration}".`);
}

/** A quote opens text only where a value may start, so that a name may have an apostrophe. */
const LIST_MARKS = /(?<=^|[\s(,=<>~])(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`)|[(),]/gs;

/** Splits on the commas that are outside brackets and quotes. */
export function splitList(text: string): string[] {
  const items: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(LIST_MARKS)) {
    if (mark === '(' && text.includes(')', index)) depth++;
    if (mark === ')' && depth > 0) depth--;
    if (mark !== ',' || depth > 0) continue;
    items.push(text.slice(start, index));
    start = index + 1;
  }
  return [...items, text.slice(start)].map((item) => item.trim());
}

/** For options that come from a program, which no type checker may have seen. `known` has their names. */
export function checkOptions(options: unknown, known: string): void {
  const names = known.split(' ');
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw usageError(`Options come as an object, such as { ${names[0]}: ... }.`);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw usageError(`Unknown option "${unknown}". ${suggest(unknown, names)}`);
}

export function checkNames(name: string, names: readonly string[] | undefined): void {
  if (names === undefined || (Array.isArray(names) && names.every((item) => typeof item === 'string'))) return;
  throw usageError(`${name} must be an array of strings.`);
}

export function checkPath(path: string | URL): void {
  if (!path || (typeof path !== 'string' && !(path instanceof URL)))
    throw usageError('A path is a string or a file URL.');
}
