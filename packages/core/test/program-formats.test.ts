import { describe, expect, test } from 'vitest';
import { buildFormat } from '../src/formats/index.ts';
import { PROGRAM_FORMATS } from '../src/formats/program-formats.ts';
import { seeded } from './support/random.ts';
import { expectAsReference, fieldsToCompare } from './support/reference.ts';
import { readLog } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const ID = '0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f';

/** Expects the log to be detected, to give just these records, and to have no line rejected. */
function expectRead(name, lines, records, options = {}) {
  const fields = [...new Set(records.flatMap(Object.keys))];
  const read = readLog(`${lines.join('\n')}\n`, { fields, ...options });
  expect(read.format.name).toBe(name);
  expect(read.rejects).toEqual([]);
  expect(read.rows).toMatchObject(records);
  return read;
}

describe('PostgreSQL', () => {
  const at = '2025-03-04 10:00:00 UTC';
  const session = { time: TEN, pid: '812', user: 'ann', database: 'orders' };
  const nobody = { time: TEN, pid: '812', user: null, database: null, ip: null };

  test.each([
    [`${at} [812] `, nobody],
    [`${at} [812-4] ann@orders `, session],
    [`${at} [812] [unknown]@[unknown] `, nobody],
    [`${at} [812] ann@shop.example@orders `, { ...session, user: 'ann@shop.example' }],
    [`${at} [812] ann@orders 192.0.2.1(5001) `, { ...session, ip: '192.0.2.1' }],
    [`${at} [812] ann@192.0.2.1 `, { user: 'ann', database: null, ip: '192.0.2.1' }],
    [`${at}:192.0.2.1(5001):ann@orders:[812]:`, { ...session, ip: '192.0.2.1' }],
    [`${at}:2001:db8::1(5001):ann@orders:[812]:`, { ...session, ip: '2001:db8::1' }],
    [`${at}:web-3.example(5001):[unknown]@[unknown]:[812]:`, { ...nobody, ip: 'web-3.example' }],
    [`${at}:[local]:ann@orders:[812]:`, { ...session, ip: null }],
    [`${at}::@:[812]:`, nobody],
    [
      `${at} [812]: [3-1] user=ann,db=orders,app=Report Tool,client=::1 `,
      { ...session, application: 'Report Tool', ip: '::1' },
    ],
    [`${at} [812]: [3-1] user=,db=,app=,client= `, { ...nobody, application: null }],
    [`${at} [812]: [3-1] db=orders,user=ann@shop.example `, { ...session, user: 'ann@shop.example' }],
    [`${at} [812] user=ann db=orders app=psql `, { ...session, application: 'psql' }],
    [`${at}-67c6cea0.32c-`, { time: TEN, session_id: '67c6cea0.32c' }],
    [`< ${at} >`, { time: TEN }],
    [`[812] ann@orders ${at} `, session],
    ['2025-03-04 13:00:00.000 +03 [812] ', nobody],
    ['2025-03-04 07:00:00 -03:10.0.0.1(5001):ann@orders:[812]:', { ...session, ip: '10.0.0.1' }],
    ['1741082400.000 [812] ', nobody],
    [`${at} [81234] 00000 `, { pid: '81234', sqlstate: '00000' }],
    [`${at} 81234 00000 `, { sqlstate: null }],
    ['', { time: null }],
  ])('the prefix %j', (prefix, expected) => {
    const message = "statement: SELECT [1] FROM t WHERE user=bob AND mail = ' bob@x 10.0.0.1 ERROR:  '";
    expectRead('postgresql', [`${prefix}LOG:  ${message}`], [{ ...expected, level: 'info', message }]);
  });

  test('the lines below a message are its fields', () => {
    const line = (text) => `${at} [812] ann@orders ${text}`;
    const { lines } = expectRead(
      'postgresql',
      [
        line('STATEMENT:  the end of a record in the last file'),
        line('ERROR:  40P01: deadlock detected'),
        line('DETAIL:  Process 812 waits.'),
        '\tProcess 813: ERROR:  in a text',
        line('HINT:  Try again.'),
        line('CONTEXT:  while updating'),
        line('STATEMENT:  UPDATE t'),
        '\t',
        '\tSET a = 1',
        line('LOG:  duration: 12.5 ms  execute S_1: SELECT $1'),
        line("DETAIL:  parameters: $1 = '7'"),
        line('LOG:  duration: 0.25 ms'),
        line('FEHLER:  Division durch Null'),
        '2025-03-04 10:00:00 archived one segment',
      ],
      [
        { level: null, statement: 'the end of a record in the last file' },
        {
          level: 'error',
          sqlstate: '40P01',
          message: 'deadlock detected',
          detail: 'Process 812 waits.\n\tProcess 813: ERROR:  in a text',
          hint: 'Try again.',
          context: 'while updating',
          statement: 'UPDATE t\n\t\n\tSET a = 1',
        },
        { duration_ms: 12.5, statement: 'SELECT $1', detail: "parameters: $1 = '7'" },
        { duration_ms: 0.25, statement: null },
        { level: 'FEHLER', message: 'Division durch Null' },
        { time: TEN, message: 'archived one segment' },
      ],
    );
    expect(lines).toMatchObject({ continued: 7, blank: 1 });
  });

  test("initdb's lines above the log are a header", () => {
    const setup = [
      'The files belonging to this database system will be owned by user "ann".',
      'creating subdirectories ... ok',
    ];
    const { lines } = expectRead('postgresql', [...setup, `${at} [812] LOG:  listening`], [{ message: 'listening' }]);
    expect(lines.header).toBe(2);
  });

  test('a log whose statements hold many lines of JSON is still found', () => {
    const record = [`${at} [812] LOG:  statement: INSERT INTO t VALUES ('`, ...new Array(150).fill('\t{"a":1}')];
    expectRead('postgresql', [...record, ...record], [{ time: TEN }, { time: TEN }]);
  });

  test('rows show the statement of an error unasked', () => {
    const { rows } = readLog(`${at} [812] ERROR:  division by zero\n${at} [812] STATEMENT:  SELECT 1/0\n`);
    expect(rows).toMatchObject([{ message: 'division by zero', statement: 'SELECT 1/0' }]);
  });

  test('a failed login names who tried', () => {
    expectRead(
      'postgresql',
      [
        `${at} [812] FATAL:  password authentication failed for user "ann"`,
        `${at} [812] FATAL:  no pg_hba.conf entry for host "::1", user "bob", database "orders", no encryption`,
        `${at} [812] LOG:  connection received: host=192.0.2.1 port=5001`,
      ],
      [{ user: 'ann' }, { user: 'bob', ip: '::1' }, { user: null, ip: '192.0.2.1' }],
    );
  });

  test.each([
    ['UTC', ''],
    ['NPT', ',"client backend"'],
    ['UTC', ',"client backend",,0'],
  ])('csvlog in %s, ending in %j', (zone, more) => {
    const row = `2025-03-04 10:00:00.000 ${zone},"ann","orders",812,"::1:5001",67c6cea0.32c,3,"SELECT",${at},3/4,0,LOG,00000,"duration: 1.5 ms  statement: SELECT ""a""\nFROM t",,,,,,,,,"psql"${more}`;
    const record = { ...session, ip: '::1', level: 'info', duration_ms: 1.5, statement: 'SELECT "a"\nFROM t' };
    expectRead('postgresql-csv', [row, row], [record, record]);
  });
});

