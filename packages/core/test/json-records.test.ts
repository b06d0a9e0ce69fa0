import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { unwrapJson } from '../src/io/unwrap-json.ts';
import { parseLog } from '../src/streams/parse/records.ts';
import { mutate, seeded } from './support/random.ts';
import { expectAsReference } from './support/reference.ts';
import { jsonLines, readLog } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const compact = (value) => JSON.stringify(value);
const pretty = (value) => JSON.stringify(value, null, 2);

function* chunksOf(text, size) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function read(text, options = {}) {
  const [rows, rejects] = [[], []];
  const parser = parseLog({ ...options, onReject: (reject) => void rejects.push(reject) });
  let error: unknown;
  try {
    for await (const row of Readable.from(chunksOf(text, 50_000)).compose(parser)) rows.push(row);
  } catch (thrown) {
    error = thrown;
  }
  return { rows, rejects, error, format: parser.format, lines: parser.lines };
}

async function unwrapped(text, key, size) {
  const outputs = [];
  try {
    for await (const output of unwrapJson(Readable.from(chunksOf(text, size)), key)) outputs.push(Buffer.from(output));
  } catch (error) {
    outputs.push(Buffer.from(error.message));
  }
  return Buffer.concat(outputs).toString();
}

function typed(value) {
  if (value === null) return {};
  if (Array.isArray(value)) return { arrayValue: value.length > 0 ? { values: value.map(typed) } : {} };
  if (typeof value === 'object') return { kvlistValue: { values: attributes(value) } };
  if (typeof value === 'number') return Number.isInteger(value) ? { intValue: `${value}` } : { doubleValue: value };
  return typeof value === 'string' ? { stringValue: value } : { boolValue: value };
}
const attributes = (row) => Object.entries(row).map(([key, value]) => ({ key, value: typed(value) }));
const resource = (own, ...scopeLogs) => ({ resource: { attributes: attributes(own) }, scopeLogs, schemaUrl: 'x' });

const ODD = { 'a "b"': 'c\\', n: -7, x: 0.5, no: false, none: null, list: [1, [], { k: ['}{'] }], map: {}, empty: '' };
const TELEMETRY = {
  resourceLogs: [
    resource(
      { 'service.name': 'shop', zone: 'a' },
      { scope: { name: 'cart' }, logRecords: [{ body: typed('one'), attributes: attributes(ODD) }, {}] },
      { logRecords: [{ attributes: attributes({ zone: 'b' }), body: typed({ id: 7 }) }] },
    ),
    resource({}, { logRecords: [{ timeUnixNano: '0', severityText: '', severityNumber: 13 }] }),
  ],
};

