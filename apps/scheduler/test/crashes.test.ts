import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fileWith, folderForTest, numbered } from './support/files.ts';

const LINES = 20_000;
const ENTRY = pathToFileURL(join(import.meta.dirname, '../dist/bundle/index.cjs'));

/** Runs `analyze` in a process whose workers first run `sabotage`. There, `once()` is true for one caller in all. */
function runWith(sabotage, input = JSON.stringify(fileWith(numbered(LINES))), options = { workers: 2 }) {
  const marker = join(folderForTest(), 'crashed');
  const preload = fileWith(
    `const fs = require('node:fs');
    const { isMainThread, MessagePort } = require('node:worker_threads');
    const once = () => { try { fs.mkdirSync(${JSON.stringify(marker)}); return true; } catch { return false; } };
    const before = (owner, name, action) => {
      const original = owner[name];
      owner[name] = function (...args) { action(...args); return original.apply(this, args); };
      require('node:module').syncBuiltinESMExports();
    };
    if (!isMainThread) { ${sabotage} }`,
    'sabotage.cjs',
  );
  const script = fileWith(
    `import { analyze } from '${ENTRY}';
    const run = analyze(${input}, { agg: ['count', 'sum(n)'], rangeSize: 2000, ...${JSON.stringify(options)} });
    console.log(JSON.stringify(await run.catch(({ code, message }) => ({ code, message }))));`,
    'run.mjs',
  );
  const { stdout } = spawnSync(process.execPath, ['--require', preload, script], {
    input: numbered(LINES),
    timeout: 60_000,
  });
  return { ...JSON.parse(stdout), hasCrashed: existsSync(marker) };
}

test.each([
  ['exits in a range', `before(fs, 'readSync', (...args) => args[4] > 100000 && once() && process.exit(1));`],
  [
    'throws outside a task',
    `before(fs, 'readSync', (...args) => args[4] > 50000 && once() && queueMicrotask(() => { throw new Error('bad luck'); }));`,
  ],
  [
    'exits while handing over its partial',
    `before(MessagePort.prototype, 'postMessage', (message) => message.type === 'partial' && once() && process.exit(1));`,
  ],
  ['fails to start', `if (once()) throw new Error('no start');`],
])('when a worker %s, each range counts once', (_, sabotage) => {
  expect(runWith(sabotage)).toMatchObject({
    hasCrashed: true,
    lines: { total: LINES, matched: LINES },
    tables: { result: { rows: [{ count: LINES, 'sum(n)': (LINES * (LINES - 1)) / 2 }] } },
  });
});

test.each([
  [
    'a range always crashes',
    `before(fs, 'readSync', (...args) => args[4] > 100000 && args[4] < 102100 && process.exit(1));`,
    /keep crashing on bytes \d+ to \d+ of/,
  ],
  ['no worker starts', `throw new Error('no start');`, /keep crashing.*no start/],
  ['every worker exits at once', 'process.exit(1);', /keep crashing/],
  [
    'no replacement starts',
    `if (require('node:worker_threads').threadId > 2) process.exit(1); before(fs, 'readSync', (...args) => args[4] > 9000 && process.exit(1));`,
    /keep crashing/,
  ],
])('when %s, the run fails clearly', (_, sabotage, message) => {
  expect(runWith(sabotage)).toMatchObject({ code: 'worker', message: expect.stringMatching(message) });
});

test('a crash while reading a pipe is an error, never a wrong count', () => {
  const sabotage = `before(MessagePort.prototype, 'postMessage', (message) => message.type === 'report' && once() && process.exit(1));`;
  expect(runWith(sabotage, "'-'")).toMatchObject({
    code: 'worker',
    message: expect.stringContaining('cannot be read again'),
  });
});

/** Slow reads leave work for the workers that start last. */
const SLOW = `before(fs, 'readSync', (...args) => args[4] > 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120));`;

test.each([
  ['none dies', ''],
  [
    'one dies as it merges',
    `before(Buffer.prototype, 'fill', () => new Error().stack.includes('.merge') && once() && process.exit(1));`,
  ],
  [
    'one dies as it hands over',
    `before(MessagePort.prototype, 'postMessage', ({ type }) => type === 'partial' && once() && process.exit(1));`,
  ],
])('many workers merge among themselves, and each range counts once if %s', (_, sabotage) => {
  const { tables, hasCrashed } = runWith(SLOW + sabotage, undefined, { workers: 8 });
  expect([tables.result.rows[0].count, hasCrashed]).toEqual([LINES, sabotage !== '']);
});
