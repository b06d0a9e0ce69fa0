import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

export function folderForTest() {
  const folder = mkdtempSync(join(tmpdir(), 'ripsaw-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function fileWith(content, name = 'test.log') {
  const path = join(folderForTest(), name);
  writeFileSync(path, content);
  return path;
}

export const openDescriptors = () => readdirSync('/dev/fd').length;

/** Bytes or an array, in pieces of the sizes that `nextSize` gives. */
export function cut(whole, nextSize) {
  const pieces = [];
  for (let at = 0; at < whole.length; at += pieces.at(-1).length) pieces.push(whole.slice(at, at + nextSize()));
  return pieces;
}

/** What comes out of the stages, and the error that ends them, if any. Text is one chunk of bytes. */
export async function attempt(input, ...stages) {
  const items = [];
  const source = typeof input === 'string' || input instanceof Buffer ? Readable.from([Buffer.from(input)]) : input;
  const error = await pipeline(source, ...stages, async (output) => {
    for await (const item of output) items.push(item);
  }).catch((error) => error);
  return { items, error };
}

export async function run(input, ...stages) {
  const { items, error } = await attempt(input, ...stages);
  if (error) throw error;
  return items;
}

export const bytesOf = async (input, ...stages) => Buffer.concat(await run(input, ...stages));
export const textOf = async (input, ...stages) => (await bytesOf(input, ...stages)).toString();

/** The value of `read` once it has stopped changing. */
export async function settled(read) {
  for (let last = Symbol(); ; await setTimeout(60)) {
    if (read() === last) return last;
    last = read();
  }
}
