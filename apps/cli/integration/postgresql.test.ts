import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, closeSync, mkdtempSync, openSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ripsaw } from '../test/support/run.ts';

const INSTALLED = '/usr/lib/postgresql';
const NOBODY = 65_534;
/** PostgreSQL refuses to run as root. */
const ACCOUNT = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

const SLOW = "SELECT pg_sleep(0.05),\n'ERROR:  in a text'";
const DUPLICATE = 'INSERT INTO carts\nVALUES (7)';
const STATEMENTS = [
  'CREATE TEMP TABLE carts (id int PRIMARY KEY)',
  'INSERT INTO carts VALUES (7)',
  SLOW,
  DUPLICATE,
  "DO $$ BEGIN RAISE WARNING 'the cart is empty' USING HINT = 'Add an item.'; END $$",
];

let [folder, programs] = ['', ''];
const settings = () => ({
  ...ACCOUNT,
  cwd: folder,
  env: { LC_ALL: 'C', PGHOST: folder, PGUSER: 'ann', PGAPPNAME: 'Report Tool' },
});
const run = (program, ...args) => execFileSync(join(programs, program), args, { ...settings(), stdio: 'pipe' });

beforeAll(() => {
  programs = join(INSTALLED, String(Math.max(...readdirSync(INSTALLED).map(Number))), 'bin');
  folder = mkdtempSync(join(tmpdir(), 'ripsaw-test-'));
  if (ACCOUNT.uid) chownSync(folder, NOBODY, NOBODY);
  run('initdb', '--pgdata=data', '--username=ann', '--auth=trust', '--no-sync');
}, 100_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Starts the server, runs the statements and stops it. Returns the path of its standard error. */
async function logOfSession(name, ownSettings) {
  const all = {
    listen_addresses: '',
    fsync: 'off',
    log_connections: 'on',
    log_min_duration_statement: 0,
    ...ownSettings,
  };
  const flags = Object.entries(all).map(([key, value]) => `--${key}=${value}`);
  const path = join(folder, `${name}.log`);
  const log = openSync(path, 'w');
  const server = spawn(join(programs, 'postgres'), ['-D', 'data', '-k', folder, ...flags], {
    ...settings(),
    stdio: ['ignore', 'ignore', log],
  });
  closeSync(log);
  onTestFinished(() => server.kill('SIGQUIT'));
  await vi.waitFor(() => run('pg_isready', '--dbname=postgres'), { timeout: 30_000, interval: 100 });
  run('psql', '--no-psqlrc', '--dbname=postgres', ...STATEMENTS.map((statement) => `--command=${statement}`));
  server.kill('SIGINT');
  await once(server, 'exit');
  return path;
}

/** `indent` is what the log puts before the later lines of a text. */
function expectSession(path, start, session, indent) {
  const fields = ['time,level,message,duration_ms,statement,detail,hint,context', ...Object.keys(session)];
  const [whole, cut] = [[], ['--workers', '2', '--range-size', '100']].map((flags) =>
    ripsaw(['rows', path, '--strict', '--fields', fields.join(), ...flags]),
  );
  expect(whole).toMatchObject({ status: 0, stderr: '' });
  expect(cut.stdout).toBe(whole.stdout);
  const rows = whole.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  for (const { time, level } of rows) {
    expect(Date.parse(time)).toBeGreaterThanOrEqual(start - 1000);
    expect(Date.parse(time)).toBeLessThanOrEqual(Date.now());
    expect(['info', 'warn', 'error', 'fatal']).toContain(level);
  }
  const logged = (statement) => statement.replace('\n', `\n${indent}`);
  expect(rows.filter(({ level }) => level === 'error')).toMatchObject([
    {
      ...session,
      message: 'duplicate key value violates unique constraint "carts_pkey"',
      detail: 'Key (id)=(7) already exists.',
      statement: logged(DUPLICATE),
    },
  ]);
  expect(rows.filter(({ level }) => level === 'warn')).toMatchObject([
    { message: 'the cart is empty', hint: 'Add an item.', context: expect.stringContaining('inline_code_block') },
  ]);
  const timed = rows.filter(({ duration_ms }) => duration_ms !== null);
  expect(timed.map(({ statement }) => statement)).toEqual(STATEMENTS.filter((one) => one !== DUPLICATE).map(logged));
  expect(timed[2].duration_ms).toBeGreaterThanOrEqual(50);
}

const pid = expect.stringMatching(/^\d+$/);
const NAMED = { user: 'ann', database: 'postgres', pid };

test.each([
  ['default', { log_line_prefix: '%m [%p] ' }, { pid }],
  ['debian', { log_line_prefix: '%m [%p] %q%u@%d ', log_timezone: 'Europe/Berlin' }, NAMED],
  ['rds', { log_line_prefix: '%t:%r:%u@%d:[%p]:' }, NAMED],
  [
    'pgbadger',
    { log_line_prefix: '%t [%p]: [%l-1] user=%u,db=%d,app=%a,client=%h ', log_error_verbosity: 'verbose' },
    { ...NAMED, application: 'Report Tool', sqlstate: '23505' },
  ],
  ['azure', { log_line_prefix: '%t-%c-' }, { session_id: expect.stringMatching(/^\w{8}\.\w+$/) }],
  ['sqlstate', { log_line_prefix: '%m [%p] %e %q%u@%d ', log_timezone: 'Asia/Dubai' }, { ...NAMED, sqlstate: '23505' }],
])('the statements sent to PostgreSQL come back from its log with the %s prefix', async (name, own, session) => {
  const start = Date.now();
  expectSession(await logOfSession(name, own), start, session, '\t');
});

test('and from its csvlog', async () => {
  const start = Date.now();
  await logOfSession('collector', { logging_collector: 'on', log_destination: 'csvlog', log_filename: 'all.log' });
  const session = { ...NAMED, application: 'Report Tool', sqlstate: '23505' };
  expectSession(join(folder, 'data/log/all.csv'), start, session, '');
});
