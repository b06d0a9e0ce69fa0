import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { analyze } from '@ripsaw/scheduler';
import { expect, onTestFinished, test } from 'vitest';
import { fileWith, folderForTest, numbered } from '../../scheduler/test/support/files.ts';
import { startWorker } from '../src/index.ts';
import { freePort } from './support/ports.ts';

const failureOf = (promise) => promise.then(expect.unreachable, (error) => error);
const bothSides = (cluster, options = {}) =>
  Promise.all(
    [
      analyze(fileWith(numbered(3)), { cluster, ...options }),
      startWorker({ cluster, root: folderForTest(), ...options }),
    ].map(failureOf),
  );

async function serverThat(onConnection) {
  const server = createServer((socket) => onConnection(socket.on('error', () => {}))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test.each([
  'hunter2',
  'http://:hunter2@127.0.0.1',
  'redis://:hunter2@',
  'redis://:hunter2/x@127.0.0.1',
  'redis://hunter2:1/x@127.0.0.1',
  'redis://hunter2:1#x@127.0.0.1',
  'redis://:hunter2%@127.0.0.1:1',
  'redis://127.0.0.1:1?password=hunter2',
])('%s is refused without being repeated', async (url) => {
  for (const error of await bothSides(url)) {
    expect(error).toMatchObject({ code: 'usage', message: expect.stringContaining('named like redis://') });
    expect(inspect(error)).not.toContain('hunter2');
  }
});

test('a port where nothing listens is named, and the credentials are not', async () => {
  const port = await freePort();
  for (const error of await bothSides(`redis://ann:hunter2@127.0.0.1:${port}/3`)) {
    expect(error.code).toBe('cluster');
    expect(error.message).toMatch(`Cannot use redis://127.0.0.1:${port}/3: connect ECONNREFUSED`);
    expect(inspect(error)).not.toMatch(/hunter2|\bann\b/);
  }
});

test('a server that quotes the password does not get it printed', async () => {
  const port = await serverThat((socket) => socket.once('data', () => socket.end('-ERR who is hunter2\r\n'.repeat(3))));
  for (const error of await bothSides(`redis://:hunter2@127.0.0.1:${port}`)) {
    expect(error.message).toContain('who is ***');
    expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
  }
});

test('a server that says nothing is given up on', async () => {
  const port = await serverThat((socket) => socket.resume());
  for (const error of await bothSides(`redis://127.0.0.1:${port}`))
    expect(error.message).toContain('no answer in 10 s');
});

test('a signal ends the wait for it', async () => {
  const port = await serverThat((socket) => socket.resume());
  for (const error of await bothSides(`redis://127.0.0.1:${port}`, { signal: AbortSignal.timeout(300) }))
    expect(error.name).toBe('TimeoutError');
});

test('streams, states and a root that is no folder are wrong usage', async () => {
  const cluster = `redis://127.0.0.1:${await freePort()}`;
  const pipe = join(folderForTest(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const writing = writeFile(pipe, numbered(3));
  for (const [attempt, message] of [
    [() => analyze('-', { cluster }), 'standard input is a stream'],
    [() => analyze(Readable.from(['{}\n']), { cluster }), 'an input is a stream'],
    [() => analyze(pipe, { cluster }), `${pipe} is a stream`],
    [() => analyze(fileWith('{}\n'), { cluster, state: 'totals' }), 'cannot keep a state'],
    [() => startWorker({ cluster, root: fileWith('') }), 'must be a folder'],
  ]) {
    expect(await failureOf(attempt())).toMatchObject({ code: 'usage', message: expect.stringContaining(message) });
  }
  await writing;
});