describe.each([compact, pretty])('records in an object, written by %o', (write) => {
  test.each(['Records', 'records', 'events'])('under %s, many more than a sample holds', async (key) => {
    const records = Array.from({ length: 5000 }, (_, n) => ({
      n,
      text: `]},{"\\ ${'é'.repeat(n % 90)}`,
      [key]: [{ n }],
    }));
    const input = write({ [key]: records, nextToken: 'f/1' });
    const { rows, format, lines } = await read(input);
    expect([format, lines.rejected]).toEqual(['json-records', 0]);
    expect(rows).toEqual(records);
    expect(lines.total).toBe(write === pretty ? input.split('\n').length : 5000);
  });

  test.each(['', '\n'])('in objects with %j between them, each with members of its own', async (between) => {
    const batch = (logGroup, ...logEvents) => write({ logGroup, logEvents });
    const input = [batch('a', { n: 1 }, {}), batch('b'), write({ n: 3 }), batch('c', { n: 4 })].join(between);
    expect((await read(input)).rows).toEqual([
      { logGroup: 'a', n: 1 },
      { logGroup: 'a' },
      { n: 3 },
      { logGroup: 'c', n: 4 },
    ]);
  });

  test("OpenTelemetry's attributes become plain members, of the right resource and scope", async () => {
    const shop = { 'service.name': 'shop', zone: 'a' };
    expect((await read(write(TELEMETRY))).rows).toEqual([
      { ...shop, scope: { name: 'cart' }, body: 'one', ...ODD },
      { ...shop, scope: { name: 'cart' } },
      { ...shop, zone: 'b', body: { id: 7 } },
      { severityNumber: 13 },
    ]);
  });

  test("OpenTelemetry's own keys win over attributes", async () => {
    const record = {
      timeUnixNano: '0',
      observedTimeUnixNano: '1741082400000000000',
      severityNumber: 17,
      body: typed('lost'),
      attributes: attributes({ time: 5, level: 'gold', 'http.response.status_code': 502 }),
    };
    const input = write({ resourceLogs: [resource({ 'service.name': 'shop' }, { logRecords: [record] })] });
    expect((await read(input, { fields: ['time', 'level', 'message', 'status', 'service.name'] })).rows).toEqual([
      { time: TEN, level: 'error', message: 'lost', status: 502, 'service.name': 'shop' },
    ]);
  });

  test('a page of results, if they have times', async () => {
    const { rows } = await read(write({ total: 2, hits: [{ time: TEN }, { time: TEN }], next: null }), {
      fields: ['time'],
    });
    expect(rows).toEqual([{ time: TEN }, { time: TEN }]);
  });

  test.each([
    { time: TEN, events: [{ time: TEN }] },
    { records: [{ time: TEN }, { time: TEN }], user: 'kim' },
    { items: [{ sku: 1 }, { sku: 2 }] },
    { events: ['a', 'b'] },
    { status: 'failed', steps: [{ time: TEN }] },
  ])('%j stays whole', async (record) => {
    expect((await read(write(record))).rows).toEqual([record]);
    expect((await read(`${write(record)}\n`.repeat(2))).rows).toEqual([record, record]);
  });

  test.each(['', ' ', ',\n'])('objects with %j between them', async (between) => {
    const records = [{ n: 1, text: '}{"' }, { n: 2 }, { n: [{}, {}] }];
    expect((await read(records.map(write).join(between))).rows).toEqual(records);
  });

  test('below a banner, which is rejected', async () => {
    const { rows, rejects } = await read(`nohup: ignoring input\n${write({ Records: [{ n: 1 }, { n: 2 }] })}\n`);
    expect([rows, rejects.map(({ line }) => line)]).toEqual([[{ n: 1 }, { n: 2 }], [1]]);
  });

  test('a file that is cut gives its whole records, and fails', async () => {
    const input = write({ Records: [{ n: 1 }, { n: 2 }, { n: 34567 }] });
    const { error, lines } = await read(input.slice(0, input.indexOf('567')));
    expect(lines).toMatchObject({ matched: 2, rejected: 1 });
    expect(error.message).toMatch(/cut short/);
  });
});

test('a record stays whole although its list comes first and is longer than the usual sample', async () => {
  const record = { events: new Array(9000).fill({ time: TEN }), user: 'kim' };
  expect((await read(pretty(record))).rows).toEqual([record]);
  expect((await read(jsonLines([record, record]))).rows).toEqual([record, record]);
});

test('records stay whole although the first has nothing but its list', async () => {
  const records = [{ events: [{ n: 1 }] }, { events: [{ n: 2 }], user: 'kim' }];
  expect((await read(jsonLines(records))).rows).toEqual(records);
});

test('a long record without the list, among envelopes, stays whole', async () => {
  const record = { text: 'x'.repeat(300_000), n: 2 };
  expect((await read(jsonLines([{ records: [{ n: 1 }] }, record]))).rows).toEqual([{ n: 1 }, record]);
});

test('an envelope that is cut anywhere costs only the rest of its line', async () => {
  const line = (n) => compact({ records: [{ n, list: [1] }, { n }] });
  for (let length = 1; length < line(2).length; length++) {
    if (line(2).slice(0, length).endsWith('"records":[')) continue;
    const { rows, rejects } = await read(`${line(1)}\n${line(2).slice(0, length)}\n${line(3)}\n`);
    expect(rows.filter(({ n }) => n !== 2).map(({ n }) => n)).toEqual([1, 1, 3, 3]);
    expect(rejects).toMatchObject([{ reason: expect.stringContaining('breaks off') }]);
  }
});

