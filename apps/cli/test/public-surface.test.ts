// The build must have all that the release had. The listing was taken from the release, so nothing may leave it.
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fileWith, folderForTest } from '../../scheduler/test/support/files.ts';
import { ROOT, ripsaw } from './support/run.ts';

const require = createRequire(import.meta.url);
const RELEASED = JSON.parse(
  readFileSync(join(import.meta.dirname, 'stored/public-surface-0.1.0.json'), 'utf8'),
  (_, value) => (typeof value === 'string' ? (value.match(/\S+/g) ?? []) : value),
);
const missing = (released, present) => released.filter((name) => !present.includes(name));

test.each(Object.entries(RELEASED.exports))('%s has its exports', (entry, names) => {
  expect(names.filter((name) => require(entry)[name] === undefined)).toEqual([]);
});

test.each([
  ['.', 'scheduler'],
  ['./core', 'core'],
])('the entry %s of ripsaw is that of @ripsaw/%s', (subpath, name) => {
  const { exports } = require(join(ROOT, 'apps/cli/node_modules/@ripsaw', name, 'package.json'));
  expect(require(join(ROOT, 'package.json')).exports[subpath]).toEqual({
    types: `./${join('dist', name, exports['.'].types)}`,
    default: `./${join('dist', name, exports['.'].default)}`,
  });
});

test('the entries declare their exports, their types and the keys of their options', () => {
  const cwd = folderForTest();
  symlinkSync(join(ROOT, 'apps/cli/node_modules'), join(cwd, 'node_modules'));
  const files = Object.entries(RELEASED.types).map(([entry, types], index) => {
    const picks = Object.entries(RELEASED.optionTypes[entry] ?? {}).flatMap(([type, keys]) =>
      keys.map((key) => `export type ${type}_${key} = ${type}['${key}'];`),
    );
    const imports = `import type { ${[...RELEASED.exports[entry], ...types]} } from '${entry}';`;
    writeFileSync(join(cwd, `${index}.mts`), [imports, ...picks].join('\n'));
    return `${index}.mts`;
  });
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  const args = [...flags, '--typeRoots', join(ROOT, 'node_modules/@types'), ...files];
  const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), args, { cwd, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test.each(Object.entries(RELEASED.toolkitOptions))('%s takes its options', (name, options) => {
  const path = fileWith('');
  const first = {
    ...{ atomicFile: path, followFile: path, openFile: path, rotatingFile: path },
    ...{ batchWriter() {}, concat: [], interleave: [], where: 'n = 1' },
  }[name];
  const needed = name === 'rotatingFile' ? { maxBytes: 1 } : {};
  const using = (option) => () =>
    require('@ripsaw/core')
      [name](...(first ? [first] : []), { [option]: undefined, ...needed })
      .destroy();
  expect(using('nonsense')).toThrow('nonsense');
  for (const option of options) expect(using(option)).not.toThrow();
});

test.each(Object.entries(RELEASED.commands))('%s has its flags', (command, flags) => {
  const { stdout } = ripsaw([...command.split(' ').slice(1), '--help']);
  expect(stdout).toContain(`Usage: ${command} `);
  expect(missing(flags, stdout.match(/(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm))).toEqual([]);
});

test.each(Object.entries(RELEASED.routes))('%s answers, and knows its parameters', async (route, parameters) => {
  const log = '{"n":1}\n';
  const server = await require('@ripsaw/server').serve([fileWith(log)], { workers: 1 });
  onTestFinished(() => server.close());
  const { origin, searchParams } = new URL(server.url);
  const [method, path] = route.split(' ');
  async function ask(query) {
    const headers = { authorization: `Bearer ${searchParams.get('token')}` };
    const response = await fetch(`${origin}${path}?${query}`, {
      method,
      headers,
      body: method === 'POST' ? log : null,
    });
    return { status: response.status, text: await response.text() };
  }
  expect(await ask(parameters.includes('limit') ? 'limit=1' : '')).toMatchObject({ status: 200 });
  if (parameters.length === 0) return;
  // The value need not be valid, because a name is checked first.
  expect((await ask('nonsense=0')).text).toContain('Unknown parameter');
  for (const name of parameters) expect((await ask(`${name}=0`)).text).not.toContain('Unknown parameter');
});
