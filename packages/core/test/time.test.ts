import { expect, test } from 'vitest';
import { seeded } from './support/random.ts';
import { formatNamed, jsonLines, scanRows, scanTables } from './support/scan.ts';

const ndjson = formatNamed('ndjson');
const HOUR = 3_600_000;
const logOf = (times) => jsonLines(times.map((time) => ({ time: new Date(time).toISOString() })));
const everyQuarter = (from, hours) =>
  Array.from({ length: hours * 4 }, (_, index) => Date.parse(from) + (index * HOUR) / 4);
const buckets = (times, bucket, tz) =>
  scanTables(ndjson, [logOf(times)], { by: [`time:${bucket}`], tz }).result.rows.map(Object.values);

test('times are read and printed as Date does, over its whole range', () => {
  const random = seeded(1);
  const times = [
    0,
    -1,
    8.64e15,
    -8.64e15,
    ...random.times(5000, () => Math.round((random.fraction() * 2 - 1) * random.pick([8.64e15, 1e13]))),
  ];
  expect(scanRows(ndjson, logOf(times), { fields: ['time'] }).rows.map((row) => row.time)).toEqual(
    times.map((time) => new Date(time).toISOString()),
  );
});

test('seconds, milliseconds, microseconds and nanoseconds since 1970', () => {
  const log = ['1741082400.25', '1741082400250', '"1741082400250999"', '1741082400250999999']
    .map((ts) => `{"ts":${ts}}`)
    .join('\n');
  expect(scanTables(ndjson, [log], { by: ['time'] }).result.rows).toEqual([
    { time: '2025-03-04T10:00:00.250Z', count: 4 },
  ]);
});

test('a day has 23 or 25 hours when clocks change', () => {
  expect(buckets(everyQuarter('2025-03-29T23:00Z', 24), '1d', 'Europe/Berlin')).toEqual([
    ['2025-03-30T00:00:00.000+01:00', 92],
    ['2025-03-31T00:00:00.000+02:00', 4],
  ]);
  expect(buckets(everyQuarter('2025-11-02T04:00Z', 25), '1d', 'America/New_York')).toEqual([
    ['2025-11-02T00:00:00.000-04:00', 100],
  ]);
});

test('the repeated hour is two buckets', () => {
  expect(buckets(everyQuarter('2025-11-02T05:00Z', 2).reverse(), '1h', 'America/New_York')).toEqual([
    ['2025-11-02T01:00:00.000-04:00', 4],
    ['2025-11-02T01:00:00.000-05:00', 4],
  ]);
});

test('a bucket whose start was skipped starts at the change', () => {
  expect(buckets([Date.parse('2018-11-04T12:00Z')], '1d', 'America/Sao_Paulo')).toEqual([
    ['2018-11-04T01:00:00.000-02:00', 1],
  ]);
  expect(buckets([Date.parse('2025-10-04T15:45Z')], '1h', 'Australia/Lord_Howe')).toEqual([
    ['2025-10-05T02:30:00.000+11:00', 1],
  ]);
});

test.each([
  ['1h', 'Asia/Kathmandu', '2024-02-29T15:00:00.000+05:45'],
  ['1w', 'UTC', '2024-02-26T00:00:00.000Z'],
  ['3mo', '-08:00', '2024-01-01T00:00:00.000-08:00'],
  ['10y', 'UTC', '2020-01-01T00:00:00.000Z'],
])('%s in %s', (bucket, tz, start) => {
  expect(buckets([Date.parse('2024-02-29T10:00Z')], bucket, tz)).toEqual([[start, 1]]);
});

test('the input zone applies only to stamps without one', () => {
  const log = jsonLines(
    ['2025-01-10 12:00', '2025-07-10 12:00', '2025-10-26 02:30', '2025-03-30 02:30', '2025-07-10T12:00Z'].map(
      (time) => ({ time }),
    ),
  );
  const times = scanRows(ndjson, log, { fields: ['time'], inputTz: 'Europe/Berlin' }).rows.map((row) =>
    row.time.slice(5, 16),
  );
  expect(times).toEqual(['01-10T11:00', '07-10T10:00', '10-26T00:30', '03-30T01:30', '07-10T12:00']);
});

test.each(
  [10, 1e3, 1e5, 1e7, 1e9, 1e12].flatMap((seconds) => ['UTC', 'Australia/Lord_Howe'].map((tz) => [seconds, tz])),
)('the timeline of %i seconds in %s equals a query with its bucket', (seconds, tz) => {
  const random = seeded(seconds);
  const times = random
    .times(600, () => Date.UTC(2025, 2, 20) + random.below(seconds) * 1000)
    .sort((left, right) => left - right);
  const { time } = scanTables(ndjson, [times.slice(0, 5), times.slice(300), times.slice(5, 300)].map(logOf), { tz });
  expect(time.rows.length).toBeGreaterThanOrEqual(10);
  expect(time.rows.length).toBeLessThanOrEqual(102);
  expect(time.rows.map((row) => [row.time, row.count])).toEqual(buckets(times, time.bucket, tz));
});
