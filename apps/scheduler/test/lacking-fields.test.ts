import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { collectResult } from '@ripsaw/core/base';
import { expect, test } from 'vitest';
import { analyze, rows, withMerged } from '../src/index.ts';
import { collect, fileWith, folderForTest, numbered } from './support/files.ts';

const HAS = '{"status":500}\n{"status":200}\n';
const LACKS = 'no record has a value for "status", which the filter tests.';
const QUERY = { where: 'status = 5xx', agg: ['count'] };

test('the inputs that lack a field of the filter are named, but not empty ones', async () => {
  const [has, text, json] = [HAS, '2025-03-04 10:00:00 INFO up\n', numbered(3)].map((content) => fileWith(content));
  const inputs = [text, has, fileWith(''), fileWith('\n\n'), json];
  expect((await analyze(inputs, QUERY)).warnings).toEqual([`${text} and ${json}: ${LACKS}`]);
  expect((await analyze(inputs, { by: ['status'] })).warnings).toEqual([]);
  expect((await analyze([text, json], QUERY)).warnings).toEqual(['No record has a value for "status".']);
});

test('many of them take one line', async () => {
  const folder = folderForTest();
  for (let n = 0; n < 50; n++) writeFileSync(join(folder, `${n}.log`), n === 1 ? HAS : numbered(2));
  const named = [0, 2, 3].map((n) => join(folder, `${n}.log`)).join(', ');
  expect((await analyze(folder, QUERY)).warnings).toEqual([`${named} and 46 more inputs: ${LACKS}`]);
});

test('an input that has the field is not named for having no match', async () => {
  const [lacks, ...others] = [numbered(2), '{"status":200}\n', '{"status":201}\n', HAS].map((text) => fileWith(text));
  const found = rows([...others, lacks], { where: QUERY.where });
  expect(await collect(found)).toEqual([{ status: 500 }]);
  expect(found.accounting.warnings).toEqual([`${lacks}: ${LACKS}`]);
});

test('with a limit, only inputs that were read to their end are judged', async () => {
  const [before, has, after] = [numbered(2), HAS, numbered(3)].map((text) => fileWith(text));
  const found = rows([before, has, after], { where: QUERY.where, limit: 1 });
  await collect(found);
  expect(found.accounting.warnings).toEqual([`${before}: ${LACKS}`]);
});

test('a resumed run and a merge name them too', async () => {
  const [has, lacks] = [HAS, numbered(3)].map((text) => fileWith(text));
  const [both, first, second] = ['both', 'first', 'second'].map((name) => join(folderForTest(), name));
  const warnings = [`${lacks}: ${LACKS}`];
  for (const _ of ['saves', 'resumes'])
    expect((await analyze([has, lacks], { ...QUERY, state: both })).warnings).toEqual(warnings);
  await analyze(has, { ...QUERY, state: first });
  await analyze(lacks, { ...QUERY, state: second });
  expect((await withMerged([first, second], {}, collectResult)).warnings).toEqual(warnings);
});
