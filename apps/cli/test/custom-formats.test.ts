import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { folderForTest } from '../../../packages/core/test/support/streams.ts';
import { ROOT, ripsaw, start } from './support/run.ts';

const EDGE = { name: 'edge', logFormat: '$time_iso8601|$remote_addr|$status|$pop' };
const JOBS = { name: 'jobs', regex: String.raw`job (?<job>\d+) took (?<duration_ms>\d+)` };
const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');
const edgeLine = (n) => `2025-03-04T10:00:0${n % 10}+00:00|192.0.2.${n}|${n % 2 ? 200 : 503}|ams`;
const EDGE_LOG = lines(20, edgeLine);
const ACCESS_LOG = `${readFileSync(join(ROOT, 'examples/access.log'), 'utf8').split('\n', 20).join('\n')}\n`;

/** A new folder with these files, in which the command runs. */
function folderWith(files) {
  const cwd = folderForTest();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), Array.isArray(content) ? JSON.stringify(content) : content);
  }
  const run = (args, options) => ripsaw(args, { cwd, ...options });
  const result = (args, options) => JSON.parse(run([...args, '--json'], options).stdout);
  const formats = (args, options) =>
    Object.fromEntries(result(args, options).inputs.map(({ path, format }) => [path, format]));
  return { cwd, run, result, formats };
}

test('a custom log is read among others, under its own name', () => {
  const { result } = folderWith({ 'f.json': [JOBS, EDGE], 'logs/a.log': ACCESS_LOG, 'logs/b.log': EDGE_LOG });
  const { inputs, lines, tables } = result(['logs', '--formats', 'f.json', '--where', 'pop = ams', '--by', 'status']);
  expect(inputs.map(({ format }) => format)).toEqual(['combined', 'edge']);
  expect(lines).toMatchObject({ matched: 20, filtered: 20, rejected: 0 });
  expect(tables.result.rows).toEqual([
    { status: 200, count: 10 },
    { status: 503, count: 10 },
  ]);
});

test('it wins a tie with a built-in format, but not with a few of the lines', () => {
  const started = '2025-03-04 10:00:00 INFO started';
  const { formats } = folderWith({
    'f.json': [JOBS, { name: 'web', regex: String.raw`^(?<ip>\S+) .* \[(?<time>[^\]]+)\] "` }],
    'access.log': ACCESS_LOG,
    'few.log': lines(20, (n) => (n < 3 ? `2025-03-04 10:00:00 INFO job ${n} took 5` : started)),
    'most.log': lines(20, (n) => (n > 3 ? `2025-03-04 10:00:00 INFO job ${n} took 5` : started)),
  });
  expect(formats(['access.log', 'few.log', 'most.log', '--formats', 'f.json'])).toEqual({
    'access.log': 'web',
    'few.log': 'text',
    'most.log': 'jobs',
  });
});

test.each([
  ['edge-*.log*', ['eu/edge-1.log', 'us/edge-2.log.gz']],
  ['edge-?.log', ['eu/edge-1.log', 'us/edge-2.log.gz']],
  ['eu/*.log', ['eu/edge-1.log', 'eu/other.log']],
  ['./logs/**/{other,none}.log', ['eu/other.log']],
  ['/**/us/*', ['us/edge-2.log.gz']],
  ['/eu/*', []],
])('with files %s it applies only to %j', (files, expected) => {
  const { formats } = folderWith({
    'f.json': [{ ...EDGE, files }],
    'logs/eu/edge-1.log': EDGE_LOG,
    'logs/eu/other.log': EDGE_LOG,
    'logs/us/edge-2.log.gz': gzipSync(EDGE_LOG),
  });
  const read = Object.entries(formats(['logs', '--formats', 'f.json']));
  expect(read).toHaveLength(3);
  expect(read.filter(([, format]) => format === 'edge').map(([path]) => path.slice('logs/'.length))).toEqual(expected);
});

