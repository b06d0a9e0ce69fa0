import { describe, expect, test } from 'vitest';
import { planFor, planRows } from '../src/plan/index.ts';
import { mutate, seeded } from './support/random.ts';
import { expectAsReference } from './support/reference.ts';
import { formatNamed, jsonLines, readLog, scanRows } from './support/scan.ts';

const STAMP = '2025-03-04 10:00:00';
const HIT = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 200 5 "-" "probe"';
const read = (name, input, fields, where) => scanRows(formatNamed(name), input, { fields, where }).rows;

test.each([
  ['done tenant=acme rows=10', { tenant: 'acme', rows: '10' }],
  [
    'to=<ann@shop.example>, relay=mx[192.0.2.1]:25, status=sent (250 ok)',
    { relay: 'mx[192.0.2.1]:25', status: 'sent' },
  ],
  ['session opened for root(uid=0) by (uid=7)', { uid: '0' }],
  ['saved Cart{id=1, items=[a, b]}', { id: '1', items: '[a, b]' }],
  ['a=1,b=2;c=3|d=4', { a: '1', b: '2', c: '3', d: '4' }],
  ['bound dn=cn=ann,dc=shop', { dn: 'cn=ann,dc=shop', dc: null }],
  ['note="who=eve \\"x\\"" who=ann why=\'a b\'', { note: 'who=eve "x"', who: 'ann', why: 'a b' }],
  ['GET /a?x=1&y=2 with --z=3 and k==4', { x: null, y: null, z: null, k: null }],
  ['paid {"order":40,"who":{"id":7},"note":"n=1"} n=2', { order: 40, 'who.id': 7, n: '2' }],
  ['got body={"a": 1, "b": [2]} back', { 'body.a': 1, a: null }],
  ['got {\n  "a": 1\n}', { a: 1 }],
  ['cut {"a":1,"b":{"c":2} n=3', { a: null, c: null, n: '3' }],
  ['GET took=1.5s url=/u/7?x', { duration_ms: 1500, route: '/u/:id' }],
  [
    'late time=1999-01-01 level=error message=x',
    { time: '2025-03-04T10:00:00.000Z', level: 'info', 'message.level': 'error' },
  ],
])('in a message: %s', (message, expected) => {
  expect(read('text', `${STAMP} INFO ${message}`, Object.keys(expected))).toEqual([expected]);
});

test('a level that the line lacks may come from a pair, but only by name', () => {
  const log = `${STAMP} pulled level=warning\n${STAMP} battery level=50\n`;
  expect(read('text', log, ['level'])).toEqual([{ level: 'warn' }, { level: null }]);
});

test('pairs after an access line are fields, and replace none', () => {
  expect(read('combined', `${HIT} ip=10.0.0.9 status=500 up="10.0.0.1:80"`, ['ip', 'status', 'up'])).toEqual([
    { ip: '192.0.2.1', status: 200, up: '10.0.0.1:80' },
  ]);
});

test('a path goes on into a string that holds JSON, also twice', () => {
  const cart = { items: 2 };
  const bodies = [{ cart }, JSON.stringify({ cart }), JSON.stringify({ cart: JSON.stringify(cart) }), 'none', 7];
  const rows = read('ndjson', jsonLines(bodies.map((body) => ({ body }))), ['body.cart.items']);
  expect(rows.flatMap(Object.values)).toEqual([2, 2, 2, null, null]);
});

test("a JSON record's own key wins over its message, and a leading dot means only the key", () => {
  const log = jsonLines([{ n: 1, msg: 'n=2' }, { msg: 'n=3' }]);
  expect(read('ndjson', log, ['n', '.n']).map(Object.values)).toEqual([
    [1, 1],
    ['3', null],
  ]);
});

test('a filter and a column may both be embedded', () => {
  const log = seeded(1)
    .times(9000, (n) => `${STAMP} INFO n=${n} half="${n >> 1}\\n"\n`)
    .join('');
  expect(read('text', log, ['half'], 'n >= 8998')).toEqual([{ half: '4499\n' }, { half: '4499\n' }]);
});

describe('a field that the format does not give', () => {
  const plan = (log, field) => () =>
    planFor(planRows({ fields: [field] }, 'ndjson'), [
      { path: 'a', format: readLog(log).format, sample: Buffer.from(`${log}\n`) },
    ]);

  test.each([
    [`${STAMP} INFO up`, 'tenant'],
    [`${STAMP} INFO levels=3`, 'levels'],
    [`${STAMP} INFO up`, '.levels'],
    [`${HIT} rt=0.1`, 'request_id'],
  ])('%s may have %s', (log, field) => {
    expect(plan(log, field)().namedFields).toEqual([field]);
  });

  test.each([
    [`${STAMP} INFO up`, 'levle', /Did you mean level\?/],
    [`${STAMP} INFO up`, 'mesage', /Did you mean message\?/],
    [HIT, 'request_id', /has no field "request_id"/],
    ['time,message\n2025-03-04,up\n2025-03-05,down', 'tenant', /has no field "tenant"/],
  ])('%s lacks %s', (log, field, error) => {
    expect(plan(log, field)).toThrow(error);
  });
});

test.each(['text', 'ndjson'])('random pairs and objects in %s read as by the reference', (name) => {
  const random = seeded(1 + Number(process.env.SEED ?? 0));
  const pieces = [
    ...['a=', 'b=', 'a.b=', 'n=', 'level=', 'took=', 'url=', '1', 'warn', '2s', '/u/7?x=1', 'é', 'word'],
    ...[' ', ' ', ' ', ' ', ', ', ',', ';', '|', '"', "'", '\\', '\\n', '(', ')', '[', ']', '{', '}', '=', '\n\t', ':'],
    ...['{"a":1}', '{"a":{"b":1.50}}', '{ "n": null, "b": "\\u00e9" }', '{"a.b":[1]}', '{"a":"{\\"b\\":2}"}', '{"a":'],
  ];
  const texts = random.times(8000, () => random.times(random.below(14), () => random.pick(pieces)).join(''));
  const toLine = (text) =>
    name === 'text'
      ? `${STAMP} ${text}`
      : JSON.stringify(random.pick([{ msg: text }, { a: text }, { a: { b: text }, msg: text }]));
  const input = texts.map((text) => `${random.chance(0.1) ? mutate(random, toLine(text)) : toLine(text)}\n`).join('');
  const fields = ['a', 'b', 'n', 'a.b', 'a.b.n', 'level', 'duration_ms', 'route', 'message.a'];
  expect(expectAsReference(formatNamed(name), input, fields).matched).toBeGreaterThan(6000);
});
