import { describe, expect, test } from 'vitest';
import { buildFormat, FORMATS } from '../src/formats/index.ts';
import { joinLines, MAKERS, TRACE_LINES } from './support/lines.ts';
import { mutate, seeded, varyDigits } from './support/random.ts';
import { expectAsReference, fieldsToCompare, isBlank, OWN_KEYS } from './support/reference.ts';
import { formatNamed, jsonLines, scanRows, scanTables } from './support/scan.ts';

/** Each registered format on its own samples, and some on lines that a maker varies more widely. */
const CASES = [
  ...FORMATS.flatMap(({ name, samples }) =>
    samples.map(({ spec, records }, index) => ({
      title: `${name}, samples ${index + 1}`,
      spec: { name, ...spec },
      records,
      makeLine: (random) => varyDigits(random, random.pick(records)),
    })),
  ),
  ...Object.entries(MAKERS).map(([name, { spec = { name }, line }]) => ({ title: name, spec, makeLine: line })),
];

describe.each(CASES)('$title', ({ spec, records, makeLine }) => {
  const format = buildFormat({ ...spec, timeHints: { firstMonth: 2025 * 12 } });
  const fields = fieldsToCompare(format);
  // Samples vary less than a maker's lines, so fewer of them show as much.
  const count = records ? 600 : 2000;

  test.each([1, 2])('damaged lines read the same as by the reference parser alone, seed %i', (seed) => {
    const random = seeded(seed + Number(process.env.SEED ?? 0));
    const lines = random.times(count, () => {
      const line = random.chance(0.1) ? random.pick(TRACE_LINES) : makeLine(random);
      return random.chance(0.6 / seed ** 2) ? mutate(random, line) : line;
    });
    expect(expectAsReference(format, joinLines(random, lines), fields).matched).toBeGreaterThan(count * 0.15);
  });

  // The kernel leaves out the steps that no field needs, and takes shortcuts around unwanted values.
  test('so do they when few fields are asked for', () => {
    const random = seeded(4 + Number(process.env.SEED ?? 0));
    for (const few of [[], ...random.times(4, () => random.shuffled(fields).slice(0, 1 + random.below(2)))]) {
      const lines = random.times(count * 0.3, () =>
        random.chance(0.5) ? mutate(random, makeLine(random)) : makeLine(random),
      );
      expect(expectAsReference(format, joinLines(random, lines), few).matched).toBeGreaterThan(0);
    }
  });

  test('a line of 300,000 repeated characters is dealt with', () => {
    const [line] = makeLine(seeded(1)).split('\n');
    const shares = [0.1, 0.5, 0.9];
    const lines = [' ', '"', '1', 'a.', '[', '\\', '] ', ', ', '=', '/'].flatMap((filler, index) =>
      (records ? [shares[(index + Number(process.env.SEED ?? 0)) % shares.length]] : shares).map(
        (share) => line.slice(0, line.length * share) + filler.repeat(3e5 / filler.length),
      ),
    );
    // A user's pattern takes as long as JavaScript's engine does.
    const cut = spec.name === 'regex' ? lines.map((long) => long.slice(0, 300)) : lines;
    expect(scanRows(format, `${cut.join('\n')}\n`, { fields }).lines.total).toBe(lines.length);
  });

  test('well-formed records are read, and by the kernel', () => {
    const random = seeded(7);
    const input = random.times(3000, () => `${records ? random.pick(records) : makeLine(random)}\n`).join('');
    const { lines, slowLines } = scanRows(format, input, { fields });
    expect(lines).toMatchObject({ rejected: 0 });
    expect(lines.matched).toBeGreaterThan(0);
    if (!records) return;
    expect(lines.matched).toBe(3000);
    // The first stamp of each spelling is a question to the host, for the format and for the field.
    expect(slowLines).toBeLessThanOrEqual(4 * records.length);
  });
});

