import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import * as core from '@ripsaw/core';
import sqlite from 'node-sqlite3-wasm';
import { beforeEach, expect, onTestFinished, test } from 'vitest';

const EXAMPLES = join(import.meta.dirname, '..');
const LOG = readFileSync(join(EXAMPLES, 'access.log'));
const DIGEST = createHash('sha256').update(LOG).digest('hex');
const README = readFileSync(join(EXAMPLES, '../packages/core/README.md'), 'utf8');

let folder = '';
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'ripsaw-test-'));
  for (const name of ['access.log', 'api.ndjson', 'products.csv']) cpSync(join(EXAMPLES, name), join(folder, name));
  symlinkSync(join(EXAMPLES, 'node_modules'), join(folder, 'node_modules'));
  return () => rmSync(folder, { recursive: true });
});

const node = (args, env = {}) =>
  spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', env, timeout: 60_000 });
const example = (name, args, env = {}) => node([join(EXAMPLES, name), ...args], env);
const read = (name) => readFileSync(join(folder, name));

test('csv-to-json', () => {
  expect(example('csv-to-json.js', ['products.csv', 'price > 100', 'dear.json.gz']).stdout).toBe('Read 5 rows.\n');
  expect(JSON.parse(gunzipSync(read('dear.json.gz')).toString()).map(({ sku }) => sku)).toEqual(['0018', '0040']);
});

test('filter-lines', () => {
  expect(example('filter-lines.js', ['access.log', '"POST ', 'posts.log']).status).toBe(0);
  expect(read('posts.log').toString()).toBe(
    LOG.toString()
      .match(/^.*"POST .*\n/gm)
      .join(''),
  );
});

test('logs-to-sqlite', () => {
  expect(example('logs-to-sqlite.js', ['requests.db', 'access.log', 'api.ndjson']).stdout).toBe(
    'Saved 2187 records.\n',
  );
  const database = new sqlite.Database(join(folder, 'requests.db'));
  const text = LOG.toString() + read('api.ndjson');
  expect(database.get("SELECT count(*) AS count FROM requests WHERE method = 'POST'").count).toBe(
    text.match(/"POST/g).length,
  );
  database.close();
});

test('backup', () => {
  expect(example('backup.js', ['pack', 'access.log', 'packed'], { PASSPHRASE: 'right' }).stdout).toContain(DIGEST);
  expect(example('backup.js', ['unpack', 'packed', 'back'], { PASSPHRASE: 'wrong' }).stderr).toContain(
    'passphrase is wrong',
  );
  expect(readdirSync(folder).filter((name) => name.includes('back'))).toEqual([]);
  expect(example('backup.js', ['unpack', 'packed', 'back'], { PASSPHRASE: 'right' }).stdout).toContain(DIGEST);
  expect(read('back').equals(LOG)).toBe(true);
});

test('file-server', async () => {
  const server = spawn(process.execPath, [join(EXAMPLES, 'file-server.js'), folder, '0']);
  onTestFinished(() => void server.kill());
  const address = String(await once(server.stdout, 'data')).trim();
  const put = await fetch(`${address}up.log`, { method: 'PUT', body: LOG });
  expect([put.status, await put.text()]).toEqual([201, `${DIGEST}\n`]);
  const got = await fetch(`${address}up.log`);
  expect([got.headers.get('content-encoding'), await got.text()]).toEqual(['gzip', LOG.toString()]);
  expect((await fetch(`${address}big`, { method: 'PUT', body: Buffer.alloc(11e6) })).status).toBe(413);
  expect((await fetch(`${address}big`)).status).toBe(404);
});

const blocks = Array.from(README.matchAll(/```js\n(.*?)```/gs), ([, code]) => code);

/** A block that imports nothing gets what the README says that it leaves out. */
const IMPORTS = `import { createReadStream } from 'node:fs'; import { pipeline } from 'node:stream/promises';
  import { text } from 'node:stream/consumers';
  import { ${Object.keys(core).filter((name) => name !== 'default')} } from '@ripsaw/core';\n`;

test.each(blocks.map((code, index) => [index + 1, code]))(
  "example %i in core's README prints what it says",
  (_, code) => {
    writeFileSync(join(folder, 'example.mjs'), (code.includes("'@ripsaw/core'") ? '' : IMPORTS) + code);
    const { status, stdout, stderr } = node(['example.mjs']);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const said = Array.from(code.matchAll(/\/\/ => (.*)/g), ([, text]) => text);
    expect(said.length).toBeGreaterThan(0);
    for (const text of said) expect(stdout.replace(/\s+/g, ' ')).toContain(text);
  },
);

test("core's README has an example of each export", () => {
  const names = Object.keys(core).filter((name) => name !== 'default');
  expect(names.length).toBeGreaterThan(20);
  expect(names.filter((name) => !blocks.some((code) => new RegExp(`\\b${name}[()]`).test(code)))).toEqual([]);
});
