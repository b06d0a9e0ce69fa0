import { expect, test } from 'vitest';
import { asLog, failing, inMinutes, serviceRecords } from '../../scheduler/test/support/service-log.ts';
import { folderWith, serving } from './support/server.ts';

const logWith = (change) => asLog(serviceRecords({ minutes: 200, perMinute: 50, change }));
const BROKEN = logWith(
  inMinutes(
    120,
    150,
    failing(({ host }) => host === 'web-3'),
  ),
);
const tablesOf = ({ text }) => JSON.parse(text).tables;

test('a served or an uploaded log is explained', async () => {
  const { ask } = await serving(folderWith({ 'a.log': BROKEN }));
  const served = tablesOf(await ask('/api/explain'));
  expect([served.periods.rows[0].signal, served.findings.rows[0].values]).toEqual(['errors', { host: 'web-3' }]);
  expect(tablesOf(await ask('/api/explain', { method: 'POST', body: BROKEN }))).toEqual(served);
  expect(tablesOf(await ask('/api/explain?focus=status%3D503')).findings.rows[0]).toMatchObject({
    period: null,
    share: 1,
  });
  expect((await ask('/api/explain?focus=status%3D')).status).toBe(400);
  expect((await ask('/api/explain?by=host')).status).toBe(400);
});

test('the baseline is one of the served files', async () => {
  const { ask } = await serving(
    folderWith({ 'a.log': logWith(), 'b.log': logWith((record) => ({ ...record, version: '3' })) }),
  );
  const [before] = JSON.parse((await ask('/api/inputs')).text).inputs;
  expect(tablesOf(await ask(`/api/explain?baseline=${before.id}`)).findings.rows[0].values).toEqual({ version: '3' });
  expect((await ask('/api/explain?baseline=/etc/passwd')).status).toBe(404);
});
