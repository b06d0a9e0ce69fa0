import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { asLog, failing, inMinutes, serviceRecords } from '../../scheduler/test/support/service-log.ts';
import { ripsaw, shell } from './support/run.ts';

function folderWith(change) {
  const cwd = folderForTest();
  writeFileSync(join(cwd, 'my app.log'), asLog(serviceRecords({ minutes: 200, perMinute: 50, change })));
  return cwd;
}

test.each([
  ['errors', 'combined', 'Errors rose'],
  ['latency', 'csv', 'Latency rose'],
  ['surge', 'haproxy', 'Volume surged'],
  ['drop', 'cri+ndjson', 'Volume dropped'],
  ['pattern', 'syslog', 'A new message appeared'],
])('%s planted in %s is found', (kind, format, words) => {
  const cwd = folderForTest();
  const { stderr } = ripsaw(['generate', 'a.log', '--size', '10MB', '--format', format, '--incident', kind], { cwd });
  const [, since, where] = /planted \w+ from (\S+) until .*, where (.*)/.exec(stderr);
  const { stdout } = ripsaw(['explain', 'a.log', '--year', '2025'], { cwd });
  const [, found] = new RegExp(`${words} from (\\S+ \\S+) `).exec(stdout);
  expect(Math.abs(Date.parse(`${found}Z`) - Date.parse(since))).toBeLessThan(20 * 60_000);
  for (const part of where.split(' and ')) expect(stdout).toContain(part.replace('message contains', 'pattern ='));
});

test('generate refuses an incident that its format cannot show', () => {
  const { status, stderr } = ripsaw(['generate', '-', '--incident', 'latency']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('These can: ndjson, csv')]);
});

test('a quiet log is said to be quiet', () => {
  const { status, stdout } = ripsaw(['explain', 'my app.log'], { cwd: folderWith() });
  expect([status, stdout]).toEqual([0, expect.stringContaining('Nothing stands out in')]);
});

test('the command that it prints lists the records that it counted, under the same filters and zone', () => {
  const cwd = folderWith(
    inMinutes(
      120,
      150,
      failing(({ host }) => host === 'web-3'),
    ),
  );
  const args = [
    'explain',
    'my app.log',
    '--where',
    'method = GET',
    '--let',
    'twice = shard * 2',
    '--tz',
    'Asia/Kolkata',
  ];
  const { stdout } = ripsaw(args, { cwd });
  expect(stdout).toMatch(/Errors rose from 2025-06-02 07:[23]\d.* \+05:30/);
  const [[, count], [command]] = [/of these errors \((\d+)\)/.exec(stdout), /ripsaw rows .*/.exec(stdout)];
  expect(shell(command, { cwd }).stdout.trim().split('\n')).toHaveLength(Number(count));
});

test('a pipe is explained, and a narrow terminal is kept to', () => {
  const input = readFileSync(
    join(
      folderWith(
        inMinutes(
          120,
          150,
          failing(({ shard }) => shard === 1),
        ),
      ),
      'my app.log',
    ),
  );
  const lines = ripsaw(['explain'], { input, env: { COLUMNS: '44' } }).stdout.split('\n');
  expect(lines).toContain('    shard = 1');
  expect(lines.filter((line) => line.length > 44)).toEqual([expect.stringMatching(/^ +ripsaw rows --where/)]);
});

test("a log's text stays text in every output", () => {
  const tenant = '\u001b[2J</script><b>``` *x*';
  const cwd = folderWith(
    inMinutes(120, 150, (record, random) =>
      random.chance(0.3) ? { ...record, tenant, team: tenant, status: 500 } : record,
    ),
  );
  const [text, markdown, html] = ['table', 'markdown', 'html'].map(
    (to) => ripsaw(['explain', 'my app.log', '--to', to], { cwd }).stdout,
  );
  expect(text).toContain('</script>');
  expect(text + markdown + html).not.toContain('\u001b');
  expect(markdown).toMatch(/^1\. ```` te\w+ ~ .* ````: /m);
  expect(markdown).toContain('&lt;/script&gt;&lt;b&gt;\\`\\`\\` \\*x\\*');
  expect(html).not.toContain('</script><b>');
});

test('the output is never the baseline', () => {
  const cwd = folderWith();
  writeFileSync(join(cwd, 'before.json'), '{"a":1}\n');
  const { status, stderr } = ripsaw(['explain', 'my app.log', '--baseline', 'before.json', '-o', 'before.json'], {
    cwd,
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('Refusing to overwrite an input')]);
});