describe('slow queries', () => {
  const BANNER = [
    '/usr/sbin/mysqld, Version: 5.5.62-log (Source distribution). started with:',
    'Tcp port: 3306  Unix socket: /run/mysqld/mysqld.sock',
    'Time                 Id Command    Argument',
  ];
  const CLIENT = '# User@Host: ann[ann] @ web3 [192.0.2.1]  Id:     8';
  const TOOK = '# Query_time: 2.500000  Lock_time: 0.000100 Rows_sent: 1  Rows_examined: 900';

  test('with and without a line for the time, between restarts', () => {
    const { lines } = expectRead(
      'mysql-slow',
      [
        ...[
          ...BANNER,
          '# Time: 250304 11:00:00',
          CLIENT,
          TOOK,
          'use orders;',
          'SET timestamp=1741082400;',
          'SELECT 1;',
        ],
        ...['# User@Host: bob[bob] @ localhost []', '# Thread_id: 9  Schema:   QC_hit: No', TOOK],
        ...['SET timestamp=1741082401;', 'SELECT 2', '# Rows_affected: 7', 'FROM t;', ...BANNER],
        ...['# Time: 2025-03-04T11:00:02.250000+01:00', CLIENT, TOOK, 'SET timestamp=1741082399;', 'use carts;'],
        ...['# Time: 250304  9:00:03', CLIENT, TOOK, '# administrator command: Quit;'],
      ],
      [
        {
          time: TEN,
          user: 'ann',
          ip: '192.0.2.1',
          database: 'orders',
          duration_ms: 2500,
          rows_examined: 900,
          thread_id: 8,
          message: 'SELECT 1;',
        },
        {
          time: '2025-03-04T10:00:01.000Z',
          ip: 'localhost',
          database: null,
          thread_id: 9,
          rows_affected: null,
          message: 'SELECT 2\n# Rows_affected: 7\nFROM t;',
        },
        { time: '2025-03-04T10:00:02.250Z', database: null, message: 'use carts;' },
        { time: '2025-03-04T09:00:03.000Z', message: '# administrator command: Quit;' },
      ],
    );
    expect(lines.header).toBe(2);
  });

  test('with the client beside the time, or with none', () => {
    expectRead(
      'mysql-slow',
      [`# Time: 250304 10:00:00 ${CLIENT}`, TOOK, 'BEGIN;', '# Time: 250304 10:00:00', TOOK, 'COMMIT;'],
      [
        { time: TEN, user: 'ann', message: 'BEGIN;' },
        { time: TEN, user: null, duration_ms: 2500 },
      ],
    );
  });

  test('a log that has only been opened has no record', () => {
    const { format, lines } = readLog(`${BANNER.join('\n')}\n`);
    expect([format.name, lines.matched, lines.rejected]).toEqual(['mysql-slow', 0, 0]);
  });

  test('a log of long queries is still found', () => {
    const query = Array.from({ length: 150 }, (_, n) => `(${n},'2025-03-04 10:00:00','a=1'),`);
    const record = [CLIENT, TOOK, 'SET timestamp=1741082400;', 'INSERT INTO t VALUES', ...query];
    expectRead('mysql-slow', [...record, ...record], [{ time: TEN }, { time: TEN }]);
  });

  test.each([undefined, 'compose'])('lines in any order are joined as by the reference parser, in %s', (wrapper) => {
    const random = seeded(5 + Number(process.env.SEED ?? 0));
    const inner = { name: 'mysql-slow' };
    const format = buildFormat(wrapper ? { name: wrapper, inner } : inner);
    const kinds = [
      ...BANNER,
      '# Time: 2025-03-04T10:00:00Z',
      '# Time: é',
      `# Time: 250304 10:00:00 ${CLIENT}`,
      CLIENT,
      '# User@Host: é[é] @ é []',
      TOOK,
      '',
      'SELECT 1;',
    ];
    const prefix = () => (wrapper ? random.pick(['db-1  | ', 'db-1  | ', 'db-1  | ', 'db-2  | ']) : '');
    const input = random.times(9000, () => `${prefix()}${random.pick(kinds)}\n`).join('');
    expect(expectAsReference(format, input, fieldsToCompare(format)).matched).toBeGreaterThan(1000);
  });
});

