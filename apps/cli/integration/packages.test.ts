// Installs the packages as a user would: with plain npm, in an empty folder outside the checkout.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { ROOT } from '../test/support/run.ts';

const LONG = 600_000;
const LOG = join(ROOT, 'examples/access.log');
const TOOLS = join(ROOT, 'apps/cli/node_modules/.bin');
const scratch = mkdtempSync(join(tmpdir(), 'ripsaw-packages-'));
const repository = join(scratch, 'repository');
afterAll(() => rmSync(scratch, { recursive: true }), LONG);

/** Without what pnpm tells the scripts that it runs. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(?:npm_(?!config_registry)|NODE_PATH|INIT_CWD)/.test(name)),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
const tarball = (name) => join(scratch, `${name}-${manifestOf('.').version}.tgz`);

// A copy of the working tree, so that packing builds nothing under the feet of other tests.
beforeAll(() => {
  for (const file of run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n')) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '-m',
    'Test',
  );
  const pnpm = (...args) => run(repository, 'npx', '--yes', manifestOf('.').packageManager, ...args);
  pnpm('pack', '--pack-destination', scratch);
  pnpm('--filter', 'core', 'pack', '--pack-destination', scratch);
}, LONG);

function installed(name, spec) {
  const folder = join(scratch, name);
  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', spec);
  }, LONG);
  const evaluate = (file, code) => {
    writeFileSync(join(folder, file), code);
    return run(folder, process.execPath, '--no-experimental-require-module', file).trim();
  };
  return { folder, evaluate };
}

const COUNT_BROWSERS = `openFile(${JSON.stringify(LOG)}).compose(parseLog()).compose(aggregate({ by: ['browser'] }))
  .toArray().then((rows) => console.log(rows.reduce((sum, { count }) => sum + count, 0)))`;

/** The wrong use must be an error, or the types are all `any`. */
function expectTypes(folder, code) {
  for (const file of ['typed.mts', 'typed.cts']) writeFileSync(join(folder, file), code);
  const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
  run(
    folder,
    join(ROOT, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'node16',
    ...types,
    'typed.mts',
    'typed.cts',
  );
}

const typedLines = (from) => `import { pipeline } from 'node:stream/promises';
  import { atomicFile, openFile, parseCsv, splitLines, toNdjson } from '${from}';
  export async function use() {
    await pipeline(openFile('a'), parseCsv(), toNdjson(), atomicFile('b'));
    for await (const lines of splitLines({ batches: true })) lines[0].trim();
    // @ts-expect-error
    for await (const line of splitLines()) line.toFixed();
  }`;

describe('the packed @ripsaw/core', () => {
  const { folder, evaluate } = installed('core', tarball('ripsaw-core'));

  test('runs its kernel from import and require', () => {
    const names = '{ aggregate, openFile, parseLog }';
    expect(evaluate('use.mjs', `import ${names} from '@ripsaw/core'; ${COUNT_BROWSERS}`)).toBe('995');
    expect(evaluate('use.cjs', `const ${names} = require('@ripsaw/core'); ${COUNT_BROWSERS}`)).toBe('995');
  });

  test('has types, and no Piscina', () => {
    expectTypes(folder, typedLines('@ripsaw/core'));
    expect(readdirSync(join(folder, 'node_modules'))).not.toContain('piscina');
  });
});

describe.each([
  ['packed', tarball('ripsaw')],
  ['git', `git+file://${repository}`],
])('ripsaw, %s', (name, spec) => {
  const { folder, evaluate } = installed(name, spec);

  test('has the command, with real workers', () => {
    const ripsaw = (...args) => run(folder, join(folder, 'node_modules/.bin/ripsaw'), ...args);
    expect(JSON.parse(ripsaw(LOG, '--json', '--workers', '2', '--range-size', '10KB')).lines.matched).toBe(995);
    expect(ripsaw(LOG)).toContain('Top paths');
  });

  test('has the pages', async () => {
    const command = join(folder, 'node_modules/.bin/ripsaw');
    expect(run(folder, command, LOG, '--to', 'html')).toContain('u-over');
    const server = spawn(command, ['serve', LOG]);
    onTestFinished(() => server.kill());
    const { origin, search } = new URL(String((await once(server.stdout, 'data'))[0]).trim());
    expect(await (await fetch(`${origin}/main.js`)).text()).toContain('Group by');
    expect((await (await fetch(`${origin}/api/query${search}`)).json()).lines.matched).toBe(995);
  });

  test('finds the cluster when the library is given only a URL', async () => {
    const code = `require('ripsaw').analyze(${JSON.stringify(LOG)}, { cluster: 'redis://127.0.0.1:${await freePort()}' })
      .catch(({ message }) => console.log(message));`;
    expect(evaluate('cluster.cjs', code)).toContain('ECONNREFUSED');
  });

  test('has the library and the toolkit, with types', () => {
    const code = `import { analyze, RipsawError } from 'ripsaw';
      import * as core from 'ripsaw/core';
      import { splitLines } from 'ripsaw/core';
      const { lines } = await analyze(${JSON.stringify(LOG)}, { workers: 2 });
      console.log(lines.matched, await splitLines().end('a\\nb').toArray(), RipsawError === core.RipsawError);`;
    expect(evaluate('use.mjs', code)).toBe("995 [ 'a', 'b' ] true");
    expectTypes(
      folder,
      `${typedLines('ripsaw/core')}
      import { analyze } from 'ripsaw';
      // @ts-expect-error
      analyze('a').then(({ lines }) => lines.matched.trim());`,
    );
  });
});

test.each(['ripsaw-core', 'ripsaw'])('publint and are-the-types-wrong pass %s', (name) => {
  run(scratch, join(TOOLS, 'publint'), 'run', '--strict', tarball(name));
  // Only bundles load core's `internal`. Source imports the layers, which have the types.
  run(scratch, join(TOOLS, 'attw'), tarball(name), '--profile', 'node16', '--exclude-entrypoints', 'internal');
});

test('ripsaw depends on all that its packages do', () => {
  const needed = ['packages/core', 'packages/report', 'apps/scheduler', 'apps/cluster', 'apps/server', 'apps/cli']
    .flatMap((folder) => Object.entries(manifestOf(folder).dependencies))
    .filter(([name]) => !name.startsWith('@ripsaw/'));
  expect(manifestOf('.').dependencies).toEqual(Object.fromEntries(needed));
});
