import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tarOf, zipOf } from '../../../packages/core/test/support/archives.ts';
import { PACKED, THREE_LINES } from '../../../packages/core/test/support/packed-files.ts';
import { fileWith } from '../../../packages/core/test/support/streams.ts';
import { ripsaw } from './support/run.ts';

test('a member that cannot be read is named, and the exit code is 1', () => {
  const { status, stdout, stderr } = ripsaw(['rows'], { input: PACKED.zipEncrypted });
  expect([status, stdout]).toEqual([1, THREE_LINES]);
  expect(stderr).toContain('-/s.log: is encrypted');
});

test('the output cannot be the archive of a member that is read', () => {
  const bytes = zipOf([['a.log', THREE_LINES]]);
  const path = fileWith(bytes, 'logs.json');
  expect(ripsaw(['rows', `${path}/a.log`, '-o', path]).stderr).toContain('Refusing to overwrite an input');
  expect(readFileSync(path)).toEqual(bytes);
});

test('a library is loaded only for an input that needs it', () => {
  const probe = fileWith("process.on('exit', () => console.error(Object.keys(require.cache).join()))", 'probe.cjs');
  const loadedFor = (bytes) => {
    const { stderr } = ripsaw([fileWith(bytes), '--json'], { env: { NODE_OPTIONS: `--require ${probe}` } });
    return ['tar', 'xz-decompress', 'yauzl'].filter((name) => stderr.includes(`node_modules/${name}/`));
  };
  const members = [['a.log', THREE_LINES]];
  expect([THREE_LINES, gzipSync(THREE_LINES), tarOf(members), PACKED.xz, zipOf(members)].map(loadedFor)).toEqual([
    [],
    [],
    ['tar'],
    ['xz-decompress'],
    ['yauzl'],
  ]);
});