describe('Redis', () => {
  test('in all its forms, around its logo', () => {
    const logo = [
      '                _._',
      "           _.-``__ ''-._      Redis 7.0.15",
      " (    '      ,       .-`  | `,    )",
    ];
    expectRead(
      'redis',
      [
        ...logo,
        '7:M 04 Mar 2025 10:00:00.000 * one',
        ...logo,
        '7:X 04 Mar 10:00:00.000 # +sdown master carts',
        '[8] 04 Mar 10:00:00 - three',
        '04 Mar 10:00:00 . four',
        '7:signal-handler (1741082400) five',
      ],
      [
        { time: TEN, level: 'notice', role: 'master', pid: '7', message: 'one' },
        { time: TEN, level: 'warn', role: 'sentinel', message: '+sdown master carts' },
        { time: TEN, level: 'info', role: null, pid: '8' },
        { time: TEN, level: 'debug', pid: null },
        { time: TEN, level: null, message: 'five' },
      ],
    );
  });
});

describe('logcat', () => {
  const whole = { time: TEN, level: 'warn', pid: '1702', tag: 'Cart', message: 'a: (1): b' };

  test.each([
    ['03-04 10:00:00.000  1702  2395 W Cart    : ', { ...whole, thread: '2395' }],
    ['2025-03-04 10:00:00.000000  1702  2395 W Cart: ', whole],
    ['03-04 11:00:00.000 +0100  1702  2395 W Cart: ', whole],
    ['03-04 10:00:00.000  1000  1702  2395 W Cart: ', { ...whole, uid: '1000' }],
    ['  1741082400.000  1702  2395 W Cart: ', whole],
    ['03-04 10:00:00.000 W/Cart    ( 1702): ', whole],
    ['W/Cart    ( 1702): ', { ...whole, time: null }],
    ['[ 03-04 10:00:00.000  1702: 2395 W/Cart     ]\n', whole],
    ['2025-03-04 10:00:00.000 1702-2395/shop.app A/Cart: ', { ...whole, level: 'fatal', package: 'shop.app' }],
    ['2025-03-04 10:00:00.000  1702-2395  Cart    shop.app    W  ', { ...whole, package: 'shop.app' }],
  ])('%j', (head, record) => {
    const [divider, line] = ['--------- beginning of main', head + whole.message];
    expect(expectRead('logcat', [divider, line, divider, line], [record, record]).lines.header).toBe(2);
  });
});

