import { expect, test } from 'vitest';
import { buildFormat } from '../src/formats/index.ts';
import { mutate, seeded } from './support/random.ts';
import { expectAsReference } from './support/reference.ts';
import { jsonLines } from './support/scan.ts';

/** H, M and S stand for the parts of a clock, h for an hour without padding, and f for a digit of a fraction. */
const SPELLINGS = [
  ...[
    '2025-03-04T#H:#M:#S.#f#f#fZ',
    '2025-03-04 #H:#M:#S PST',
    '2025-03-04 #H:#M:#S +03',
    '2025-03-04 #H:#M:#S +0000 UTC',
  ],
  ...['2025/3/4 #h:#M', '04.03.2025 #H:#M:#S', '4-Mar-25 #H:#M', 'Mar 4, 2025 #h:#M:#S AM', '3/14/2025 #h:#M\u202fPM'],
  ...['Tue Mar  4 #H:#M:#S UTC 2025', 'Mar  4 #H:#M:#S', 'Feb 29 #H:#M:#S', 'août 19 #H:#M:#S', '30 Feb 2025 #H:#M'],
  ...['20250304T#H#M#SZ', '250304 #H#M#S', '20250304-#H:#M:#S', '0304 #H:#M:#S.#f#f#f#f#f#f', '03-04 #H:#M:#S.#f#f#f'],
  ...[
    '04/Mar/2025:#H:#M:#S +0100',
    '04/Mar/2025:#H:#M:#S.#f#f#f',
    'Tue, 4 March 2025 #H:#M:#S GMT+2',
    '2025年3月4日 #h:#M',
  ],
  ...['14 Mar #H:#M:#S.#f#f#f', '250305  #f:#M:#S', '2025-03-04 #H:#M:#S:#f#f#f +0200', '20250304-#f:#f:#f:#f#f'],
  ...['2025-03-04-#H.#M.#S.#f#f#f', '10.30 #H:#M:#S', '2025-Mar-04 #H:#M:#S', '2025-3-4 #f:#f:#f', '4.3. #H:#M:#S'],
  ...[
    '2025-03-04][#H:#M:#S',
    'Mar/04/2025 #H:#M:#S',
    '20250304:#H#M#S.#f#f#f',
    '03-04 #H:#M:#S',
    '2025 Mar  4 #H:#M:#S',
  ],
  ...['2025-03-04\t#H:#M:#S', '2025:03:04-#H:#M:#S', '20250304#H#M#S', '20250304#H#M#S#f#f#f', '4-Mar-2025::#H:#M:#S'],
  ...['03/04-#H:#M:#S.#f#f#f', '03-04|#H:#M:#S.#f#f#f', '0304/#H#M#S.#f#f#f', 'Mar-04-25 #H:#M:#S'],
  ...['17/06/09 #H:#M:#S', '05-Oct-2025 02:#M:#S Australia/Lord_Howe', '30-Mar-2025 #H:#M:#S Europe/Berlin'],
];
/** What may or may not be more of the stamp. */
const TAILS = [
  '',
  ' ',
  ']',
  ' INFO',
  ' GET /',
  ' PM',
  'pm',
  ' am.',
  ' UTC',
  'Z',
  ' EST',
  ' ESTONIA',
  ' MSK',
  ' MSK-gw1',
  ' WITA',
  ' WIB',
  ' +0530',
  '-07',
  ' -12',
  ' 2024',
  ' 2024.x',
  ' 1999:1',
  ' 3000',
  ':07',
  ':606',
  ':6061',
  '.5',
  ',25',
  '7',
  ' Asia/Tokyo',
  ' Asia/',
  '_x',
  '\n\tat',
];

function stampIn(random, spelling) {
  const two = (limit) => String(random.below(limit)).padStart(2, '0');
  const parts = {
    H: () => two(25),
    h: () => random.below(14),
    M: () => two(61),
    S: () => two(62),
    f: () => random.below(10),
  };
  return spelling.replace(/#(\w)/g, (_, part) => parts[part]());
}

const HINTS = { firstMonth: 2024 * 12, dateOrders: ['mdy'] };

test.each(['text', 'syslog', 'ndjson'])(
  'stamps of every spelling, with anything after them, read in %s as by the reference',
  (name) => {
    const random = seeded(1 + Number(process.env.SEED ?? 0));
    const texts = random.times(
      12_000,
      () => stampIn(random, random.pick(SPELLINGS)) + (random.chance(0.4) ? '' : random.pick(TAILS)),
    );
    const damaged = texts.map((text) => (random.chance(0.1) ? String(mutate(random, text)) : text));
    const input =
      name === 'ndjson'
        ? jsonLines(damaged.map((time) => ({ time })))
        : damaged.map((text) => `${text}${random.pick(['', ' web x'])}\n`).join('');
    const { matched } = expectAsReference(buildFormat({ name, timeHints: HINTS }), input, ['time', '.time', 'message']);
    expect(matched).toBeGreaterThan(4000);
  },
);

test.each(SPELLINGS.filter((spelling) => !/^30 Feb|Lord_Howe/.test(spelling)))(
  'the host reads few stamps like %s',
  (spelling) => {
    const random = seeded(2);
    const valid = spelling.replace('#H', '1#f').replace(/#[MS]/g, '3#f');
    const input = random
      .times(3000, () => `${stampIn(random, valid)} 2000 GET /a\n`.replace(' 2000', random.pick([' 41', ' web', ''])))
      .join('');
    const { matched, slowLines } = expectAsReference(buildFormat({ name: 'text', timeHints: HINTS }), input, ['time']);
    expect(matched).toBe(3000);
    // With AM, PM or a place, each hour is a spelling of its own.
    expect(slowLines).toBeLessThan(/[AP]M|Europe/.test(spelling) ? 60 : 12);
  },
);

test('stamps that never share a day are read as by the reference too', () => {
  const random = seeded(4 + Number(process.env.SEED ?? 0));
  const times = random.times(4000, (n) => stampIn(random, `${1 + (n % 28)}.3.${n < 3000 ? 1000 + n : 2025} #H:#M:#S`));
  const input = jsonLines(times.map((time) => ({ time })));
  expect(expectAsReference(buildFormat({ name: 'ndjson' }), input, ['time']).matched).toBe(4000);
});

test('numbers since 1970, and the days of spreadsheets, read as by the reference', () => {
  const random = seeded(3 + Number(process.env.SEED ?? 0));
  const digits = (count) => random.times(count, () => random.pick([...'0179999'])).join('');
  const numbers = random.times(
    6000,
    () => `1${digits(random.below(20))}${random.chance(0.4) ? `.${digits(1 + random.below(9))}` : ''}`,
  );
  const hex = () => random.times(16, () => random.pick([...'0019af0019af0019afgA'])).join('');
  numbers.fill('', 0, 500);
  const json = numbers
    .map((number) => `{"ts":${number && random.chance(0.5) ? number : `"${number || `@40000000${hex()}`}"`}}\n`)
    .join('');
  expect(expectAsReference(buildFormat({ name: 'ndjson' }), json, ['time']).matched).toBe(6000);
  const sheet = buildFormat({ name: 'csv', columns: ['time', 'n'], timeHints: { isSpreadsheet: true } });
  const days = random.times(3000, () => `${random.pick(['45720', '45720.5', '20250304', '45721.25'])},1\n`).join('');
  expect(expectAsReference(sheet, days, ['time']).slowLines).toBe(4);
});
