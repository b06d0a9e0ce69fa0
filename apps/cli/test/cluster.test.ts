import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { fileWith } from '../../scheduler/test/support/files.ts';
import { ROOT, ripsaw } from './support/run.ts';

const EXAMPLE = join(ROOT, 'examples/access.log');
const URL = `redis://:hunter2'x@127.0.0.1:${await freePort()}`;

test.each([
  [[EXAMPLE, '--cluster', URL], 1, 'Is Redis running there?'],
  [['worker', '--cluster', URL, '--root', ROOT], 1, 'Is Redis running there?'],
  [['worker', '--cluster', URL], 2, '--root'],
  [['worker', URL, '--root', ROOT], 2, '--cluster'],
  [['worker', '--cluster', URL, '--root', URL], 2, 'must be a folder'],
  [[EXAMPLE, '--by', `--cluster=${URL}`], 2, 'has no field'],
  [['merge', URL], 1, 'no such file'],
  [[EXAMPLE, URL], 2, 'goes after --cluster'],
  [[EXAMPLE, `--clustr=${URL}`], 2, 'unknown option'],
  [[EXAMPLE, '--top', URL], 2, 'whole number'],
  [[EXAMPLE, '--cluster', URL, '--follow'], 2, 'cannot follow'],
  [['rows', EXAMPLE, `--cluster=${URL}`], 2, 'unknown option'],
])('%j fails without showing the password', (args, status, message) => {
  const result = ripsaw(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/hunter2|'x@/);
});

test('only a run on a cluster loads its code', () => {
  const spy = fileWith(
    `const fs = require('node:fs');
    const { readFileSync } = fs;
    fs.readFileSync = (path, ...rest) => (console.error('read', path), readFileSync(path, ...rest));`,
    'spy.cjs',
  );
  const filesRead = (...args) => ripsaw([EXAMPLE, ...args], { env: { NODE_OPTIONS: `--require ${spy}` } }).stderr;
  expect(filesRead('--cluster', URL)).toContain('cluster/dist');
  expect(filesRead('--workers', '2')).toContain('scheduler/dist');
  expect(filesRead('--workers', '2')).not.toMatch(/cluster\/dist|bullmq|ioredis/);
});