test('a file that its glob matches, but that it cannot read, gets a warning', () => {
  const { result } = folderWith({
    'f.json': [{ ...EDGE, files: '*.log' }],
    'a.log': lines(5, () => '2025-03-04 10:00:00 INFO started'),
    'b.log': ACCESS_LOG,
  });
  expect(result(['a.log', 'b.log', '--formats', 'f.json']).warnings).toEqual([
    'a.log: the format edge is meant for it, but reads too few of its lines. To see why, add --format edge.',
  ]);
});

test('--format names it, whatever its glob, and other formats rule it out', () => {
  const { run, formats } = folderWith({ 'f.json': [{ ...EDGE, files: '*.edge' }], 'a.edge': EDGE_LOG });
  expect(formats(['--formats', 'f.json', '--format', 'edge'], { input: EDGE_LOG })).toEqual({ '-': 'edge' });
  expect(formats(['a.edge', '--formats', 'f.json', '--format', 'text'])).toEqual({ 'a.edge': 'text' });
  expect(run(['a.edge', '--formats', 'f.json', '--format', 'egde']).stderr).toContain('Did you mean edge?');
});

test.each([
  ['cri', (line) => `2025-03-04T10:00:00.000000001Z stdout F ${line}`],
  ['docker', (line) => JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: '2025-03-04T10:00:00.1Z' })],
  ['compose', (line) => `proxy-1  | ${line}`],
  ['kubectl', (line) => `[pod/proxy-1/nginx] ${line}`],
  ['compose+timestamped', (line) => `proxy-1  | 2025-03-04T10:00:00.000000001Z ${line}`],
])('it is found and named inside %s', (wrapper, wrap) => {
  const { result } = folderWith({ 'f.json': [EDGE], 'a.log': lines(20, (n) => wrap(edgeLine(n))) });
  for (const naming of [[], ['--format', wrapper], ['--format', `${wrapper}+edge`]]) {
    const { inputs, tables } = result(['a.log', '--formats', 'f.json', '--by', 'pop', ...naming]);
    expect([inputs[0].format, tables.result.rows]).toEqual([`${wrapper}+edge`, [{ pop: 'ams', count: 20 }]]);
  }
});

test('it is found behind a syslog header, unless syslog itself is named', () => {
  const { formats } = folderWith({
    'f.json': [EDGE],
    'a.log': lines(20, (n) => `Mar  4 10:00:00 web1 edge: ${edgeLine(n)}`),
  });
  const read = (...naming) => formats(['a.log', '--formats', 'f.json', ...naming])['a.log'];
  expect([read(), read('--format', 'syslog+edge'), read('--format', 'syslog')]).toEqual([
    'syslog+edge',
    'syslog+edge',
    'syslog',
  ]);
});

test('the configuration folder adds formats, which those of --formats replace', () => {
  const { cwd, run, formats } = folderWith({
    'xdg/ripsaw/formats.json': [EDGE, JOBS],
    'home/.config/ripsaw/formats.json': [{ ...EDGE, name: 'home' }],
    'f.json': [{ ...JOBS, regex: '^(?<job>x)', files: '*.jobs' }],
    'a.log': EDGE_LOG,
  });
  const env = { XDG_CONFIG_HOME: join(cwd, 'xdg'), HOME: join(cwd, 'home') };
  expect(formats(['a.log'], { env })).toEqual({ 'a.log': 'edge' });
  expect(formats(['a.log'], { env: { ...env, XDG_CONFIG_HOME: '' } })).toEqual({ 'a.log': 'home' });
  expect(JSON.parse(run(['formats', '--formats', 'f.json', '--json'], { env }).stdout).slice(-2)).toEqual([
    { name: 'jobs', description: 'your regular expression for *.jobs: ^(?<job>x)' },
    { name: 'edge', description: `your log format: ${EDGE.logFormat}` },
  ]);
});

