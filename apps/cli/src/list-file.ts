import { readFileSync } from 'node:fs';
import { describeError, usageError } from '@ripsaw/core/base';
import { parseList } from '@ripsaw/core/expr';

function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    // Windows PowerShell redirects output as UTF-16.
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
  } catch (error) {
    throw usageError(`Cannot read the list ${path}: ${describeError(error)}`);
  }
}

/** The members of `in @path`. */
export function readList(path: string): ReturnType<typeof parseList> {
  return parseList(readText(path), path);
}
