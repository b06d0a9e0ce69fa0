// Debian's logrotate turns a log over while numbered lines are written to it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { seeded } from '../../../packages/core/test/support/random.ts';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { ripsaw, start } from '../test/support/run.ts';

const ROTATIONS = 12;
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
const numbersIn = (text) =>
  Array.from(text.matchAll(/^\{"n":(\d+)\}$/gm), ([, number]) => Number(number)).sort((left, right) => left - right);

test.each([
  ['create', 'app.log'],
  ['create compress', 'app.log'],
  ['create compress delaycompress', 'app.log*'],
  ['copytruncate', 'app.log'],
  ['copytruncate compress', 'app.log'],
  ['copytruncate compress', 'app.log*'],
])('with %s, following %s sees every line that reached a file once', async (directives, name) => {
  const random = seeded(directives.length);
  const [logs, other] = [folderForTest(), folderForTest()];
  const [path, config] = [join(logs, 'app.log'), join(other, 'config')];
  writeFileSync(config, `${path} {\nrotate 99\n${directives.replaceAll(' ', '\n')}\n}\n`, { mode: 0o644 });
  let [descriptor, written] = [openSync(path, 'a'), 0];
  const write = () => writeSync(descriptor, `{"n":${written++}}\n`);
  write();

  const { child } = start(['rows', join(logs, name), '--follow']);
  onTestFinished(() => child.kill('SIGKILL'));
  let output = '';
  await once(
    child.stdout.on('data', (chunk) => (output += chunk)),
    'data',
  );
  const resume = () =>
    JSON.parse(ripsaw([`${path}*`, '--agg', 'count,sum(n)', '--state', join(other, 'state'), '--json']).stdout).tables
      .result.rows;

  const writer = setInterval(() => random.times(5, write), 1);
  for (let rotation = 0; rotation < ROTATIONS; rotation++) {
    await delay(random.pick([10, 50, 450]));
    if (random.chance(0.4)) resume();
    await promisify(execFile)('logrotate', ['--force', '--state', join(other, 'status'), config], { env });
    closeSync(descriptor);
    descriptor = openSync(path, 'a');
  }
  clearInterval(writer);
  closeSync(descriptor);

  const textOf = (file) => String((file.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(logs, file))));
  const kept = numbersIn(readdirSync(logs).map(textOf).join(''));
  expect([readdirSync(logs).length, kept.length > 1000]).toEqual([ROTATIONS + 1, true]);
  child.kill('SIGINT');
  await once(child, 'close');
  // logrotate itself loses lines, between copying and truncating or while it compresses. Those may have been seen too.
  const seen = numbersIn(output);
  const distinct = new Set(seen);
  expect({ doubled: seen.length - distinct.size, missed: kept.filter((number) => !distinct.has(number)) }).toEqual({
    doubled: 0,
    missed: [],
  });
  expect(resume()).toEqual([{ count: kept.length, 'sum(n)': kept.reduce((sum, number) => sum + number) }]);
});
