// A pipe can be read only once, so a run of several scans reads a copy of it.
import { createReadStream, createWriteStream, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { RipsawError } from '@ripsaw/core';
import { describeError, pathOf, usageError } from '@ripsaw/core/base';
import { temporaryStorage } from '@ripsaw/core/exec';
import { statsOf } from '@ripsaw/core/io';
import { type Input, isPinned } from '../options.ts';
import { type OpenedInput, standardInput } from './open.ts';

/** The name and the bytes of an input that is no ordinary file. */
function streamOf(input: Input): [name: string, open: () => AsyncIterable<Uint8Array | string>] | undefined {
  if (input === '-') return ['-', standardInput];
  if (typeof input === 'object' && Symbol.asyncIterator in input) return ['-', () => input];
  const path = isPinned(input) ? input.path : pathOf(input);
  const stats = statsOf(path);
  // Files under /proc claim to be empty.
  const isStream = stats && !stats.isDirectory() && (!stats.isFile() || (Number(stats.size) === 0 && !isPinned(input)));
  return isStream ? [path, () => createReadStream(path)] : undefined;
}

export class Spool {
  readonly #storage = temporaryStorage(0);
  /** By the path of each copy: the name of what it is a copy of. */
  readonly #names = new Map<string, string>();

  /** The same inputs, with a file in place of each stream. */
  async store(list: readonly Input[], signal?: AbortSignal): Promise<Input[]> {
    if (list.filter((input) => input === '-').length > 1) throw usageError('Standard input can be read only once.');
    const stored: Input[] = [];
    for (const input of list) {
      const stream = streamOf(input);
      stored.push(stream ? await this.#copy(...stream, signal) : input);
    }
    return stored;
  }

  /** Under the name that the user knows it by. */
  renamed<Opened extends OpenedInput>(input: Opened): Opened {
    return this.#names.size > 0 ? { ...input, path: this.withNames(input.path) } : input;
  }

  withNames(text: string): string {
    return [...this.#names].reduce((named, [path, name]) => named.replaceAll(path, () => name), text);
  }

  remove(): void {
    this.#storage.remove();
  }

  async #copy(name: string, open: () => AsyncIterable<Uint8Array | string>, signal?: AbortSignal): Promise<string> {
    const { folder } = this.#storage;
    const path = join(folder, `${this.#names.size}-copy`);
    this.#names.set(path, name);
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      await pipeline(open(), createWriteStream(path, { flags: 'wx', mode: 0o600 }), { signal });
    } catch (cause) {
      signal?.throwIfAborted();
      throw new RipsawError(
        'storage',
        `${name}: cannot copy it to ${folder}, to scan it more than once: ${describeError(cause)}`,
      );
    }
    return path;
  }
}