describe('PHP', () => {
  test('errors, their stack traces and their zones', () => {
    expectRead(
      'php',
      [
        '[04-Mar-2025 11:00:00 Europe/Berlin] PHP Fatal error:  Uncaught Error: not in stock in /srv/a.php:3',
        'Stack trace:',
        '#0 {main}',
        '  thrown in /srv/my shop/a.php on line 3',
        '[04-Mar-2025 05:00:00 US/Eastern] PHP Warning:  no key in /srv/b.php on line 4',
        '[04-Mar-2025 05:00:00 US/Eastern] PHP Stack trace:',
        '[04-Mar-2025 05:00:00 US/Eastern] PHP   1. {main}() /srv/b.php:0',
        '[04-Mar-2025 10:00:00 UTC] saved',
        '[04-Mar-2025 10:00:00 Nowhere] saved',
      ],
      [
        { time: TEN, level: 'fatal', error_type: 'Fatal error', script: '/srv/my shop/a.php', script_line: 3 },
        { time: TEN, level: 'warn', script: '/srv/b.php', message: expect.stringMatching(/^no key.*\{main\}/s) },
        { time: TEN, level: null, message: 'saved' },
        { time: null },
      ],
    );
  });

  test("FPM's slow log", () => {
    const entry = [
      '',
      '[04-Mar-2025 10:00:00]  [pool www] pid 8',
      'script_filename = /srv/a.php',
      '[0x7f01] sleep() /srv/a.php:3',
    ];
    expectRead('php', entry, [{ time: TEN, pool: 'www', pid: '8', script: '/srv/a.php' }]);
  });

  test('FPM', () => {
    expectRead(
      'php',
      [
        '[04-Mar-2025 10:00:00] NOTICE: fpm is running, pid 1',
        `[04-Mar-2025 10:00:00] WARNING: [pool www] child 8, script '/srv/a.php' (request: "GET /a.php?b=1") executing too slow (5.25 sec), logging`,
        '[04-Mar-2025 10:00:00] WARNING: [pool www] child 8 said into stderr: "NOTICE: PHP message: PHP Parse error:  x in /srv/a.php on line 2"',
        '192.0.2.1 -  04/Mar/2025:10:00:00 +0000 "POST /index.php" 500',
      ],
      [
        { time: TEN, level: 'notice', message: 'fpm is running, pid 1' },
        { level: 'warn', pool: 'www', pid: '8', path: '/a.php', duration_ms: 5250 },
        { error_type: 'Parse error', script_line: 2 },
        { time: TEN, ip: '192.0.2.1', method: 'POST', status: 500 },
      ],
    );
  });
});

