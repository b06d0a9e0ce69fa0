// What the logs of databases and runtimes have in common. Their formats have records of several lines.
import { jump } from '../../kernel/wasm.ts';
import type { Reading } from '../format.ts';
import { type Element, exactly, optional, type Part, run, sequence, type Token } from './elements.ts';

/** The rest of a line. */
export const LINE = run(/[^\n]/, 0);
export const PID = run(/\d/, 1, 10);
export const SPACES = run(/ /, 0, 40);

export const digits = (count: number): Element => exactly(count, /\d/);
export const decimal = (): Element => sequence(run(/\d/), optional('.', run(/\d/)));

const AS_HEADER: Token = {
  kind: 'token',
  expected: 'a record',
  read: (match) => match.take('header', -1),
  // A misfit that may have several lines goes to the reference parser.
  emit: (_, misfit) => jump(misfit),
};

/** Text that counts as a header, such as a banner. It must be the grammar's last alternative. */
export const header = (...parts: Part[]): Element => sequence(parts, AS_HEADER);

/**
 * Lets the grammar fit a line that starts no record. Such a line is read only if it has no record above it, as at the
 * top of a file, and the kernel leaves it to the reference parser.
 */
export const STRAY: Token = {
  kind: 'token',
  expected: 'any text',
  read: (_, start) => start,
  emit: (writer) => jump(writer.frame.unsure),
};

/** For a key that only serves as the source of another field. */
export function hiding(hidden: string, reading: Reading): Reading {
  return { ...reading, keys: reading.keys === 'any' ? 'any' : reading.keys.filter((key) => key !== hidden) };
}

export function countOf(lines: string[], pattern: RegExp): number {
  return lines.filter((line) => pattern.test(line)).length;
}
