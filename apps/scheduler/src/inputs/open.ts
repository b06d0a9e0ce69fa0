import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { RipsawError } from '@ripsaw/core';
import {
  checkIsText,
  describeError,
  detectFormat,
  type Format,
  formatNamed,
  likeliestFormat,
} from '@ripsaw/core/engine';
import type { Input } from '../options.ts';
import { ChunkReader, IDLE } from './chunk-reader.ts';
import { identityOf } from './identity.ts';

interface Readable {
  path: string;
  format: Format;
  /** Where the text starts, after a byte-order mark. */
  start: number;
}

export type FileSource = Readable & { kind: 'file'; size: number; identity: string };
export type StreamSource = Readable & { kind: 'stream'; head: Buffer; reader: ChunkReader };

/** An input whose head has been looked at. Files are closed again, so there may be any number of them. */
export type Source =
  FileSource | StreamSource | { kind: 'empty'; path: string } | { kind: 'failed'; path: string; error: string };

export interface OpenOptions {
  format?: string;
  /** How many quiet milliseconds end the wait for more of a stream. Without it, the wait has no end. */
  patience?: number;
  signal: AbortSignal;
}

/** Detection looks further only if it finds nothing. */
const HEAD_SIZES = [64 * 1024, 2 * 1024 * 1024];
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

async function inspect(
  readHead: (size: number) => Buffer | Promise<Buffer>,
  named?: string,
): Promise<Omit<Readable, 'path'> | undefined> {
  let found: Omit<Readable, 'path'> | undefined;
  for (const size of HEAD_SIZES) {
    const head = await readHead(size);
    if (head.length === 0) break;
    checkIsText(head);
    const start = head.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
    const format = named === undefined ? detectFormat(head.subarray(start)) : formatNamed(named);
    found = { start, format: format ?? likeliestFormat(head.subarray(start)) };
    if (format || head.length < size) break;
  }
  return found;
}

async function openStream(
  path: string,
  stream: AsyncIterable<Uint8Array | string>,
  options: OpenOptions,
): Promise<Source> {
  const reader = new ChunkReader(stream);
  options.signal.addEventListener('abort', () => reader.close());
  const chunks: Uint8Array[] = [];
  let length = 0;
  let hasLine = false;
  const found = await inspect(async (size) => {
    while (length < size) {
      const chunk = await reader.read(hasLine ? options.patience : undefined);
      if (chunk === undefined || chunk === IDLE) break;
      chunks.push(chunk);
      length += chunk.length;
      hasLine ||= chunk.includes(0x0a);
    }
    return Buffer.concat(chunks).subarray(0, size);
  }, options.format);
  return found ? { kind: 'stream', path, head: Buffer.concat(chunks), reader, ...found } : { kind: 'empty', path };
}

async function openPath(path: string, options: OpenOptions): Promise<Source> {
  const stats = statSync(path, { bigint: true });
  if (stats.isDirectory()) throw new RipsawError('input', 'is a folder; name the files in it');
  // Pipes and devices cannot be cut, and files under /proc claim to be empty.
  if (!stats.isFile() || stats.size === 0n) return openStream(path, createReadStream(path), options);

  const descriptor = openSync(path, 'r');
  try {
    const opened = fstatSync(descriptor, { bigint: true });
    const size = Number(opened.size);
    const found = await inspect((wanted) => {
      const head = Buffer.allocUnsafe(Math.min(size, wanted));
      return head.subarray(0, readSync(descriptor, head, 0, head.length, 0));
    }, options.format);
    return found ? { kind: 'file', path, size, identity: identityOf(opened), ...found } : { kind: 'empty', path };
  } finally {
    closeSync(descriptor);
  }
}

/** Never fails: an input that cannot be read must not stop the others. */
export async function openInput(input: Input, options: OpenOptions): Promise<Source> {
  const path = input instanceof URL ? fileURLToPath(input) : typeof input === 'string' ? input : '-';
  try {
    if (path !== '-') return await openPath(path, options);
    return await openStream(path, typeof input === 'string' || input instanceof URL ? process.stdin : input, options);
  } catch (error) {
    return { kind: 'failed', path, error: describeError(error) };
  }
}