describe('Rails', () => {
  const STARTED = 'Started GET "/carts/7?a=1" for 192.0.2.1 at 2025-03-04 11:00:00 +0100';
  const PROCESSING = 'Processing by Shop::CartsController#show as HTML';
  const COMPLETED =
    'Completed 422 Unprocessable Entity in 45ms (Views: 30.2ms | ActiveRecord: 4.1ms (2 queries, 0 cached))';
  const started = { time: TEN, method: 'GET', route: '/carts/:id', ip: '192.0.2.1' };
  const processing = { controller: 'Shop::CartsController', action: 'show' };
  const completed = { status: 422, duration_ms: 45, view_ms: 30.2, db_ms: 4.1 };

  test('with a prefix, each line is a record', () => {
    const lines = [STARTED, PROCESSING, COMPLETED].map(
      (line) => `I, [2025-03-04T10:00:00.000000 #7]  INFO -- : [shop] [${ID}] ${line}`,
    );
    expectRead(
      'rails',
      [
        '# Logfile created on 2025-03-04 10:00:00 +0000 by logger.rb/v1.6.0',
        ...lines,
        'F, [2025-03-04T10:00:00.000000 #7] FATAL -- Shop::Job: ',
        'KeyError (total):',
      ],
      [
        { ...started, level: 'info', request_id: ID, tags: `[shop] [${ID}]`, message: STARTED },
        processing,
        { ...completed, request_id: ID },
        { level: 'fatal', logger: 'Shop::Job', message: 'KeyError (total):' },
      ],
    );
  });

  test('without one, a request is', () => {
    const request = [STARTED, PROCESSING, '  Cart Load (0.2ms)  SELECT 1', COMPLETED, ''];
    const record = { ...started, ...processing, ...completed };
    expectRead(
      'rails',
      ['Migrating to AddCarts', ...request, ...request],
      [{ message: 'Migrating to AddCarts' }, record, record],
    );
  });

  test("overlapping requests do not get one another's status", () => {
    const overlapping = [STARTED, STARTED, COMPLETED, 'Completed 200 OK in 1ms'];
    const apart = [{ status: null }, { status: null }, { status: 422, path: null }, { status: 200, path: null }];
    expectRead('rails', overlapping, apart);
    expectRead(
      'rails',
      overlapping.map((line) => `[${ID}] ${line}`),
      apart,
    );
    const format = buildFormat({ name: 'rails', variant: 'requests' });
    expect(format.parse(overlapping.slice(1).join('\n'))).not.toHaveProperty('status');
  });
});

