import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fileWith, folderForTest, numbered } from '../../scheduler/test/support/files.ts';
import { onTerminal, ripsaw } from './support/run.ts';

const jsonLines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const ESCAPE = '\u001b';
const LOGS = {
  'access.log': '192.0.2.1 - - [04/Mar/2025:10:00:02 +0000] "GET /pay?x=1 HTTP/1.1" 502 9 "-" "curl 8"\n',
  'api.log': jsonLines({
    ts: '2025-03-04T10:00:01.250Z',
    level: 50,
    msg: 'lost it',
    err: { stack: 'Error: x\n\tat y' },
    n: 1,
  }),
  syslog: '2025-03-04T10:00:00+00:00 web1 deploy[7]: started v2\n',
};

function folderOf(logs) {
  const cwd = folderForTest();
  for (const [name, text] of Object.entries(logs)) writeFileSync(join(cwd, name), text);
  return cwd;
}

describe('pretty', () => {
  const pretty = (input, args = [], env = {}) => ripsaw(['rows', '--to', 'pretty', ...args], { input, env }).stdout;

  test('lines up the records of several logs', () => {
    expect(
      ripsaw(['rows', '.', '--sort', 'time', '--to', 'pretty'], { cwd: folderOf(LOGS) }).stdout.split('\n'),
    ).toEqual([
      '2025-03-04 10:00:00.000 syslog       deploy: started v2  host=web1 pid=7',
      '2025-03-04 10:00:01.250 api    ERROR lost it  n=1',
      '    err.stack:',
      '      Error: x',
      '        at y',
      '2025-03-04 10:00:02.000 access 502   GET /pay?x=1  ip=192.0.2.1 protocol=HTTP/1.1 bytes=9 user_agent="curl 8"',
      '',
    ]);
  });

  test('indents a stack trace, and obeys --tz, --fields and --let', () => {
    const log = '2025-03-04 10:00:00 WARN é took=5\n\tat a.B\n2025-03-04 10:00:01 INFO next\n';
    expect(pretty(log, ['--tz', '+01:00', '--limit', '1'])).toBe(
      '2025-03-04 11:00:00.000 WARN  é took=5\n      at a.B\n',
    );
    expect(pretty(log, ['--fields', 'level,line'])).toBe('WARN  line=1\nINFO  line=3\n');
    expect(pretty('{"msg":"a","n":2}\n', ['--let', 'twice = n * 2'])).toBe('a  n=2 twice=4\n');
  });

  test('keeps a time that it cannot read as a pair', () => {
    expect(pretty('{"time":"soon","msg":"a"}\n')).toBe('a  time=soon\n');
  });

  test('colours the level and marks matches, unless NO_COLOR is set', () => {
    const [log, args] = [
      jsonLines({ level: 'error', msg: 'Time out', id: 'a1' }),
      ['--grep', 'time', '-i', '--where', 'id = a1'],
    ];
    expect(pretty(log, args, { FORCE_COLOR: '1' }).replaceAll(ESCAPE, '')).toBe(
      '[31mERROR[39m [7mTime[27m out  [2mid=[7ma1[27m[22m\n',
    );
    expect(pretty(log, args, { FORCE_COLOR: '1', NO_COLOR: '1' })).toBe('ERROR Time out  id=a1\n');
  });

  test('spells out control codes wherever they are', () => {
    const evil = `${ESCAPE}]0;x\u0007\u009b\u202e\r.`;
    const log = jsonLines(
      { time: evil, level: evil, msg: `${evil}\n${evil}`, [evil]: evil, list: [evil], long: `${evil}\n${evil}` },
      { method: evil, url: evil, status: evil },
    );
    const cwd = folderOf({ [`a${evil}.log`]: log, 'b.log': log });
    const output = ripsaw(['rows', '.', '--to', 'pretty'], { cwd }).stdout;
    expect(output.match(/\\x1b/gi).length).toBeGreaterThan(20);
    expect(output.replaceAll('\n', '')).toMatch(/^[ -~…]+$/);
  });
});

describe('on a terminal', () => {
  function paged(count, args = [], PAGER = 'cat > paged') {
    const cwd = folderOf({ 'a.log': numbered(count), paged: '' });
    const { stdout, status } = onTerminal(['rows', 'a.log', ...args], { cwd, env: { PAGER, NO_COLOR: '1' } });
    return { status, screen: stdout.replaceAll('\r', ''), pager: readFileSync(join(cwd, 'paged'), 'utf8') };
  }
  const pretty = (count) => numbered(count).replace(/[{}"]/g, '').replaceAll(':', '=');

  test('short output is pretty, and needs no pager', () => {
    expect(paged(3)).toEqual({ status: 0, screen: pretty(3), pager: '' });
  });

  test('long output goes through the pager, unless that is refused', () => {
    expect(paged(5000)).toEqual({ status: 0, screen: '', pager: pretty(5000) });
    expect(paged(99, ['--no-pager'])).toEqual({ status: 0, screen: pretty(99), pager: '' });
    expect(paged(99, [], '')).toEqual({ status: 0, screen: pretty(99), pager: '' });
  });

  test('leaving the pager ends the run quietly', () => {
    expect(paged(900_000, [], 'head -1')).toMatchObject({ status: 0, screen: 'n=0\n' });
  });

  test('what went wrong is told after the pager was left', () => {
    expect(paged(900_000, ['missing.log'], 'head -1')).toMatchObject({
      status: 1,
      screen: expect.stringContaining('missing.log'),
    });
  });

  test('a pager that is not there is an error', () => {
    expect(paged(99, [], 'no-such-pager')).toMatchObject({
      status: 1,
      screen: expect.stringContaining('add --no-pager'),
    });
  });
});

describe('the columns of several logs', () => {
  const csv = (logs) =>
    ripsaw(['rows', '.', '--to', 'csv'], { cwd: folderOf(logs) })
      .stdout.trim()
      .split(/\r?\n/);

  test('are the standard fields, whatever each log calls them', () => {
    const logs = {
      'a.log': jsonLines({ n: 1, msg: 'x', ts: 1741082400 }),
      'b.csv': 'Message,shop\ny,s\n',
      'c.log': jsonLines({ message: 'z' }),
    };
    expect(csv(logs)).toEqual([
      'time,file,message,n,shop',
      '2025-03-04T10:00:00.000Z,a.log,x,1,',
      ',b.csv,y,,s',
      ',c.log,z,,',
    ]);
    expect(csv({ 'a.log': jsonLines({ msg: 'x' }), 'b.log': jsonLines({ message: 'y' }) })).toEqual([
      'file,message',
      'a.log,x',
      'b.log,y',
    ]);
  });

  test('stay their own if they are of one kind, and in NDJSON', () => {
    expect(csv({ 'a.log': jsonLines({ n: 1, msg: 'x' }), 'b.log': jsonLines({ n: 2, msg: 'y' }) })).toEqual([
      'n,msg',
      '1,x',
      '2,y',
    ]);
    expect(ripsaw(['rows', '.'], { cwd: folderOf(LOGS) }).stdout).toContain(LOGS['api.log']);
  });
});

test('a log that was read in part says so, and names a rejected line by its byte', () => {
  const path = fileWith(`${numbered(200_000)}junk\n`);
  const { stdout, stderr, status } = ripsaw(['rows', path, '--tail', '1']);
  expect([stdout, status]).toEqual(['{"n":199999}\n', 0]);
  expect(stderr).toContain(`${path} at byte ${numbered(200_000).length}: `);
  expect(stderr).toContain('only the end was read');
});
