import { expect, test } from 'vitest';
import { parseLog } from '../src/index.ts';
import { seeded } from './support/random.ts';
import { run } from './support/streams.ts';

// Some are a bit apart, as cases are, and some have cases of different lengths.
const LETTERS = [...'aAbBzZ@`[{1\u0011 .éÉèßẞσΣςжЖЯя𐐀𐐨ⱥȺ日'];

test.each([1, 2, 3])('grep in any case finds what a regular expression does, seed %i', async (seed) => {
  const random = seeded(seed);
  const word = (length) => random.times(length, () => random.pick(LETTERS)).join('');
  const texts = random.times(3000, () => `x${word(random.below(40))}x`);
  const log = texts.map((text) => `${text}\n`).join('');
  let found = 0;
  for (const grep of random.times(40, () => word(1 + random.below(3)))) {
    const regex = new RegExp(grep.replace(/[[{.]/g, '\\$&'), 'iu');
    const rows = await run(log, parseLog({ regex: '(?<text>.*)', grep, ignoreCase: true }));
    expect(
      rows.map(({ text }) => text),
      grep,
    ).toEqual(texts.filter((text) => regex.test(text)));
    found += rows.length;
  }
  expect(found).toBeGreaterThan(1000);
});

test('any case without grep is refused', () => {
  expect(() => parseLog({ ignoreCase: true })).toThrow('-i is for --grep');
});
