import { once } from 'node:events';
import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { fileWith } from '../../../packages/core/test/support/streams.ts';
import { ACCESS_LOG, folderWith, serving } from './support/server.ts';

const SECRET = '{"secret":"not served"}\n';

test('every API route needs the token', async () => {
  const { ask, origin, token } = await serving(ACCESS_LOG);
  expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
  for (const route of ['inputs', 'inputs/0', 'fields', 'query', 'rows', 'analyze', 'QUERY', 'nothing'])
    for (const method of ['GET', 'POST'])
      for (const authorization of ['', `Bearer ${token.slice(1)}`])
        expect((await ask(`/api/${route}`, { method, headers: { authorization } })).status).toBe(401);
  expect((await fetch(`${origin}/api/inputs?token=${token}`)).status).toBe(200);
  expect((await serving(ACCESS_LOG)).token).not.toBe(token);
});

test('other hosts and origins are refused, even with the token', async () => {
  const { ask, origin } = await serving(ACCESS_LOG);
  const statusWith = async (headers) => (await ask('/api/inputs', { headers })).status;
  for (const host of ['other.example', 'localhost.other.example', '127.0.0.1.other.example'])
    expect(await statusWith({ host })).toBe(403);
  for (const from of ['http://other.example', 'null', 'http://127.0.0.1:1'])
    expect(await statusWith({ origin: from })).toBe(403);
  expect(await statusWith({ origin })).toBe(200);
  expect(await statusWith({ host: 'localhost:9000' })).toBe(200);
});

test('the page has a strict policy, and no token', async () => {
  const { ask, token } = await serving(ACCESS_LOG);
  const { headers, text } = await ask('/');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect([text.includes('main.js'), text.includes(token)]).toEqual([true, false]);
});

test('no path reaches another file', async () => {
  const folder = folderWith({ 'a.log': '{"n":1}\n', 'secret.log': SECRET });
  const { ask } = await serving(join(folder, 'a.log'));
  const named = encodeURIComponent(join(folder, 'secret.log'));
  for (const path of [
    `/api/inputs/${named}`,
    '/api/inputs/0/../secret.log',
    '/api/inputs/-1',
    '/api/inputs/length',
    `/api/rows?input=${named}`,
    '/../package.json',
  ])
    expect((await ask(path)).status).toBe(404);
});

test('a link out of a folder is not served, nor a file that came later', async () => {
  const folder = folderWith({ 'a.log': '{"n":1}\n' });
  symlinkSync(fileWith(SECRET), join(folder, 'link.log'));
  symlinkSync(folderWith({ 'secret.log': SECRET }), join(folder, 'linked'));
  const { ask, warnings } = await serving(folder);
  writeFileSync(join(folder, 'later.log'), SECRET);
  expect((await ask('/api/rows')).text).toBe('{"n":1}\n');
  expect(warnings).toEqual(Array(2).fill(expect.stringContaining('link out of the folder')));
});

test('a rotated file is served, but not one that became a link', async () => {
  const path = fileWith('{"n":1}\n');
  const { ask } = await serving(path);
  renameSync(path, `${path}.1`);
  writeFileSync(path, '{"n":2}\n');
  expect((await ask('/api/rows')).text).toBe('{"n":2}\n');

  rmSync(path);
  symlinkSync(fileWith(SECRET), path);
  const answers = await Promise.all(['rows', 'query', 'fields', 'inputs/0'].map((route) => ask(`/api/${route}`)));
  expect(answers.map(({ status }) => status)).toEqual([422, 422, 422, 403]);
  expect(answers.map(({ text }) => text).join()).not.toContain('not served');
});

test('following goes on past the time-out, and reads neither a new link nor a file beside the log', async () => {
  const path = fileWith('{"n":1}\n');
  const { open } = await serving(path, { timeout: 700 });
  const [response] = await once(open('/api/rows?follow=1').end(), 'response');
  let text = '';
  response.on('data', (chunk) => (text += chunk)).on('error', () => {});
  writeFileSync(`${path}.1`, SECRET);
  rmSync(path);
  symlinkSync(fileWith(SECRET), path);
  await delay(1200);
  rmSync(path);
  writeFileSync(path, '{"n":2}\n');
  await expect.poll(() => text, { timeout: 20_000 }).toBe('{"n":1}\n{"n":2}\n');
});

test('what cannot be served is refused at the start', async () => {
  await expect(serving('-')).rejects.toThrow('Standard input cannot be served');
  await expect(serving('missing.log')).rejects.toThrow('missing.log: no such file');
  const { port } = new URL((await serving(ACCESS_LOG)).origin);
  await expect(serving(ACCESS_LOG, { port: Number(port) })).rejects.toThrow('it is in use');
});
