import {
  appendFileSync,
  closeSync,
  copyFileSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { followFile } from '../../src/index.ts';
import { fileWith, folderForTest, run } from '../support/streams.ts';

/** Returns a function that waits until all that has come is the given text. */
function following(path, options) {
  let text = '';
  const stream = followFile(path, options).on('data', (chunk) => (text += chunk));
  onTestFinished(() => void stream.destroy());
  return (expected) => expect.poll(() => text, { timeout: 10_000 }).toBe(expected);
}

test('a half-written line waits for its end', async () => {
  const path = fileWith('one\ntw');
  const comesTo = following(path);
  await comesTo('one\n');
  appendFileSync(path, 'o\n');
  await comesTo('one\ntwo\n');
});

test('a renamed file is drained, even after the new one has lines', async () => {
  const path = fileWith('one\n');
  const writer = openSync(path, 'a');
  const comesTo = following(path);
  await comesTo('one\n');
  renameSync(path, join(folderForTest(), 'elsewhere'));
  writeFileSync(path, 'two\n');
  await comesTo('one\ntwo\n');
  writeSync(writer, 'three\n');
  closeSync(writer);
  await comesTo('one\ntwo\nthree\n');
});

test('what a copy has and the truncated file has not is found in the copy, even if that is compressed', async () => {
  const path = fileWith('one\n');
  writeFileSync(`${path}.2`, 'old\n');
  const comesTo = following(path);
  await comesTo('one\n');
  appendFileSync(path, 'two\n');
  writeFileSync(`${path}.1.gz`, gzipSync(readFileSync(path)));
  renameSync(`${path}.2`, `${path}.3`);
  await delay(20);
  writeFileSync(path, 'a longer line than before\n');
  await comesTo('one\ntwo\na longer line than before\n');
});

test('a copy that was made before the last lines were read adds nothing', async () => {
  const path = fileWith('one\n');
  const early = fileWith('one\n');
  const comesTo = following(path);
  appendFileSync(path, 'two\n');
  await comesTo('one\ntwo\n');
  copyFileSync(early, `${path}.1`);
  writeFileSync(path, 'three\n');
  await comesTo('one\ntwo\nthree\n');
});

test('a writer that keeps its offset after a truncation leaves a hole, which is passed over', async () => {
  const path = fileWith('');
  const writer = openSync(path, 'w');
  onTestFinished(() => closeSync(writer));
  const comesTo = following(path);
  let all = '';
  for (const word of ['one', 'two', 'three']) {
    truncateSync(path);
    all += `${word}\n`.repeat(1000);
    writeSync(writer, `${word}\n`.repeat(1000));
    await comesTo(all);
  }
});

test('the same line again after a truncation is a new one', async () => {
  const path = fileWith('tick\ntick\n');
  const comesTo = following(path);
  await comesTo('tick\ntick\n');
  writeFileSync(path, 'tick\n');
  await comesTo('tick\ntick\ntick\n');
});

test('it waits for a missing file, and for a deleted one', async () => {
  const path = join(folderForTest(), 'later.log');
  const comesTo = following(path);
  await delay(50);
  writeFileSync(path, 'one\n');
  await comesTo('one\n');
  rmSync(path);
  await delay(300);
  writeFileSync(path, 'two\n');
  await comesTo('one\ntwo\n');
});

test('fromEnd passes over whole lines only', async () => {
  const path = fileWith(`${'old\n'.repeat(50_000)}ne`);
  const comesTo = following(path, { fromEnd: true });
  await delay(500);
  appendFileSync(path, 'w\n');
  await comesTo('new\n');
});

test('a folder is an error', async () => {
  const path = join(folderForTest(), 'logs');
  mkdirSync(path);
  await expect(run(followFile(path))).rejects.toThrow('is not a regular file');
});
