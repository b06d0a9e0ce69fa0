import { extname } from 'node:path';
import { usageError } from '@ripsaw/core/base';
import { harmless, type OutputFormat } from '@ripsaw/report';
import type { Pieces } from './destination.ts';
import type { Flags } from './flags.ts';
import { columnsOf, wantsColor } from './terminal.ts';

const BY_EXTENSION: Record<string, Output['to']> = {
  '.json': 'json',
  '.ndjson': 'ndjson',
  '.jsonl': 'ndjson',
  '.csv': 'csv',
  '.md': 'markdown',
  '.markdown': 'markdown',
  '.html': 'html',
  '.htm': 'html',
  '.txt': 'table',
  '.log': 'raw',
};

export interface Output {
  to: OutputFormat | 'raw' | 'pretty' | 'html';
  /** Undefined for standard output. */
  file: string | undefined;
  isTerminal: boolean;
  width: number;
  color: boolean;
}

function formatOfFile(file: string, usual: OutputFormat): Output['to'] {
  const extension = extname(file.toLowerCase().replace(/\.gz$/, ''));
  if (extension === '') return usual;
  if (Object.hasOwn(BY_EXTENSION, extension)) return BY_EXTENSION[extension];
  throw usageError(
    `Cannot tell a format from ${file}. Add --to, or end it in ${Object.keys(BY_EXTENSION).join(', ')}.`,
  );
}

/** Where the flags send the result, and in which format. */
export function chooseOutput(
  { to, json, output }: Flags,
  usual: OutputFormat,
  onTerminal: Output['to'] = usual,
): Output {
  const file = output === '-' ? undefined : output;
  const named = json ? 'json' : (to as Output['to'] | undefined);
  if (file !== undefined)
    return {
      to: named ?? formatOfFile(file, usual),
      file,
      isTerminal: false,
      width: Number.POSITIVE_INFINITY,
      color: false,
    };
  const { stdout } = process;
  return {
    to: named ?? (stdout.isTTY ? onTerminal : usual),
    file,
    isTerminal: stdout.isTTY === true,
    width: columnsOf(stdout),
    color: wantsColor(stdout),
  };
}

/** Keeps lines and tabs, and spells out the other control characters. */
async function* forTerminal(pieces: Pieces): AsyncGenerator<string> {
  for await (const piece of pieces)
    yield Buffer.from(piece)
      .toString()
      .replaceAll('\r\n', '\n')
      .replace(/[^\n\t]+/g, harmless);
}

/** Data is exact in a file or a pipe, but must not drive a terminal. Output for people makes its own text harmless. */
export function guarded(pieces: Pieces, { to, isTerminal }: Output): Pieces {
  return isTerminal && to !== 'table' && to !== 'pretty' ? forTerminal(pieces) : pieces;
}
