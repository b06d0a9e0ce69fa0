import { expect, test } from 'vitest';
import { buildFormat } from '../src/formats/index.ts';
import { seeded } from './support/random.ts';
import { expectAsReference } from './support/reference.ts';
import { readLog, scanRows } from './support/scan.ts';

const SIMPLE_ATOMS = [
  ...'ab1 :-',
  '\\d',
  '\\w',
  '\\S',
  '\\s',
  '.',
  '[^ ]',
  '[a-c]',
  '[^:]',
  '[\\d.]',
  '\\D',
  '[\\s\\S]',
  '\\.',
  'é',
];
const OTHER_ATOMS = [
  '\\b',
  '\\B',
  '(?=a)',
  '(?! )',
  '(?<=\\d)',
  '(?<!:)',
  '$',
  '^',
  '[é-ü]',
  '\\n',
  '\\r',
  '\\1',
  '\\k<g0>',
  '\\12',
  '[^-a]',
  '\\W',
];
const QUANTIFIERS = ['', '', '', '+', '+', '*', '?', '{2}', '{1,3}', '+?', '*?', '??', '{0}', '{2,}'];
const CHARACTERS = [...'aaabbc1112   ::-..\té😀\u00a0\u2028ü', '\r'];

function randomPattern(random, atoms) {
  let groups = 0;
  const sequence = (depth) => random.times(1 + random.below(depth === 0 ? 5 : 2), () => item(depth)).join('');
  const item = (depth) => {
    if (depth > 1 || random.chance(0.6)) {
      const atom = random.pick(atoms);
      return /^(?:\\[bB]|\(|[$^])/.test(atom) ? atom : atom + random.pick(QUANTIFIERS);
    }
    const opener = random.pick([() => `(?<g${groups++}>`, () => `(?<g${groups++}>`, () => '(?:', () => '('])();
    const body = random.times(random.chance(0.3) ? 2 : 1, () => sequence(depth + 1)).join('|');
    // A loop around loops can take any engine minutes.
    const quantifiers = body.split(/[*+|]|,}/).length > 2 ? ['?', '??', '{2}'] : QUANTIFIERS;
    return `${opener}${body})${random.chance(0.3) ? random.pick(quantifiers) : ''}`;
  };
  const body = `(?<g${groups++}>${sequence(1)})${sequence(0)}`;
  return (random.chance(0.7) ? '^' : '') + body + (random.chance(0.2) ? '$' : '');
}

test.each([
  ['that the grammar can often hold', SIMPLE_ATOMS],
  ['with assertions and back-references', [...SIMPLE_ATOMS, ...OTHER_ATOMS]],
])("patterns %s give what JavaScript's engine gives", (_, atoms) => {
  const random = seeded(1 + Number(process.env.SEED ?? 0));
  let matched = 0;
  for (let round = 0; round < 1200; round++) {
    const format = buildFormat({ name: 'regex', source: randomPattern(random, atoms) });
    const characters = random.chance(0.5) ? CHARACTERS : CHARACTERS.slice(0, 18);
    const lines = random.times(
      60,
      () => `${random.times(1 + random.below(12), () => random.pick(characters)).join('')}\n`,
    );
    matched += expectAsReference(
      format,
      lines.join(''),
      format.keys.filter(() => random.chance(0.7)),
    ).matched;
  }
  expect(matched).toBeGreaterThan(5000);
});

test.each([
  String.raw`^(?<ip>\d{1,3}(?:\.\d{1,3}){3}) (?<method>GET|POST|PUT) (?<url>\S+)(?: (?<status>\d{3}))?`,
  String.raw`^(?<ip>.*?) (?<method>.+) (?<status>\d+)$`,
  '(?<method>[A-Z]+) /',
  String.raw`(?<=\d )(?<method>\w+)\b(?!.*\k<method>)`,
])('%s needs no reference parser, not even to count the lines that it rejects', (source) => {
  const input = '192.0.2.17 POST /cart 200\n\tat nothing\n'.repeat(3000);
  const { rows, lines, rejects, slowLines } = scanRows(buildFormat({ name: 'regex', source }), input, {
    fields: ['method'],
  });
  expect(rows[2999].method).toMatch(/^POST/);
  expect(lines).toMatchObject({ matched: 3000, rejected: 3000 });
  expect(rejects.map(({ line }) => line)).toEqual([2, 4, 6, 8, 10, 12, 14, 16, 18, 20]);
  expect(slowLines).toBe(rejects.length);
});

test('a pattern reads what a container wrote', () => {
  const log = ['a=1 "x"\n', 'starting\n', 'b=2 "y"\n'].map((text) => `${JSON.stringify({ log: text })}\n`).join('');
  for (const regex of ['^\\w=(?<n>\\d) "(?<word>\\w)"', '(?<n>\\d)\\b.*"(?<word>\\w)"'])
    expect(readLog(log, { regex, fields: ['n', 'word', 'message'] }).rows.map(Object.values)).toEqual([
      ['1', 'x', null],
      [null, null, 'starting'],
      ['2', 'y', null],
    ]);
});