describe('Lambda', () => {
  const LINES = [
    'INIT_START Runtime Version: nodejs:20.v51\tRuntime Version ARN: arn:aws:lambda:eu-west-1::runtime:5f0c',
    `START RequestId: ${ID} Version: $LATEST`,
    `2025-03-04T10:00:00.000Z\t${ID}\tERROR\tError: no table\n    at save (cart.js:8:9)`,
    `[WARNING]\t2025-03-04T10:00:00.000Z\t${ID}\tslow`,
    'printed',
    `2025-03-04T10:00:00.000Z ${ID} Task timed out after 3.00 seconds`,
    `REPORT RequestId: ${ID}\tDuration: 3000.5 ms\tBilled Duration: 3001 ms\tMemory Size: 128 MB\tMax Memory Used: 70 MB\tInit Duration: 212.4 ms\tStatus: timeout\t\nXRAY TraceId: 1-ab\tSampled: true\t`,
  ];
  const RECORDS = [
    { type: 'INIT_START', runtime: 'nodejs:20.v51' },
    { type: 'START', request_id: ID, version: '$LATEST' },
    { time: TEN, level: 'error', request_id: ID, message: 'Error: no table\n    at save (cart.js:8:9)' },
    { time: TEN, level: 'warn', request_id: ID, message: 'slow' },
    { level: null, message: 'printed' },
    { time: TEN, level: 'error', message: 'Task timed out after 3.00 seconds' },
    {
      duration_ms: 3000.5,
      billed_duration_ms: 3001,
      init_duration_ms: 212.4,
      memory_size_mb: 128,
      max_memory_used_mb: 70,
      outcome: 'timeout',
      trace_id: '1-ab',
    },
  ];
  const STREAM = '2025/03/04/[$LATEST]5f0c9e1b7a2d4c3e8b6a9d0f1e2c3b4a';

  test('as the function writes it', () => {
    expectRead('lambda', LINES, RECORDS);
  });

  test.each([
    [`2025-03-04T10:00:00.000000+00:00 ${STREAM} `, { log_stream: STREAM }],
    [`${STREAM} 2025-03-04T10:00:00.000000 `, { log_stream: STREAM }],
    ['2025-03-04T10:00:00 ', {}],
    ['2025-03-04T10:00:00.000Z ', {}],
    ['2025-03-04T11:00:00.000+01:00\t', {}],
  ])('behind %j', (prefix, added) => {
    const fields = [...new Set([...RECORDS, added].flatMap(Object.keys))];
    const { rows, rejects } = readLog(LINES.map((line) => `${prefix}${line}\n\n`).join(''), {
      fields,
    });
    expect(rejects).toEqual([]);
    expect(rows).toMatchObject(RECORDS.map((record) => ({ ...record, ...added, time: TEN })));
  });
});

test.each(
  ['compose', 'syslog'].flatMap((wrapper) =>
    PROGRAM_FORMATS.filter(({ name }) => name !== 'postgresql-csv').map((kind) => [kind.name, wrapper, kind]),
  ),
)('%s inside %s is read as by the reference parser', (name, wrapper, { samples }) => {
  const random = seeded(6 + Number(process.env.SEED ?? 0));
  const prefix = wrapper === 'syslog' ? 'Mar  4 10:00:00 db1 app[7]: ' : 'db-1  | ';
  for (const { spec, records } of samples) {
    const format = buildFormat({ name: wrapper, inner: { name, ...spec }, timeHints: { firstMonth: 2025 * 12 } });
    const lines = [...records.flatMap((record) => record.split('\n')), 'starting'];
    const input = random.times(200, () => `${prefix}${random.pick(lines)}\n`).join('');
    expect(expectAsReference(format, input, fieldsToCompare(format)).matched).toBeGreaterThan(0);
  }
});

test.each([
  '2025-03-04 10:00:00 UTC [812] LOG:  checkpoint starting: time',
  '# Query_time: 2.500000  Lock_time: 0.000100 Rows_sent: 1  Rows_examined: 900',
  '7:M 04 Mar 2025 10:00:00.000 * Ready',
  '03-04 10:00:00.000  1702  2395 W Cart: empty',
  '[04-Mar-2025 10:00:00 UTC] PHP Warning:  no key',
  'Started GET "/" for ::1 at 2025-03-04 10:00:00 +0000',
  `START RequestId: ${ID} Version: $LATEST`,
])('a text log that quotes %j is still text', (quoted) => {
  const own = '2025-03-04 10:00:00,123 INFO shop: added an item\n'.repeat(10);
  expect(readLog(`${own}${quoted}\n`.repeat(2)).format.name).toBe('text');
});

test.each([
  'INFO:     Started server process [7]\nWARNING:  Invalid request received.\nERROR:    Exception in application',
  '2025-03-04 10:00:00 ERROR:  the disk is full',
  `${'INFO fetching a package\n'.repeat(5)}PHP Warning:  no key\n7:M 04 Mar 2025 10:00:00.000 * Ready`,
  '04 Mar 10:00:00 - the disk is full',
  'I, [2025-03-04T10:00:00.000000 #7]  INFO -- : Completed the import',
])('%j only looks like the log of one program', (lines) => {
  expect(readLog(`${lines}\n`.repeat(3)).format.name).toBe('text');
});