test('a line of JSON is read exactly when JSON.parse accepts it', () => {
  const random = seeded(8);
  const lines = random
    .times(30_000, () => mutate(random, MAKERS.ndjson.line(random)).toString())
    .filter((line) => !/^[\0\ufeff]|\n/.test(line) && !line.includes('\u001b') && !isBlank(line));
  const accepts = (line) => {
    try {
      JSON.parse(line);
      return true;
    } catch {
      return false;
    }
  };
  const format = formatNamed('ndjson');
  const [good, bad] = [lines.filter(accepts), lines.filter((line) => !accepts(line))];
  expect(Math.min(good.length, bad.length)).toBeGreaterThan(3000);
  expect(scanRows(format, good.join('\n'), { fields: ['a'] }).lines.matched).toBe(good.length);
  expect(scanRows(format, bad.join('\n'), { fields: ['a'] }).lines.rejected).toBe(bad.length);
});

test('lines of JSON that share a shape are read as any other', () => {
  const random = seeded(9 + Number(process.env.SEED ?? 0));
  const [format, fields] = [formatNamed('ndjson'), ['time', 'level', 'url', 'status', 'message', ...OWN_KEYS]];
  const values = [
    '0',
    '7',
    '-1',
    '01',
    '1.',
    '1.50',
    '2e3',
    '12345678901234567890',
    '""',
    '"é\\n"',
    'null',
    'true',
    '[1]',
    '{"b":2}',
  ];
  const vary = (line) =>
    line.replace(/(?<=: ?)(?:[\d.]+|"[^"\\]*"|null)/g, (value) => (random.chance(0.15) ? random.pick(values) : value));
  for (let round = 0; round < 12; round++) {
    const shapes = random.times(1 + random.below(4), () => MAKERS.ndjson.line(random));
    const lines = random
      .times(2500, () => vary(random.pick(shapes)))
      .map((line) => (random.chance(0.2) ? mutate(random, line) : line));
    expect(expectAsReference(format, joinLines(random, lines), fields).matched).toBeGreaterThan(0);
  }
});

test('more shapes of JSON than the kernel keeps are all read', () => {
  const lines = seeded(1).times(120_000, (n) => `{"key ${n}":"${'x'.repeat(100)}","n":${n}}`);
  const { rows } = scanRows(formatNamed('ndjson'), lines.join('\n'), { fields: ['n'], where: 'n >= 0' });
  expect(rows.filter(({ n }, index) => n === index)).toHaveLength(lines.length);
});

test('routes are cut as by the reference', () => {
  const random = seeded(10 + Number(process.env.SEED ?? 0));
  const run = (alphabet, length) => random.times(length, () => random.pick([...alphabet])).join('');
  const segment = () =>
    random.pick([
      () => run(random.pick(['09', 'aF', '0aF', '0aG-']), random.below(18)),
      () => [8, 4, 4, 4, 12].map((length) => run('0aF', length)).join('-'),
      () => run('078', 1) + run(random.pick(['0hjkZ', '0ZZZZZZZZZiLoU']), 25),
    ])();
  const urls = random.times(8000, () => random.times(1 + random.below(4), segment).join('/'));
  const input = Buffer.from(
    urls.map((url) => `${JSON.stringify({ url: random.chance(0.2) ? String(mutate(random, url)) : url })}\n`).join(''),
  );
  expect(expectAsReference(formatNamed('ndjson'), input, ['route']).matched).toBe(urls.length);
});

test('short numbers are read as Number reads them', () => {
  const random = seeded(11);
  const texts = random.times(30_000, () =>
    random.times(random.below(11), () => random.pick([...'0123456789012.-/:e'])).join(''),
  );
  const input = jsonLines(texts.map((n, id) => ({ id, n })));
  const { rows } = scanTables(formatNamed('ndjson'), [input], { by: ['id'], agg: ['max(n)'], sort: 'id:asc' }).result;
  const expected = texts.map((text) => (text && Number.isFinite(Number(text)) ? Number(text) + 0 : null));
  expect(rows.map((row) => row['max(n)'])).toEqual(expected);
});
