import { afterEach, describe, expect, test, vi } from 'vitest';
import { Screen } from '../src/screen.ts';
import { piecesOf } from '../src/showing.ts';
import { ripsaw } from './support/run.ts';

const START = Date.UTC(2025, 2, 1);
const timeAt = (minute) => new Date(START + minute * 60_000).toISOString();
const logOf = (minutes, recordsAt = () => [{}]) =>
  Array.from({ length: minutes }, (_, minute) =>
    recordsAt(minute).map((record) => `${JSON.stringify({ time: timeAt(minute), ...record })}\n`),
  )
    .flat()
    .join('');
const fitted = (args, input, COLUMNS = '100') => ripsaw(args, { input, env: { COLUMNS } }).stdout;
const timesIn = (output) => output.match(/^2025\S+Z/gm);

describe('a time series', () => {
  const threeLevels = logOf(600, () => ['info', 'warn', 'error'].map((level) => ({ level })));

  test.each([['time:5m'], ['time:5m as t'], ['time:5m', '--sort', 'time'], ['time:5m', '--alert', 'count > 99']])(
    'is whole: %s %s',
    (...args) => {
      expect(timesIn(fitted(['--by', ...args], threeLevels))).toHaveLength(120);
    },
  );

  test.each([[[]], [['--sort', 'time']]])('that is too long keeps its newest whole buckets: %j', (sort) => {
    const output = fitted(['--by', 'time:1m,level', ...sort], threeLevels);
    const times = timesIn(output).sort();
    expect([times.length, times[0], times.at(-1)]).toEqual([498, timeAt(434), timeAt(599)]);
    expect(output).toContain(
      '1,302 more rows left out (--top 0 shows all) · missing: 2025-03-01 00:00 to 2025-03-01 07:13',
    );
    const [wider] = /time:\w+(?= would fit)/.exec(output);
    expect(timesIn(fitted(['--by', `${wider},level`], threeLevels))).toHaveLength(360);
  });

  test('is whole in a pipe, and with --top 0', () => {
    expect(timesIn(ripsaw(['--by', 'time:1m'], { input: threeLevels }).stdout)).toHaveLength(600);
    expect(timesIn(fitted(['--by', 'time:1m', '--top', '0'], threeLevels))).toHaveLength(600);
  });

  test('obeys --top, and says where it stops', () => {
    const output = fitted(['--by', 'time:1m', '--top', '2'], threeLevels);
    expect(timesIn(output)).toEqual([timeAt(0), timeAt(1)]);
    expect(output).toContain('nothing after 2025-03-01 00:01 is shown');
  });

  test('is a list like any other once it is sorted by a count', () => {
    expect(timesIn(fitted(['--by', 'time:1m', '--sort', 'count'], threeLevels))).toHaveLength(20);
  });

  test('keeps its row of records without a time', () => {
    expect(fitted(['--by', 'time:1m'], `${threeLevels}{"level":"info"}\n`)).toMatch(
      /T09:59.*\n- +1\b.*\n101 more rows/,
    );
  });
});

describe('the screen of a live run', () => {
  afterEach(() => vi.restoreAllMocks());

  test('has the newest rows and the notes on the others', async () => {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    const rows = Array.from({ length: 100 }, (_, minute) => ({ time: timeAt(minute), count: 1 }));
    const table = { columns: ['time', 'count'], rows: [rows], groups: 100, estimated: [], bucket: '1m' };
    const screen = new Screen();
    await screen.show((screenRows) =>
      piecesOf({ tables: { result: table } }, { to: 'table', width: 60 }, { by: ['time:1m'] }, { screenRows }),
    );
    const [drawn] = write.mock.lastCall;
    screen.close();
    expect(drawn.split('\n')).toHaveLength(process.stdout.rows || 24);
    expect(drawn).toMatch(new RegExp(`${timeAt(99)}.*missing: 2025-03-01 00:00 to .*would fit.*Following`, 's'));
  });
});

describe("the summary's timeline", () => {
  const timelineOf = (output) => /^Timeline.*?\n\n/ms.exec(`${output}\n`)[0].trimEnd().split('\n');

  test.each([
    ['5xx', { status: 200 }, { status: 503 }],
    ['Errors', { level: 'warn' }, { level: 'fatal' }],
  ])('shows a spike of %s in steady traffic, without colour', (title, good, bad) => {
    const input = logOf(60, (minute) =>
      Array.from({ length: 200 }, (_, index) => (minute === 30 && index < 20 ? bad : good)),
    );
    const [heading, top, bottom, rule, labels] = timelineOf(fitted([], input)).slice(4);
    expect(heading).toBe(`${title.padEnd(10)}20 in all · worst 1m: 20 at 2025-03-01 00:30 (10.0%)`);
    expect([top, bottom]).toEqual(new Array(2).fill(`${' '.repeat(30)}█`));
    expect([rule[30], labels.indexOf('00:30')]).toEqual(['┬', 30]);
    const { time } = JSON.parse(ripsaw(['--json'], { input }).stdout).tables;
    expect(time.rows[30]).toEqual({ time: timeAt(30), count: 200, errors: 20 });
  });

  test('claims no errors only where a field could show one', () => {
    expect(
      timelineOf(
        fitted(
          [],
          logOf(60, () => [{ level: 'info' }]),
        ),
      )[0],
    ).toContain('no errors');
    expect(timelineOf(fitted([], logOf(60))).join()).not.toMatch(/errors|5xx/i);
  });

  test('has its ticks at round times of the zone', () => {
    // The log starts at 05:45 there, and a column is 5 minutes.
    const labels = timelineOf(fitted(['--tz', 'Asia/Kathmandu'], logOf(300))).at(-1);
    expect(labels).toMatch(/^ {3}06:00 {7}07:00 {7}08:00/);
  });

  test('follows the clocks when they change', () => {
    const input = logOf(360).replaceAll('2025-03-01', '2025-03-30');
    expect(timelineOf(fitted(['--tz', 'Europe/Berlin'], input)).at(-1)).toMatch(/^01:00 {7}03:00 {7}04:00/);
  });
});

test.each(['40', '56'])("the summary's clients are whole in %s columns", (width) => {
  const ip = '2001:0db8:85a3:1234:5678:8a2e:0370:7334';
  expect(
    fitted(
      [],
      logOf(3, () => [{ ip }]),
      width,
    ),
  ).toContain(ip);
});

test.each(['table', 'markdown', 'csv', 'ndjson'])('rows left out of %s come with the flag that shows them', (to) => {
  const { stdout, stderr } = ripsaw(['--by', 'time', '--top', '1', '--to', to], { input: logOf(3) });
  expect(stdout + stderr).toContain('2 more rows left out (--top 0 shows all)');
});
