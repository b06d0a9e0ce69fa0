import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { freePort } from '../../cluster/test/support/ports.ts';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { ripsaw } from '../test/support/run.ts';
import { expectTimesSince, rowsOf, startServer } from './support/web-server.ts';

const ZONE = '+05:30';

/** With no stamp of its own, a message gets rsyslog's time and zone. What rsyslog writes depends on how it was sent. */
const SENDERS = {
  'RFC 3164': (priority, app, text) => `<${priority}>web1 ${app}[812]: ${text}\n`,
  'RFC 5424': (priority, app, text) => `<${priority}>1 - web1 ${app} 812 - - ${text}\n`,
};

/** Runs rsyslog in a zone that is not UTC, sends it the messages, and returns the path of its log. */
async function runRsyslog(template, sentAs, messages) {
  const [folder, port] = [folderForTest(), await freePort()];
  const [config, log] = [join(folder, 'rsyslog.conf'), join(folder, 'messages')];
  writeFileSync(
    config,
    `global(workDirectory="${folder}")
    module(load="imtcp")
    input(type="imtcp" address="127.0.0.1" port="${port}")
    $RepeatedMsgReduction on
    if $hostname == "web1" then { action(type="omfile" file="${log}" template="${template}") }
    `,
  );
  const args = ['-n', '-f', config, '-i', join(folder, 'rsyslog.pid')];
  const stop = await startServer('rsyslogd', args, port, { env: { TZ: 'IST-5:30' } });
  const lines = messages.map((message) => SENDERS[sentAs](...message));
  await once(connect(port, '127.0.0.1').end(lines.join('')).resume(), 'close');
  await vi.waitFor(() => expect(readFileSync(log, 'utf8')).toContain(messages.at(-1)[2]), { timeout: 20_000 });
  await stop();
  return log;
}

/** The one input's format, and the given fields of its rows. */
function read(log, flags, expected) {
  const { inputs } = JSON.parse(ripsaw([log, '--to', 'json']).stdout);
  const fields = [...new Set(['time', ...expected.flatMap(Object.keys)])].join();
  return { format: inputs[0].format, rows: rowsOf(log, '--fields', fields, ...flags) };
}

const [AUTH_INFO, DAEMON_ERR, LOCAL0_INFO] = [38, 27, 134];
const FAILURE = [AUTH_INFO, 'sshd', 'Failed password for invalid user kim from 192.0.2.17 port 4000 ssh2'];
const LAST = [DAEMON_ERR, 'backup', 'gave up on volume=photos after tries=3'];

const TEMPLATES = [
  { template: 'RSYSLOG_TraditionalFileFormat', flags: ['--input-tz', ZONE], hasPriority: false },
  { template: 'RSYSLOG_FileFormat', flags: [], hasPriority: false },
  { template: 'RSYSLOG_SyslogProtocol23Format', flags: [], hasPriority: true },
];
const RUNS = TEMPLATES.flatMap((template) => Object.keys(SENDERS).map((sentAs) => ({ ...template, sentAs })));

describe.each(RUNS)('$template, sent as $sentAs', ({ template, sentAs, flags, hasPriority }) => {
  const logOf = (messages) => runRsyslog(template, sentAs, messages);
  const lastRow = { host: 'web1', app: 'backup', pid: '812', message: LAST[2], ...(hasPriority && { level: 'error' }) };

  test('the header, the client of a login, and pairs in a message', async () => {
    const start = Date.now();
    const expected = [
      { app: 'sshd', ip: '192.0.2.17', user: 'kim', ...(hasPriority && { facility: 'auth' }) },
      { ...lastRow, volume: 'photos', ip: null },
    ];
    const { format, rows } = read(await logOf([FAILURE, LAST]), flags, expected);
    expect({ format, rows }).toMatchObject({ format: 'syslog', rows: expected });
    expectTimesSince(start, rows);
  });

  test('repeats add up to the messages that were sent', async () => {
    const log = await logOf([...new Array(6).fill(FAILURE), LAST]);
    expect(readFileSync(log, 'utf8')).toContain('message repeated 5 times');
    const { stdout } = ripsaw([
      log,
      '--where',
      'user = kim',
      '--by',
      'ip',
      '--agg',
      'count,sum(repeats)',
      '--to',
      'json',
    ]);
    expect(JSON.parse(stdout).tables.result.rows).toEqual([{ ip: '192.0.2.17', count: 2, 'sum(repeats)': 6 }]);
  });

  test('access lines behind the header', async () => {
    const statuses = [200, 404, 502];
    const messages = statuses.map((status) => [
      LOCAL0_INFO,
      'nginx',
      `192.0.2.17 - - [04/Mar/2025:11:00:00 +0100] "GET /cart?id=7 HTTP/1.1" ${status} 5 "-" "probe"`,
    ]);
    const hit = { time: '2025-03-04T10:00:00.000Z', host: 'web1', app: 'nginx', ip: '192.0.2.17', path: '/cart' };
    const rows = [...statuses.map((status) => ({ ...hit, status })), lastRow];
    expect(read(await logOf([...messages, LAST]), flags, rows)).toMatchObject({
      format: 'syslog+combined',
      rows,
    });
  });

  test('JSON behind the header', async () => {
    const start = Date.now();
    const orders = [41, 42, 43];
    const messages = orders.map((id) => [
      LOCAL0_INFO,
      'shop',
      JSON.stringify({ level: 'warn', msg: 'carte refusée', order: { id } }),
    ]);
    const expected = [
      ...orders.map((id) => ({ app: 'shop', level: 'warn', message: 'carte refusée', 'order.id': id })),
      lastRow,
    ];
    const { format, rows } = read(await logOf([...messages, LAST]), flags, expected);
    expect({ format, rows }).toMatchObject({ format: 'syslog+ndjson', rows: expected });
    expectTimesSince(start, rows);
  });
});
