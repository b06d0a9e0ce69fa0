import { expect, test } from 'vitest';
import { formatNamed, jsonLines, scanRows, scanTables } from './support/scan.ts';

const ndjson = formatNamed('ndjson');

test.each([
  ['/v2/orders/41/items/7?x=1', '/v2/orders/:id/items/:id'],
  ['/u/123E4567-e89b-12d3-a456-426614174000/', '/u/:id/'],
  ['/commit/9fceb02d0ae598e95dc970b74767f19372d61af8', '/commit/:id'],
  ['/v2/oauth2/facade/404.html', '/v2/oauth2/facade/404.html'],
])('the route of %s', (url, route) => {
  expect(scanRows(ndjson, jsonLines([{ url }]), { fields: ['route'] }).rows).toEqual([{ route }]);
});

test.each([
  ['Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0', 'Firefox', 'Linux', false],
  [
    'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36',
    'Chrome',
    'Windows',
    false,
  ],
  ['Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)', 'Googlebot', null, true],
  ['curl/8.5.0', 'curl', null, true],
  [null, null, null, null],
])('the user agent %s', (agent, browser, os, bot) => {
  expect(scanRows(ndjson, jsonLines([{ user_agent: agent }]), { fields: ['browser', 'os', 'bot'] }).rows).toEqual([
    { browser, os, bot },
  ]);
});

test('a conversion runs once for each distinct value', () => {
  let runs = 0;
  const format = { ...ndjson, fields: { loud: [{ key: 'k', convert: (text) => `${text} ${++runs}` }] } };
  const log = jsonLines(Array.from({ length: 9000 }, (_, index) => ({ k: index % 3 })));
  expect(scanTables(format, [log], { by: ['loud'] }).result.groups).toBe(3);
  expect(runs).toBe(3);
});

test('routes stay right when there are more paths than the cache holds', () => {
  const log = jsonLines(
    Array.from({ length: 300_000 }, (_, index) => ({ path: `/${'shelf'.repeat(10)}${index % 2}/${index}` })),
  );
  expect(scanTables(ndjson, [log], { by: ['route'] }).result.rows.map((row) => row.count)).toEqual([150_000, 150_000]);
});

test.each([1000, 600_000])("the summary's routes are exact with %i distinct paths", (paths) => {
  const hit = (index) =>
    `c - - 2025-03-04 10:00:00 "${index % 10 ? `GET /${index % 2}x/${index} HTTP/1.1` : '-'}" 200\n`;
  const log = Array.from({ length: paths }, (_, index) => hit(index)).join('');
  const { route } = scanTables(formatNamed('minimal'), [log, hit(1)], {});
  expect(route.rows.map(Object.values)).toEqual([
    ['/1x/:id', paths / 2 + 1],
    ['/0x/:id', paths * 0.4],
    [null, paths / 10],
  ]);
});
