import { expect, test } from 'vitest';
import { folderWith, serving } from './support/server.ts';

const LOG = ['mail took 120 ms', 'mail took 80 ms', 'sync took 5 ms']
  .map((text) => `2025-03-04 10:00:00 INFO ${text}\n`)
  .join('');
const COMPUTED = { extract: '(?<job>\\w+) took (?<ms>\\d+)', let: 'seconds = ms / 1000' };

test('a query and a list of rows take expressions', async () => {
  const { ask } = await serving(folderWith({ 'jobs.log': LOG }));
  const query = {
    ...COMPUTED,
    by: "replace(job, 'l|,', 'd') as j",
    agg: 'avg(seconds),share(ms > 100)',
    having: 'count > 1',
  };
  const { tables } = (await ask(`/api/query?${new URLSearchParams(query)}`)).json();
  expect(tables.result.rows).toEqual([{ j: 'maid', 'avg(seconds)': 0.1, 'share(ms > 100)': 0.5 }]);
  const listed = await ask(
    `/api/rows?${new URLSearchParams({ ...COMPUTED, fields: 'upper(job) as j,seconds', limit: 1, to: 'csv' })}`,
  );
  expect(listed.text.trim().split(/\r?\n/)).toEqual(['j,seconds', 'MAIL,0.12']);
  expect((await ask('/api/query?by=lowre(job)')).status).toBe(400);
});
