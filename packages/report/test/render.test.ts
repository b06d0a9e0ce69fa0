import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { renderResult, renderRows } from '../src/index.ts';

const HOSTILE = 'a\u001b[2Jb\u009b\u202e\n|<img src=x>';

async function text(pieces) {
  let all = '';
  for await (const piece of pieces) all += piece;
  return all;
}

const table = (rows, more = {}) => ({
  columns: Object.keys(rows[0]),
  rows: [rows],
  groups: rows.length,
  estimated: [],
  ...more,
});
const resultOf = (tables) => ({
  inputs: [{ path: 'a.log', format: 'combined', bytes: 2_500_000, complete: true }],
  lines: { total: 1002, matched: 1000, filtered: 0, rejected: 2, blank: 0, header: 0, continued: 0 },
  rejects: [],
  warnings: [],
  tables,
});
const summary = () =>
  resultOf({
    totals: table(
      [
        {
          count: 1000,
          'min(time)': '2025-03-04T10:00:00.000Z',
          'max(time)': '2025-03-04T13:30:00.000Z',
          'sum(bytes)': 1_250_000,
          'distinct(ip)': 300_000,
        },
      ],
      { estimated: ['distinct(ip)'] },
    ),
    time: table(
      [
        { time: '2025-03-04T10:00:00.000Z', count: 900 },
        { time: '2025-03-04T13:00:00.000Z', count: 100 },
      ],
      { bucket: '1h' },
    ),
    status: table([
      { status: 200, count: 900 },
      { status: 503, count: 100 },
    ]),
    method: table([
      { method: 'GET', count: 999 },
      { method: null, count: 1 },
    ]),
    path: table(
      [
        { path: `/${'日本語'.repeat(40)}`, count: 600 },
        { path: HOSTILE, count: 3 },
      ],
      { groups: 52 },
    ),
    ip: table([{ ip: '10.0.0.1', count: 500 }], { groups: 300_000, estimated: ['count'], errorBound: 12 }),
  });

describe('the summary in a terminal', () => {
  test.each([30, 40, 60, 80, 133])('fits %i columns, with or without colour', async (width) => {
    const plain = await text(renderResult(summary(), 'table', { width }));
    expect(Math.max(...plain.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
    const coloured = await text(renderResult(summary(), 'table', { width, color: true }));
    expect(coloured).not.toBe(plain);
    expect(stripVTControlCharacters(coloured)).toBe(plain);
  });

  test('shows human units, gaps in time, cuts and estimates', async () => {
    const shown = await text(renderResult(summary(), 'table', { width: 100 }));
    for (const part of [
      '2.5 MB',
      '1.25 MB',
      '(3h 30m)',
      '2 rejected',
      'about 300,000',
      '████        ▃▃▃▃',
      '50 more rows left out',
      '~500',
      '±12',
    ]) {
      expect(shown).toContain(part);
    }
    expect(shown).toContain('a\\x1b[2Jb\\x9b\\u202e\\n|');
  });
});

test('a table aligns, marks estimates and says what is left out', async () => {
  const rows = [
    { k: 'a', count: 1200, 'p95(duration_ms)': 1500 },
    { k: null, count: 3, 'p95(duration_ms)': null },
  ];
  expect(
    await text(
      renderResult(resultOf({ result: table(rows, { groups: 5, estimated: ['p95(duration_ms)'] }) }), 'table'),
    ),
  ).toBe(
    'k  count  ~p95(duration_ms)\na  1,200              1.5 s\n-      3                  -\n3 more rows left out (--top 0 shows all) · ~ is an estimate\n',
  );
});

test('JSON is the result itself', async () => {
  const parsed = JSON.parse(await text(renderResult(summary(), 'json')));
  const { tables, ...rest } = summary();
  expect(parsed).toEqual({
    ...rest,
    tables: Object.fromEntries(Object.entries(tables).map(([name, one]) => [name, { ...one, rows: one.rows.flat() }])),
  });
});

test('CSV quotes what it must, and no cell is a formula', async () => {
  const cells = ['=1+1', '+cmd', '-2+3', '@x', ' =1', '\tx', -5, '-5', 'a,"b"\n', '', null, { k: 1 }];
  expect(await text(renderRows([cells.map((cell) => ({ '=h': cell }))], 'csv'))).toBe(
    `'=h\n'=1+1\n'+cmd\n'-2+3\n'@x\n' =1\n"'\tx"\n-5\n-5\n"a,""b""\n"\n""\n""\n"{""k"":1}"\n`,
  );
});

test('Markdown keeps log text as text', async () => {
  expect(await text(renderRows([[{ user_agent: `${HOSTILE}[x](y)` }]], 'markdown'))).toBe(
    '| user_agent |\n| --- |\n| a\\\\x1b\\[2Jb\\\\x9b\\\\u202e\\\\n\\|&lt;img src=x&gt;\\[x\\](y) |\n',
  );
});

test('flat formats hold all tables of the summary', async () => {
  expect(await text(renderResult(summary(), 'ndjson'))).toContain('{"table":"status","status":503,"count":100}\n');
  expect(await text(renderResult(summary(), 'csv'))).toContain('\nstatus,100,,,,,,503,,,\n');
  expect(await text(renderResult(summary(), 'markdown'))).toContain('## ip\n\n| ip | count (estimate) |');
});

test('a key that comes too late for a column is named', async () => {
  const notes = [];
  await text(
    renderRows([new Array(1000).fill({ a: 1 }), [{ a: 1, late: 2 }]], 'csv', { onNote: (note) => notes.push(note) }),
  );
  expect(notes).toEqual([expect.stringContaining('late')]);
});
