import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, vi } from 'vitest';
import { ripsaw } from '../../test/support/run.ts';

/** Starts a server for this test, and waits until it listens on the port. Returns what stops it. */
export async function startServer(command, args, port, { env, stdio = 'inherit' } = {}) {
  const server = spawn(command, args, { env: { PATH: `${process.env.PATH}:/usr/sbin`, ...env }, stdio });
  await once(server, 'spawn');
  const exit = once(server, 'exit');
  const stop = async () => {
    server.kill();
    await exit;
  };
  onTestFinished(stop);
  const knock = async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  };
  await vi.waitFor(knock, { timeout: 20_000 });
  return stop;
}

/** Returns the length of the response's body. */
export async function send(port, { method, url, user_agent, user, referrer }, more = {}) {
  const agent = user_agent ? { 'user-agent': Buffer.from(user_agent).toString('latin1') } : {};
  const headers = { host: 'shop.example', ...agent, ...(referrer && { referer: referrer }), ...more };
  const [response] = await once(
    request({ host: '127.0.0.1', port, method, path: url, headers, auth: user && `${user}:x`, agent: false }).end(),
    'response',
  );
  return Buffer.concat(await response.toArray()).length;
}

export function rowsOf(...args) {
  const { stdout, stderr, status } = ripsaw(['rows', ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Expects each row's time to be from the second of `start` until now. */
export function expectTimesSince(start, rows) {
  for (const { time } of rows) {
    expect(Date.parse(time)).toBeGreaterThanOrEqual(start - (start % 1000));
    expect(Date.parse(time)).toBeLessThanOrEqual(Date.now());
  }
}
