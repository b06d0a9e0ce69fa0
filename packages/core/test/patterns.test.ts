import { expect, test } from 'vitest';
import { seeded } from './support/random.ts';
import { formatNamed, jsonLines, scanRows, scanTables } from './support/scan.ts';

const ndjson = formatNamed('ndjson');
const patternsOf = (messages) =>
  scanRows(ndjson, jsonLines(messages.map((msg) => ({ msg }))), { fields: ['pattern'] }).rows.map((row) => row.pattern);

test.each([
  ['user 17 left after 30 ms', 'user <*> left after <*> ms'],
  ['took 1.5s, sent 12 KB to db-3.example.com:5432', 'took <*>, sent <*> to <*>'],
  ['open "/a b" failed: can\'t read /var/log/x.log.', "open <*> failed: can't read <*>."],
  ['GET https://a.example/x?y=z by ann@a.example', 'GET <*> by <*>'],
  ['lease fe80::a:b for aa:bb:cc:dd:ee:ff until Tue Mar  4 10:00:00 UTC 2025', 'lease <*> for <*> until <*>'],
  ['job 123e4567-e89b-12d3-a456-426614174000 state=done\n\tat a.B(c)', 'job <*> state=<*>'],
  ['java.io.IOException: disk and/or pipe full', 'java.io.IOException: disk and/or pipe full'],
  ['a "GET /users/17/orders?page=2 HTTP/1.1" 200 by "curl"', 'a "GET /users/<*>/orders HTTP/<*>" <*> by <*>'],
  ['request: "POST /img/logo.png", host: "shop"', 'request: "POST /img/<*>", host: <*>'],
  ['id="a b" msg="pull 12 failed" error="no space"', 'id=<*> msg="pull <*> failed" error="no space"'],
  ['got {"event":"login","user":"ann","tries":3}', 'got {"event":"login","user":<*>,"tries":<*>}'],
  ['set owner=Task{12}, tags=[a] (mode=fast)', 'set owner=<*>, tags=<*> (mode=<*>)'],
  ['SRC=10.0.0.1 DST=10.0.0.2', 'SRC=<*> DST=<*>'],
  ['cache size.......512', 'cache size.......<*>'],
])('%j', (message, pattern) => {
  expect(patternsOf([message])).toEqual([pattern]);
});

// Model-written statements in the manner of common system logs. Each letter in braces is a kind of value.
const STATEMENTS = [
  'Accepted publickey for {u} from {i} port {n} ssh2',
  'Failed password for {u} from {i} port {n} ssh2',
  'Invalid user {u} from {i}',
  'Failed password for invalid user {u} from {i} port {n} ssh2',
  'Connection closed by {i} [preauth]',
  'session opened for user {u} by (uid={n})',
  'session closed for user {u}',
  'authentication failure; logname= uid={n} tty=ssh ruser= rhost={h}',
  'reverse mapping checking getaddrinfo for {h} [{i}] failed',
  'connection from {i} ({h}) at {d}',
  'Started Session {n} of User {u}.',
  'Out of memory: Killed process {n} ({w})',
  '({u}) CMD (run-parts {p})',
  'DHCPACK on {i} to {m} via eth{n}',
  'Receiving block blk_{s} src: /{i}:{n} dest: /{i}:{n}',
  'Deleting block blk_{s} file {p}',
  'Block broadcast_{n} stored as values in memory (estimated size {z}, free {z})',
  'Finished task {n}.0 in stage {n}.0 (TID {n}). {n} bytes result sent to driver',
  'Expiring session 0x{x}, timeout of {n}ms exceeded',
  '{h}:{n} close, {n} bytes sent, lifetime {t}',
  'File does not exist: {p}',
  'Pulling image "{w}:{n}"',
  "Table '{w}' is marked as crashed",
  'to=<{u}@{h}>, relay={h}[{i}]:25, delay={n}, status=sent',
  'request {x} finished in {t}',
  'Reloading {w}',
  'checkpoint complete: wrote {n} buffers ({n}%)',
  'usb {n}-{n}: new high-speed USB device number {n}',
];

test('at least 80% of messages are grouped exactly as their statements', () => {
  const random = seeded(1);
  const word = () => random.pick(['nginx', 'orders', 'backup', 'cache']);
  const number = () => random.below(10 ** (1 + random.below(5)));
  const hex = (length) => random.times(length, () => random.below(16).toString(16)).join('');
  const values = {
    n: number,
    w: word,
    u: () => random.pick(['root', 'ann', 'deploy', 'test2', 'www-data']),
    i: () => random.times(4, () => random.below(256)).join('.'),
    h: () => random.pick([`${word()}.example.com`, `ip-${number()}.${word()}.net`, `${word()}.de`]),
    p: () => `/${random.times(1 + random.below(4), word).join('/')}`,
    d: () => new Date(random.below(2e9) * 1000).toUTCString(),
    m: () => random.times(6, () => hex(2)).join(':'),
    s: () => `${random.pick(['', '-'])}${number()}`,
    x: () => hex(16),
    z: () => `${number()}.${random.below(9)} ${random.pick(['B', 'KB', 'MB'])}`,
    t: () => random.pick([`${number()}ms`, `${random.below(9)}.5s`, `00:${10 + random.below(49)}`]),
  };
  const sources = random.times(5000, () => random.pick(STATEMENTS));
  const patterns = patternsOf(sources.map((statement) => statement.replace(/\{(\w)\}/g, (_, kind) => values[kind]())));
  const isExact = (statement) => {
    const pattern = patterns[sources.indexOf(statement)];
    return sources.every((source, index) => (source === statement) === (patterns[index] === pattern));
  };
  const exact = STATEMENTS.filter(isExact);
  expect(sources.filter((source) => exact.includes(source)).length / sources.length).toBeGreaterThanOrEqual(0.8);
});

test('the summary lists patterns with level, count, first and last seen, errors first', () => {
  const records = [
    ...[0, 1, 2, 3, 4].map((n) => ({ level: 'info', msg: 'tick 1', ts: 1741082400 + n })),
    { level: 'error', msg: 'lost 7', ts: 1741082401 },
    { level: 'info' },
  ];
  expect(scanTables(ndjson, [jsonLines(records)], {}).pattern.rows).toEqual([
    {
      pattern: 'lost <*>',
      level: 'error',
      count: 1,
      first_seen: '2025-03-04T10:00:01.000Z',
      last_seen: '2025-03-04T10:00:01.000Z',
    },
    {
      pattern: 'tick <*>',
      level: 'info',
      count: 5,
      first_seen: '2025-03-04T10:00:00.000Z',
      last_seen: '2025-03-04T10:00:04.000Z',
    },
  ]);
});