test.each([
  ['', 'invalid JSON: the file is empty.'],
  ['[\n  {"name": "a"},\n]', 'invalid JSON: line 3, column 1: expected a value, found "]".'],
  ['[{},\n {"regex": "\\d+"}]', 'line 2, column 13, in entry 2: \\d is no escape of JSON. Write each backslash twice.'],
  ['[{"name": "a" "regex": "b"}]', 'line 1, column 15, in entry 1: expected "," or "}", found a string.'],
  ['[{name: "a"}]', 'line 1, column 3, in entry 1: expected a key in double quotes, found "name".'],
  ['[{"name": "a}]\n', 'line 1, column 15, in entry 1: a string has no closing quote'],
  ['[{"name": "a"}\n', 'line 1, column 15: the file ends too soon.'],
  [JSON.stringify(EDGE), 'expected a list of formats'],
  [[EDGE, 'jobs'], 'entry 2: it must be an object'],
  [[{ name: 'a', log_format: '$status' }], 'entry 1 ("a"): unknown key "log_format". Did you mean logFormat?'],
  [[{ ...EDGE, file: '*' }], 'entry 1 ("edge"): unknown key "file". Did you mean files?'],
  [[{ ...EDGE, files: ['*'] }], 'entry 1 ("edge"): files must be a string'],
  [[{ regex: JOBS.regex }], 'entry 1: it has no name.'],
  [[{ ...EDGE, name: 'a+b' }], 'entry 1 ("a+b"): a name has only letters'],
  [[{ name: 'a' }], 'entry 1 ("a"): it has neither logFormat nor regex.'],
  [[{ ...EDGE, ...JOBS }], 'entry 1 ("jobs"): it has both logFormat and regex.'],
  [[EDGE, JOBS, EDGE], 'entry 3 ("edge"): entry 1 has that name already.'],
  [[{ ...EDGE, name: 'iis' }], 'entry 1 ("iis"): iis is the name of a built-in format.'],
  [[{ name: 'a', regex: '(?<b>' }], 'entry 1 ("a"): its regex does not compile. Invalid regular expression'],
  [[{ name: 'a', regex: '\b(?<b>x)' }], 'entry 1 ("a"): its regex has a backspace character.'],
  [[{ name: 'a', logFormat: '$one$two' }], 'entry 1 ("a"): its logFormat does not compile. Cannot read the log format'],
])('a wrong file names the place and the cause: %j', (content, cause) => {
  const { status, stderr } = folderWith({ 'f.json': content }).run(['--formats', 'f.json'], { input: EDGE_LOG });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^ripsaw: f\.json: /)]);
  expect(stderr).toContain(cause);
});

test('a file that is missing is named, and one with a byte-order mark is read', () => {
  const { run, formats } = folderWith({ 'f.json': Buffer.from(`\ufeff${JSON.stringify([EDGE])}`, 'utf16le') });
  expect(run(['--formats', 'g.json']).stderr).toContain('g.json: cannot read the formats in it: no such file');
  expect(formats(['--formats', 'f.json'], { input: EDGE_LOG })).toEqual({ '-': 'edge' });
});

test.each([
  ['detection', 3],
  ['the scan', 30_000],
])('a regex that stalls in %s ends the run, and names the line', (_, above) => {
  const { run } = folderWith({
    'f.json': [{ name: 'words', regex: String.raw`^(?<words>(\w+\s?)+)$` }],
    'a.log': `${lines(above, () => 'some words')}${'a'.repeat(60)}!\n`,
  });
  const { status, stderr } = run(['a.log', '--formats', 'f.json']);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`a.log: line ${above + 1}: the regular expression`)]);
});

test('the server reads its files with them', async () => {
  const { cwd } = folderWith({ 'f.json': [EDGE], 'a.log': EDGE_LOG });
  const { child } = start(['serve', 'a.log', '--formats', 'f.json'], { cwd });
  onTestFinished(() => void child.kill());
  const url = new URL(
    await new Promise((resolve) => child.stdout.once('data', (text) => resolve(String(text).trim()))),
  );
  const ask = async (route) => (await fetch(new URL(`/api/${route}${url.search}`, url))).json();
  expect((await ask('query')).inputs[0].format).toBe('edge');
  expect((await ask('inputs')).flags).toEqual(['--formats', 'f.json']);
});
