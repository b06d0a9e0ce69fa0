import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tarOf, zipOf } from '../../../packages/core/test/support/archives.ts';
import { folderWith, serving } from './support/server.ts';

const MEMBERS = [
  ['a.log', '{"n":1}\n{"n":2}\n'],
  ['b.log.gz', gzipSync('n=4 k=v\n')],
];
const QUERY = 'by=file&agg=sum(n)';
const sumsUnder = (path) => [
  { file: `${path}/b.log.gz`, 'sum(n)': 4 },
  { file: `${path}/a.log`, 'sum(n)': 3 },
];

test.each([
  ['zip', zipOf(MEMBERS)],
  ['tar.gz', gzipSync(tarOf(MEMBERS))],
])('a %s is served and uploaded as its members', async (_, body) => {
  const path = join(folderWith({ logs: body }), 'logs');
  const { ask } = await serving(path);
  expect((await ask(`/api/query?${QUERY}`)).json().tables.result.rows).toEqual(sumsUnder(path));
  expect((await ask('/api/fields')).json()).toMatchObject([{ format: 'ndjson' }, { format: 'logfmt' }]);
  expect((await ask(`/api/analyze?${QUERY}`, { body })).json().tables.result.rows).toEqual(sumsUnder('-'));
  expect((await ask('/api/inputs/0')).bytes).toEqual(body);
});

test('one member cannot be served, because a download would give the whole archive', async () => {
  const path = join(folderWith({ 'logs.zip': zipOf(MEMBERS) }), 'logs.zip');
  await expect(serving(`${path}/a.log`)).rejects.toThrow('only a whole archive can be served');
});
