import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { folderForTest } from '../../../../packages/core/test/support/streams.ts';
import { serve } from '../../src/index.ts';

export const ACCESS_LOG = join(import.meta.dirname, '../../../../examples/access.log');

export function folderWith(files) {
  const folder = folderForTest();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** A server that lasts as long as the test. */
export async function serving(names, options = {}) {
  const warnings = [];
  const server = await serve([names].flat(), { workers: 2, onWarning: (text) => warnings.push(text), ...options });
  onTestFinished(() => server.close());
  const { origin, searchParams } = new URL(server.url);
  const token = searchParams.get('token');

  /** A request that is not yet ended. Unlike `fetch`, it sends any header and any path. */
  const open = (path, { headers, ...rest } = {}) =>
    request(origin, { path, agent: false, headers: { authorization: `Bearer ${token}`, ...headers }, ...rest }).on(
      'error',
      () => {},
    );

  async function ask(path, { body, ...rest } = {}) {
    const [response] = await once(
      open(path, { method: body === undefined ? 'GET' : 'POST', ...rest }).end(body),
      'response',
    );
    const bytes = Buffer.concat(await response.toArray());
    const text = bytes.toString();
    return { status: response.statusCode, headers: response.headers, bytes, text, json: () => JSON.parse(text) };
  }
  return { origin, token, warnings, open, ask };
}
