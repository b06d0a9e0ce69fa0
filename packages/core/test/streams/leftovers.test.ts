import { closeSync, mkdirSync, openSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { removeLeftoverSpills, temporaryPathFor } from '../../src/base/leftovers.ts';
import { DAY, HOUR } from '../../src/base/units.ts';
import { atomicFile } from '../../src/index.ts';
import { folderForTest } from '../support/streams.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, readdirSync: vi.fn(fs.readdirSync) };
});

const RANDOM = 'a'.repeat(24);
const [, SCOPE, PID, START] = /\.(\w+)-(\d+)-(\d+)-/.exec(basename(temporaryPathFor('out')));

function setAge(path, age) {
  const time = new Date(Date.now() - age);
  utimesSync(path, time, time);
}

test.each([
  ['a process whose id is in use again', `.out.${SCOPE}-${PID}-${START}1-${RANDOM}.tmp`, 0, false],
  ['a dead process, for another target', `.other.${SCOPE}-${PID}-1-${RANDOM}.tmp`, 0, false],
  ['this process', `.out.${SCOPE}-${PID}-${START}-${RANDOM}.tmp`, 2 * DAY, true],
  ['another machine, with a heartbeat', `.out.00000000-${PID}-1-${RANDOM}.tmp`, HOUR, true],
  ['another machine, without one', `.out.00000000-${PID}-1-${RANDOM}.tmp`, 2 * DAY, false],
  ['an unnamed owner, lately', `.out.${RANDOM}.tmp`, HOUR, true],
  ['an unnamed owner, long ago', `.out.${RANDOM}.tmp`, 2 * DAY, false],
  ['an unnamed owner, for another target', `.other.${RANDOM}.tmp`, 2 * DAY, true],
  ['another program', `.out.${RANDOM}`, 2 * DAY, true],
])('the temporary file of %s', async (_, name, age, isKept) => {
  const folder = folderForTest();
  writeFileSync(join(folder, name), '');
  setAge(join(folder, name), age);
  await pipeline(['new'], atomicFile(join(folder, 'out')));
  expect(readdirSync(folder)).toEqual(isKept ? [name, 'out'] : ['out']);
});

test('an old file of an unnamed owner stays while it is open', async () => {
  const folder = folderForTest();
  const path = join(folder, `.out.${RANDOM}.tmp`);
  const descriptor = openSync(path, 'w');
  onTestFinished(() => closeSync(descriptor));
  setAge(path, 2 * DAY);
  await pipeline(['new'], atomicFile(join(folder, 'out')));
  expect(readdirSync(folder)).toHaveLength(2);
});

test('a quiet writer keeps its file fresh', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const folder = folderForTest();
  const file = atomicFile(join(folder, 'out'));
  await new Promise((resolve) => file.write('new', resolve));
  const path = join(folder, readdirSync(folder)[0]);
  setAge(path, 2 * DAY);
  vi.advanceTimersByTime(HOUR);
  await vi.waitFor(() => expect(Date.now() - statSync(path).mtimeMs).toBeLessThan(HOUR));
  file.destroy();
});

test('the spill folder of an unnamed owner goes only if it is older than the start of the machine', () => {
  const folder = folderForTest();
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const beforeStart = uptime() * 1000 + 2 * DAY;
  const ages = { [`ripsaw-${RANDOM}`]: beforeStart, [`ripsaw-${'b'.repeat(24)}`]: 0, 'ripsaw-notes': beforeStart };
  for (const [name, age] of Object.entries(ages)) {
    mkdirSync(join(folder, name));
    setAge(join(folder, name), age);
  }
  removeLeftoverSpills();
  expect(readdirSync(folder)).toEqual(Object.keys(ages).slice(1));
});

test('a big folder is not listed for each file', async () => {
  const folder = folderForTest();
  for (let index = 0; index < 2000; index++) writeFileSync(join(folder, `old-${index}`), '');
  for (let index = 0; index < 40; index++) await pipeline(['new'], atomicFile(join(folder, `new-${index}`)));
  expect(readdirSync.mock.calls.filter(([path]) => path === folder)).toHaveLength(2);
});
