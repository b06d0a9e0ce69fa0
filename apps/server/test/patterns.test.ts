import { expect, test } from 'vitest';
import { folderWith, serving } from './support/server.ts';

const LOG = ['tick 1', 'tick 2', 'disk full'].map((msg) => `${JSON.stringify({ msg })}\n`).join('');

test('templates are of the served files or of an upload, and their filters list their records', async () => {
  const { ask } = await serving(folderWith({ 'a.log': LOG }));
  const rowsOf = async (query, body) => (await ask(`/api/patterns?${query}`, { body })).json().tables.templates.rows;
  const [{ where }] = await rowsOf('');
  expect((await ask(`/api/rows?where=${encodeURIComponent(where)}`)).text).toBe('{"msg":"tick 1"}\n{"msg":"tick 2"}\n');
  expect(await rowsOf('sort=rarest&top=1')).toMatchObject([{ template: 'disk full' }]);
  expect(await rowsOf('grep=tick', LOG + LOG)).toMatchObject([{ template: 'tick <*>', count: 4 }]);
  for (const query of ['by=level', 'sort=size']) expect((await ask(`/api/patterns?${query}`)).status).toBe(400);
});