test('damaged input comes out the same wherever its chunks end, and keeps every line end', async () => {
  const random = seeded(1 + Number(process.env.SEED ?? 0));
  const inputs = [compact, pretty].flatMap((write) => [
    ['resourceLogs', `${write(TELEMETRY)}\n`.repeat(2)],
    ['logEvents', `${write({ logGroup: 'g', logEvents: [ODD, ODD], after: ODD })}\n`.repeat(2)],
    [undefined, write(ODD).repeat(3)],
  ]);
  for (let round = 0; round < 300; round++) {
    const [key, text] = random.pick(inputs);
    const input = Buffer.from(mutate(random, mutate(random, text)));
    const whole = await unwrapped(input, key, 1e6);
    expect(await unwrapped(input, key, 1 + random.below(70))).toBe(whole);
    expect(whole.split(/[\t\n]/).length).toBeGreaterThanOrEqual(input.toString().trimEnd().split('\n').length);
  }
});

test('small records under a large resource each get all of it', async () => {
  const own = { note: 'x'.repeat(40_000) };
  const { rows } = await read(compact({ resourceLogs: [resource(own, { logRecords: new Array(50).fill({}) })] }));
  expect(rows).toEqual(new Array(50).fill(own));
});

describe('a stack trace over lines', () => {
  const plain = '{"type": "server", "level": "INFO", "cluster.name": "shop", "message": "up" }\n';
  const traced = `{"level": "ERROR", "message": "lost", \n"stacktrace": ["a.Fault",\n${'"at a.b",\n'.repeat(30)}"... 3 more"] }\n`;

  test.each([0, 1, 2000])('is part of its record, below %i others', async (count) => {
    const { rows, lines, format } = await read(`${plain.repeat(count)}${traced}a warning of the JVM\n${plain}`);
    expect(format).toBe('ndjson');
    expect(rows.at(-2).stacktrace).toHaveLength(32);
    expect(lines).toMatchObject({ matched: count + 2, continued: 32, rejected: 1 });
  });

  test('is written as one line, and read alike by the kernel', () => {
    const input = `"stray"\n${plain}${traced}\n${traced}"more"\n${plain}`;
    const { rows, format } = readLog(input);
    expect(rows.filter((row) => row.level === 'ERROR')).toHaveLength(1);
    expectAsReference(format, input, ['level', 'message', 'stacktrace']);
  });
});

test('pretty-printed records may follow those on one line', async () => {
  const records = [{ n: 1 }, { n: 2, list: [3] }, { n: 4 }];
  expect((await read(`${compact(records[0])}\n${pretty(records[1])}\n${compact(records[2])}\n`)).rows).toEqual(records);
});

test('a member after a list too long to look past is rejected, unless it is of an envelope', async () => {
  const events = new Array(2500).fill({ time: TEN, note: 'x'.repeat(1000) });
  const { rows, rejects } = await read(compact({ events, nextToken: 'a', order: { id: 7 } }));
  expect(rows).toHaveLength(events.length);
  expect(rejects).toMatchObject([{ reason: expect.stringContaining('"order" stands after the list') }]);
});

test("OpenTelemetry's resource after its records is rejected, and the next is read", async () => {
  const scopeLogs = [{ logRecords: [{ body: typed('one') }] }];
  const late = { scopeLogs, resource: { attributes: attributes({ zone: 'a' }) } };
  const { rows, rejects } = await read(compact({ resourceLogs: [late, resource({ zone: 'b' }, ...scopeLogs)] }));
  expect(rows.map((row) => row.zone)).toEqual([undefined, 'b']);
  expect(rejects).toMatchObject([{ reason: expect.stringContaining('"resource" stands after the list') }]);
});
