import { expect, test } from 'vitest';
import { numbered } from '../../scheduler/test/support/files.ts';
import { folderWith, serving } from './support/server.ts';

test('rows can be sorted, tailed, surrounded and laid out', async () => {
  const { ask } = await serving(folderWith({ 'a.log': `${numbered(200_000)}{"msg":"Done"}\n` }));
  expect((await ask('/api/rows?sort=n&limit=2&to=csv&fields=n')).text.trim().split(/\s+/)).toEqual([
    'n',
    '199999',
    '199998',
  ]);
  const tail = await ask('/api/rows?grep=done&ignore-case=1&tail=1&before-context=1&to=pretty');
  expect(tail.text).toBe('n=199999\nDone\n');
  expect(Number(tail.headers['ripsaw-unread-bytes'])).toBeGreaterThan(2e6);
  expect((await ask('/api/rows?limit=1')).headers['ripsaw-unread-bytes']).toBeUndefined();
});

test('context counts towards the most rows of an upload', async () => {
  const { ask } = await serving(folderWith({ 'a.log': numbered(1) }));
  const post = (query) => ask(`/api/rows?${query}`, { method: 'POST', body: numbered(9) });
  expect((await post('tail=1&context=1')).text).toBe('{"n":7}\n{"n":8}\n');
  expect((await post('limit=600&after-context=1')).status).toBe(400);
});
