import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { collectResult } from '@ripsaw/core/base';
import { expect, test } from 'vitest';
import { analyze, withMerged } from '../src/index.ts';
import { readState, writeState } from '../src/state/state-file.ts';
import { fileWith, folderForTest } from './support/files.ts';

const JOBS = { name: 'jobs', regex: String.raw`^(?<time>\S+ \S+) \w+ job \d+ (?<level>\w+)$` };
const jobs = (from, count) =>
  Array.from({ length: count }, (_, n) => `2025-03-04 10:00:00 INFO job ${from + n} error\n`).join('');
const BY_LEVEL = { by: ['level'], sharesThread: true };
const changed = (saved, now) =>
  `goes on as ${saved}, as the state was saved, but would now be detected as ${now}. To read it that way, delete the state or name a new one; the totals then start afresh.`;
const essence = ({ inputs, tables, warnings }) => [inputs.map(({ format }) => format), tables.result.rows, warnings];
const stateForTest = () => join(folderForTest(), 'state');

test.each([10, 5000])('a log of %i lines goes on as it was saved, and every result says so', async (count) => {
  const [path, state] = [fileWith(jobs(0, count)), stateForTest()];
  await analyze(path, { ...BY_LEVEL, state });
  const warnings = [`${path}: ${changed('text', 'jobs')}`];
  for (const added of [5, 10]) {
    appendFileSync(path, jobs(count + added, 5));
    const expected = [['text'], [{ level: 'info', count: count + added }], warnings];
    expect(essence(await analyze(path, { ...BY_LEVEL, state, formats: [JOBS] }))).toEqual(expected);
    expect(essence(await withMerged([state], {}, collectResult))).toEqual(expected);
  }
  expect((await analyze(path, { ...BY_LEVEL, state })).warnings).toEqual([]);
});

test('files that have not changed are told of too, in one line', async () => {
  const [folder, state] = [folderForTest(), stateForTest()];
  for (let n = 0; n < 30; n++) writeFileSync(join(folder, `a${n}.log`), `{"time":"2025-03-04T10:00:00Z","n":${n}}\n`);
  for (const name of ['b', 'c', 'd', 'e']) writeFileSync(join(folder, `${name}.log`), jobs(name.charCodeAt(0), 3));
  writeFileSync(join(folder, 'f.log.gz'), gzipSync(jobs(0, 3)));
  await analyze(folder, { ...BY_LEVEL, state });
  const named = ['b', 'c', 'd'].map((name) => join(folder, `${name}.log`)).join(', ');
  expect((await analyze(folder, { ...BY_LEVEL, state, formats: [JOBS] })).warnings).toEqual([
    `${named} and 2 more inputs: ${changed('text', 'jobs')}`,
  ]);
});

test('a custom format is kept by the state when the list loses or changes it', async () => {
  const [path, state] = [fileWith(jobs(0, 3)), stateForTest()];
  await analyze(path, { ...BY_LEVEL, state, formats: [JOBS] });
  appendFileSync(path, jobs(3, 2));
  const read = [['jobs'], [{ level: 'error', count: 5 }]];
  expect(essence(await analyze(path, { ...BY_LEVEL, state }))).toEqual([
    ...read,
    [`${path}: ${changed('jobs', 'text')}`],
  ]);
  const formats = [{ ...JOBS, regex: String.raw`^\S+ \S+ (?<level>\w+)` }];
  expect(essence(await analyze(path, { ...BY_LEVEL, state, formats }))).toEqual([
    ...read,
    [`${path}: ${changed('jobs', 'another kind of jobs')}`],
  ]);
});

test('a log that is rotated out of its glob keeps its custom format', async () => {
  const [path, state] = [fileWith(jobs(0, 3), 'jobs.log'), stateForTest()];
  const options = { ...BY_LEVEL, state, formats: [{ ...JOBS, files: '*.log' }] };
  await analyze(path, options);
  appendFileSync(path, jobs(3, 2));
  renameSync(path, `${path}.2`);
  writeFileSync(`${path}.1`, jobs(5, 2));
  writeFileSync(path, jobs(7, 2));
  expect(essence(await analyze(path, options))).toEqual([['jobs', 'jobs', 'jobs'], [{ level: 'error', count: 9 }], []]);
});

/** Makes a state look as a version that noted no detector would have saved it. */
async function asOlder(state, settings = {}) {
  const saved = await readState(state);
  for (const { checkpoint } of saved.logs)
    Object.assign(checkpoint, { detector: undefined, format: { ...checkpoint.format, ...settings } });
  await writeState(state, saved);
}

test('other settings of one format count as another format if they give other values', async () => {
  const [path, state] = [fileWith(jobs(0, 3)), stateForTest()];
  await analyze(path, { ...BY_LEVEL, state });
  await asOlder(state, { variant: 'plain' });
  expect((await analyze(path, { ...BY_LEVEL, state })).warnings).toEqual([
    `${path}: ${changed('text', 'another kind of text')}`,
  ]);
});

test('a short log whose later lines show another format is still detected anew', async () => {
  const [path, state] = [fileWith(jobs(0, 1)), stateForTest()];
  await analyze(path, { agg: ['count'], state });
  await asOlder(state);
  appendFileSync(path, '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 5 "-" "curl"\n'.repeat(50));
  const { inputs, warnings } = await analyze(path, { agg: ['count'], state });
  expect([inputs[0].format, warnings]).toEqual(['combined', []]);
});

test('a log whose lines were all rejected says so once they could be read', async () => {
  const [path, state] = [fileWith('no time here\n'.repeat(20)), stateForTest()];
  await analyze(path, { agg: ['count'], state });
  await asOlder(state, { variant: undefined, doubt: undefined });
  expect((await analyze(path, { agg: ['count'], state })).warnings).toEqual([
    `${path}: ${changed('text', 'another kind of text')}`,
  ]);
});

test("detection's doubt is one warning for all its inputs, in plain, resumed and merged results", async () => {
  const [paths, state] = [
    ['one', 'two'].map((word) => fileWith(`${word} without a time\n`.repeat(20))),
    stateForTest(),
  ];
  const { warnings } = await analyze(paths, { agg: ['count'] });
  expect(warnings).toEqual([expect.stringContaining(`${paths.join(' and ')}: its first lines have no time`)]);
  for (const _ of ['saves', 'resumes'])
    expect((await analyze(paths, { agg: ['count'], state })).warnings).toEqual(warnings);
  expect((await withMerged([state], {}, collectResult)).warnings).toEqual(warnings);
});
