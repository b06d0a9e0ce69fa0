// Every registered format through the same three questions, so that a slow one cannot hide.
import assert from 'node:assert/strict';
import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { ReadOptions } from '@ripsaw/core';
import { zonesOf } from '@ripsaw/core/base';
import { Driver, skippedTask, type Task } from '@ripsaw/core/exec';
import { cutStream, describeFields, FORMATS, inspect, toClues } from '@ripsaw/core/formats';
import { Reader } from '@ripsaw/core/io';
import { planQuery } from '@ripsaw/core/plan';
import type { Result } from './answers.ts';
import { type Contender, race } from './race.ts';
import { logOf, repeatedLog } from './sample-logs.ts';
import { markdownTable, median } from './standings.ts';
import { isOnPath, RIPSAW } from './workbench.ts';

interface Subject {
  title: string;
  path: string;
  options: Pick<ReadOptions, 'regex' | 'logFormat'>;
}

/** The first of these that a log has is the one to group by. */
const KEYS = ['status', 'app', 'level', 'method', 'file'];
const RARE_TEXT = 'needle-in-no-haystack';
const INSPECTED_BYTES = 64 * 2 ** 20;

/** On the start of the log, with the summary's fields: how it is read, and the share of lines that needed TypeScript. */
async function examine({ path, options }: Subject): Promise<{ key: string; name: string; slowShare: number }> {
  const reader = new Reader(createReadStream(path, { highWaterMark: 2 ** 20 }));
  const found = await inspect(reader, toClues(options, path, Date.now()), {});
  assert(found, `${path} is empty`);
  const { format, sample } = found;
  const fields = describeFields(format, sample, path, zonesOf({})) ?? [];
  const key = KEYS.find((name) => fields.some(({ field, example }) => field === name && example !== null)) ?? 'file';
  const driver = new Driver(planQuery({})([format]), { memory: 2 ** 28 });
  const origin = { path, input: driver.accounting.open({ path }) };
  const tasks = cutStream<Task>({ ...found, reader }, 2 ** 20, {
    block: (piece, bytes) => ({ kind: 'block', ...origin, ...piece, bytes: Buffer.from(bytes) }),
    skipped: (piece, skipped) => skippedTask(origin, piece, skipped),
  });
  for await (const _ of driver.run(tasks)) if (driver.accounting.accounts[0].bytes > INSPECTED_BYTES) break;
  const { slowLines } = driver.runner.scanner;
  await Promise.all([reader.close(), driver.close()]);
  const { total, header } = driver.accounting.total.lines;
  return { key, name: format.name, slowShare: Math.max(0, slowLines - header) / (total - header) };
}

function contendersFor({ title, path, options: { regex, logFormat } }: Subject, key: string): Contender[] {
  const flags = regex ? ['--regex', regex] : logFormat ? ['--log-format', logFormat] : [];
  let records: number | undefined;
  const checkCount = (stdout: string) => {
    const { lines }: Result = JSON.parse(stdout);
    records ??= lines.matched;
    assert.ok(lines.matched > lines.rejected && lines.matched === records);
  };
  const checkNone = (stdout: string) => assert.equal(stdout, '');
  const ripgrep = { name: `${title} rg`, command: 'rg', args: ['-F', RARE_TEXT, path], exit: 1, check: checkNone };
  return [
    { name: `${title} by`, args: [RIPSAW, path, '--json', '--by', key, ...flags], check: checkCount },
    { name: `${title} summary`, args: [RIPSAW, path, '--json', ...flags], check: checkCount },
    { name: `${title} grep`, args: [RIPSAW, 'rows', path, '--grep', RARE_TEXT, ...flags], check: checkNone },
    ...(isOnPath('rg') ? [ripgrep] : []),
  ];
}

function subjects(logs: string[]): Subject[] {
  const own = logs.map((log) => ({ title: basename(log), path: repeatedLog(log), options: {} }));
  const kinds = FORMATS.filter(({ name }) => logs.length === 0 || name === 'combined');
  const registered = kinds.flatMap((kind) =>
    // Each kind of envelope is unwrapped by code of its own.
    kind.samples.slice(0, kind.name === 'json-records' ? undefined : 1).map((samples) => {
      const { source, listKey } = samples.spec ?? {};
      const title = listKey ? `${kind.name}-${listKey}` : kind.name;
      const options =
        kind.name === 'regex' ? { regex: source } : kind.name === 'log-format' ? { logFormat: source } : {};
      return { title, path: logOf(kind, samples, title), options };
    }),
  );
  return [...registered, ...own];
}

const COLUMNS = [
  'log',
  'read as',
  'by',
  'MB/s',
  "time over combined's",
  "summary's time over combined's",
  "grep's time over rg's",
  'lines that left the kernel',
  'peak memory',
];

/** `logs` take the place of the registered formats. Each log takes turns with combined, which its ratios are to. */
export async function* sweep(logs: string[], runs: number): AsyncGenerator<string> {
  const all = subjects(logs);
  const base = all.find(({ title }) => title === 'combined');
  assert(base);
  const baseline = contendersFor({ ...base, title: 'base' }, 'status').slice(0, 2);
  yield markdownTable(COLUMNS, []);
  for (const subject of all) {
    const { title, path } = subject;
    const { key, name, slowShare } = await examine(subject);
    const own = contendersFor(subject, key);
    const timings = race([...baseline, ...own], runs);
    const seconds = (contender: string) => timings.get(contender)?.map((run) => run.seconds) ?? [];
    const ratio = (ours: string, theirs: string, scale = 1) => {
      const ratios = seconds(theirs).map((time, round) => (scale * seconds(ours)[round]) / time);
      return ratios.length > 0 ? median(ratios).toFixed(2) : '';
    };
    const [size, baseSize] = [statSync(path).size, statSync(base.path).size];
    const peak = Math.max(...own.flatMap((one) => timings.get(one.name)?.map((run) => run.peakBytes ?? 0) ?? []));
    const cells = [
      [title, name, key, (size / 1e6 / median(seconds(`${title} by`))).toFixed(0)],
      ['by', 'summary'].map((query) => ratio(`${title} ${query}`, `base ${query}`, baseSize / size)),
      [ratio(`${title} grep`, `${title} rg`), `${(100 * slowShare).toFixed(2)}%`, `${Math.round(peak / 1e6)} MB`],
    ];
    yield `| ${cells.flat().join(' | ')} |`;
  }
}
