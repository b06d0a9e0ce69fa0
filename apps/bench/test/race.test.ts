import { expect, test } from 'vitest';
import { compare } from '../src/answers.ts';
import { race } from '../src/race.ts';
import { describeRace, standingsOf } from '../src/standings.ts';

const printing = (name, script) => ({ name, args: ['-p', script], check: (stdout) => expect(stdout).toBe('4\n') });

test('a race runs each contender and learns its peak memory', () => {
  const timings = race([printing('sum', '2 + 2')], 2).get('sum');
  expect(timings.map(({ peakBytes }) => peakBytes > 0)).toEqual([true, true]);
});

test('a wrong answer or a failure gets no time', () => {
  expect(() => race([printing('wrong', '5')], 1)).toThrow();
  expect(() => race([printing('broken', 'process.exit(1)')], 1)).toThrow('broken failed');
});

test('ratios are taken round by round', () => {
  const runs = (...all) => all.map((seconds) => ({ seconds, peakBytes: seconds * 1e6 }));
  const timings = new Map([
    ['a', runs(1, 10, 2)],
    ['b', runs(3, 20, 8)],
  ]);
  expect(describeRace('t', standingsOf(timings))).toContain('| b | 8.00 s | 3.00 (2.00 to 4.00) | 20 MB |');
});

test('an answer must have the largest groups, with the right figures', () => {
  const right = [
    ['result', 'a', 5, 100],
    ['result', 'b', 3, 10],
  ];
  compare([['result', 'b', '3', 10.05], right[0]], right, 0.01);
  for (const wrong of [[right[0]], [right[0], ['result', 'c', 3, 10]], [right[0], ['result', 'b', 3, 11]]])
    expect(() => compare(wrong, right, 0.01)).toThrow();
});
