import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../core/test/support/random.ts';
import { renderRows } from '../src/index.ts';

async function shown(batches, options) {
  let all = '';
  for await (const piece of renderRows(batches, 'table', options)) all += piece;
  return all;
}

const TIME = '2025-03-04T10:00:00.000Z';
const IPV6 = '2001:db8:85a3:1234:5678:8a2e:370:7334';
const LONG = 'Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/124.0';

test.each(Array.from({ length: 150 }, (_, seed) => seed + 1))('table %i fits, and cuts only text', async (seed) => {
  const random = seeded(seed);
  const oneOf = (items) => items[random.below(items.length)];
  const pieces = ['word ', '日本語', '👨‍👩‍👧', '1️⃣', 'e\u0301', '\u001b[2J', '/path', '\n'];
  const makers = {
    time: () => new Date(random.below(2e9) * 1000).toISOString().replace('Z', oneOf(['Z', '+05:30'])),
    stamp: () => `${10 + random.below(18)}/Mar/2025:10:00:00 +0000`,
    number: () => oneOf([1, -1.5]) * random.below(10 ** random.below(15)),
    digits: () => String(random.below(1e9)).repeat(2),
    v4: () => random.times(4, () => random.below(256)).join('.') + oneOf(['', ':8080', '/24']),
    v6: () => `fe80::${random.times(1 + random.below(6), () => random.below(65_536).toString(16)).join(':')}`,
    text: () => `x${random.times(random.below(30), () => oneOf(pieces)).join('')}x`,
  };
  const kinds = random.times(1 + random.below(8), () => oneOf([...Object.keys(makers), 'text', 'mixed']));
  const whole = [];
  const rowOf = () =>
    Object.fromEntries(
      kinds.map((named, index) => {
        const kind = named === 'mixed' ? oneOf(Object.keys(makers)) : named;
        const value = random.chance(0.4) ? null : makers[kind]();
        if (value !== null && kind !== 'text') whole.push([`c${index}`, String(value)]);
        return [`c${index}`, value];
      }),
    );
  const batches = random.times(1 + random.below(5), () => random.times(1 + random.below(3), rowOf));
  const options = { width: 12 + random.below(130), isLive: random.chance(0.5) };
  const output = await shown(batches, options);

  expect(Math.max(...output.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(options.width);
  expect(output).not.toContain('\u001b');
  const notes = output.replace(/\s+/g, ' ').match(/no room for (c\d,? )+/g) ?? [];
  const lost = whole.filter(
    ([name, text]) => !output.replaceAll('\n', '').includes(text) && !notes.join().includes(name),
  );
  expect(lost).toEqual([]);
  expect(stripVTControlCharacters(await shown(batches, { ...options, color: true }))).toBe(output);
});

describe('columns', () => {
  const row = { time: TIME, host: null, ip: IPV6, user: '', agent: LONG, status: 200 };

  test('that are empty go, and long text gives way', async () => {
    expect((await shown([[row]], { width: 90 })).split('\n')).toEqual([
      'time                      status  ip                                     agent',
      `${TIME}     200  ${IPV6}  Mozilla/5…x/124.0`,
      'empty: host, user',
      '',
    ]);
  });

  test('that were named stay when they are empty', async () => {
    expect(await shown([[row]], { width: 90, fields: ['host', 'status'] })).toMatch(/^host {2}status\n {3}- {5}200\n$/);
  });

  test('go from the right where there is no room', async () => {
    expect(await shown([[row]], { width: 74 })).toContain(`${IPV6}\nno room for agent · choose with --fields`);
  });

  test('are all whole in a pipe', async () => {
    expect(await shown([[row]], {})).toMatch(/^time +host +ip +user +agent +status\n[^…\n]+\n$/);
  });
});

describe('rows that come later', () => {
  const early = new Array(1000).fill({ n: 1, ip: null });
  const late = [{ n: 123_456_789, ip: IPV6, added: 'new' }];

  test('get a new header that has room for them, wherever a batch ends', async () => {
    const notes = [];
    const output = await shown([early, [early[0], ...late]], { width: 80, onNote: (note) => notes.push(note) });
    expect(output.split('\n').slice(-5)).toEqual([
      '1',
      '',
      `${'ip'.padEnd(37)}          n  added`,
      `${IPV6}  123456789  new`,
      '',
    ]);
    expect(notes).toEqual([]);
    expect(await shown([[...early, early[0]], late], { width: 80 })).toBe(output);
  });

  test('are not cut to the width of a short first row', async () => {
    expect(await shown([[{ text: 'up', n: 1 }], [{ text: LONG, n: 2 }]], { width: 80, isLive: true })).toContain(LONG);
  });

  test('of a live table do not wait for its end to say what is hidden', async () => {
    async function* endless() {
      yield [{ time: TIME, ip: null }];
      yield [{ time: TIME, ip: IPV6 }];
      await new Promise(() => {});
    }
    let output = '';
    for await (const piece of renderRows(endless(), 'table', { width: 40, isLive: true })) {
      output += piece;
      if (output.split(TIME).length > 2) break;
    }
    expect(output).toMatch(/^empty so far: ip\n.*no room for ip/s);
  });
});

test('a syllable with a vowel sign takes two columns, as in a terminal', async () => {
  const [, line] = (await shown([[{ text: 'का'.repeat(40) }]], { width: 21 })).split('\n');
  expect(line).toBe(`${'का'.repeat(5)}…${'का'.repeat(4)}`);
});
