import { expect, test } from 'vitest';
import { fileWith } from '../../../packages/core/test/support/streams.ts';
import { ripsaw } from './support/run.ts';

const log = (count, record) => Array.from({ length: count }, (_, n) => `${JSON.stringify(record(n))}\n`).join('');

test('fields shows shares, of which only none is 0% and only all is 100%, in 80 columns', () => {
  const stack = 'at main '.repeat(30);
  const input = log(2000, (n) => ({ n, half: n % 2 || null, none: null, ...(n === 1351 ? { stack } : { most: 1 }) }));
  expect(ripsaw(['fields'], { input, env: { COLUMNS: '80' } }).stdout.split('\n')).toEqual([
    '-: ndjson',
    'Read all of it: 2,000 records.',
    '',
    'field  share  example',
    'file    100%  -',
    'n       100%  0',
    'half     50%  1',
    'none      0%  -',
    'most    >99%  1',
    expect.stringMatching(/^stack {4}<1% {2}at main .{58}$/),
    '',
  ]);
});

test('fields says when it is a sample', () => {
  const path = fileWith(log(5000, (n) => ({ n, padding: 'x'.repeat(1000) })));
  expect(ripsaw(['fields', path]).stdout).toMatch(/^From a sample of [\d,]+ records\. Others may have more fields\.$/m);
});
