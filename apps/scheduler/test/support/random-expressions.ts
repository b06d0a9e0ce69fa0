// Random expressions, each as its text and as a plain function of a record. It shares no code with the product.

const HOUR = 3_600_000;
export const ZONE = { name: '+05:30', offset: 5.5 * HOUR };

export function randomRecord(random) {
  const sometimes = (value) => (random.chance(0.15) ? undefined : value);
  return {
    // Few times, so that many records share one.
    time: sometimes(new Date(Date.UTC(2025, 2, 1) + random.below(40) * 5.25 * HOUR).toISOString()),
    a: sometimes(random.below(21) - 5),
    // Quarters are exact as floats, so any order of adding gives one sum.
    b: sometimes(random.pick([random.below(40) / 4, String(random.below(9)), 'n/a'])),
    word: sometimes(random.pick(['Oak', 'ash/elm', 'É😀 x', 'a%20b', 'id-17/9', '', 'oak'])),
    url: sometimes(random.pick(['/a?q=x+y&r=1', '/b.png?r=2&q=%C3%A9', '/c?qq=1', '/d.tar.gz', '/e?q'])),
  };
}

const toNumber = (value) => (value === null || value === 'n/a' ? null : Number(value));
const finite = (number) => (Number.isFinite(number) ? number + 0 : null);
const unlessNull = (text, of, compute) => ({
  text,
  of: (record) => (of(record) === null ? null : compute(of(record))),
});
const field = (name) => ({ text: name, of: (record) => record[name] ?? null });

const ARITHMETIC = { '+': (x, y) => x + y, '-': (x, y) => x - y, '*': (x, y) => x * y };
const ORDERINGS = { '=': (x, y) => x === y, '!=': (x, y) => x !== y, '<': (x, y) => x < y, '>=': (x, y) => x >= y };

function choices(random, depth, make, constant) {
  const [first, second, test] = [make(random, depth - 1), make(random, depth - 1), randomTest(random, depth - 1)];
  return random.pick([
    { text: `coalesce(${first.text}, ${second.text})`, of: (record) => first.of(record) ?? second.of(record) },
    { text: `coalesce(${first.text}, ${JSON.stringify(constant)})`, of: (record) => first.of(record) ?? constant },
    {
      text: `if(${test.text}, ${first.text}, ${second.text})`,
      of: (record) => (test.of(record) ? first : second).of(record),
    },
    { text: `if(${test.text}, ${first.text})`, of: (record) => (test.of(record) ? first.of(record) : null) },
  ]);
}

export function randomNumber(random, depth) {
  const local = (record) => (record.time ? new Date(Date.parse(record.time) + ZONE.offset) : null);
  if (depth <= 0)
    return random.pick([
      field('a'),
      { text: '(b + 0)', of: (record) => toNumber(record.b ?? null) },
      unlessNull('hour(time)', local, (date) => date.getUTCHours()),
      unlessNull('weekday(time)', local, (date) => date.getUTCDay() || 7),
    ]);
  const [left, right] = [randomNumber(random, depth - 1), randomNumber(random, random.below(depth))];
  const both = (text, compute) => ({
    text,
    of: (record) =>
      left.of(record) === null || right.of(record) === null ? null : finite(compute(left.of(record), right.of(record))),
  });
  const operator = random.pick(Object.keys(ARITHMETIC));
  const text = randomText(random, depth - 1);
  return random.pick([
    () => both(`(${left.text} ${operator} ${right.text})`, ARITHMETIC[operator]),
    () => both(`(${left.text} - ${right.text} * 2 - 1)`, (x, y) => x - y * 2 - 1),
    () => both(`floor(${left.text} / ${right.text})`, (x, y) => Math.floor(x / y)),
    () => unlessNull(`abs(${left.text})`, left.of, Math.abs),
    () => unlessNull(`round(${left.text})`, left.of, (x) => Math.sign(x) * Math.round(Math.abs(x)) + 0),
    () => unlessNull(`bucket(${left.text}, 3)`, left.of, (x) => Math.floor(x / 3) * 3 + 0),
    () => unlessNull(`length(${text.text})`, text.of, (value) => [...value].length),
    () => choices(random, depth, randomNumber, -1),
  ])();
}

export function randomText(random, depth) {
  const url = field('url').of;
  if (depth <= 0)
    return random.pick([
      field('word'),
      unlessNull('query.q', url, (value) => new URL(value, 'http://h').searchParams.get('q')),
      unlessNull('extension(url)', url, (value) => /\.(\w+)(?:\?|$)/.exec(value)?.[1] ?? null),
    ]);
  const { text, of } = randomText(random, depth - 1);
  return random.pick([
    () => unlessNull(`lower(${text})`, of, (value) => value.toLowerCase()),
    () => unlessNull(`upper(${text})`, of, (value) => value.toUpperCase()),
    () => unlessNull(`split(${text}, '/', 2)`, of, (value) => value.split('/')[1] ?? null),
    () => unlessNull(`decode(${text})`, of, decodeURIComponent),
    () => unlessNull(`extract(${text}, '-(\\d+)')`, of, (value) => /-(\d+)/.exec(value)?.[1] ?? null),
    () => unlessNull(`extract(${text}, '(?i)\\b[a-o]\\w*')`, of, (value) => /\b[a-o]\w*/i.exec(value)?.[0] ?? null),
    () => unlessNull(`replace(${text}, '([aA])', '<$1>')`, of, (value) => value.replace(/[aA]/g, '<$&>')),
    () => choices(random, depth, randomText, 'none'),
  ])();
}

export function randomTest(random, depth) {
  const [number, text, limit] = [randomNumber(random, depth), randomText(random, depth), random.below(8)];
  const operator = random.pick(Object.keys(ORDERINGS));
  const holds = (name, { of }, test) => ({ text: name, of: (record) => of(record) !== null && test(of(record)) });
  const plain = [
    holds(`${number.text} ${operator} ${limit}`, number, (value) => ORDERINGS[operator](value, limit)),
    holds(`${number.text} in (1, 2, ${limit})`, number, (value) => [1, 2, limit].includes(value)),
    holds(`${text.text} contains a`, text, (value) => value.includes('a')),
    holds(`${text.text} != 'oak'`, text, (value) => value !== 'oak'),
    { text: `${text.text} is null`, of: (record) => text.of(record) === null },
  ];
  const [left, right] = [random.pick(plain), random.pick(plain)];
  return random.pick([
    left,
    right,
    { text: `(${left.text} and not ${right.text})`, of: (record) => left.of(record) && !right.of(record) },
    { text: `(${left.text} or ${right.text})`, of: (record) => left.of(record) || right.of(record) },
  ]);
}

/** `of` takes a group's records, in the order of their file. */
export function randomAggregate(random) {
  const [number, text, test] = [randomNumber, randomText, randomTest].map((make) => make(random, random.below(3)));
  const values = (records, { of }) => records.map(of).filter((value) => value !== null);
  const ofNumbers = (compute) => (records) =>
    values(records, number).length > 0 ? compute(values(records, number)) : null;
  const sum = ofNumbers((all) => all.reduce((total, value) => total + value, 0));
  const timed = (records) =>
    records.filter(({ time }) => time).toSorted((x, y) => Date.parse(x.time) - Date.parse(y.time));
  const untimed = (records) => records.filter(({ time }) => !time);
  const pairs = (records) => records.map((record) => JSON.stringify([number.of(record), text.of(record)]));
  const span = (records) => Date.parse(timed(records).at(-1)?.time) - Date.parse(timed(records)[0]?.time);
  return random.pick([
    { text: `sum(${number.text})`, of: sum },
    { text: `max(${number.text})`, of: ofNumbers((all) => Math.max(...all)) },
    { text: `count(${text.text})`, of: (records) => values(records, text).length },
    { text: `count(${test.text})`, of: (records) => records.filter(test.of).length },
    { text: `share(${test.text})`, of: (records) => records.filter(test.of).length / records.length },
    {
      text: `sum(${number.text}) * 2 - count`,
      of: (records) => (sum(records) === null ? null : sum(records) * 2 - records.length),
    },
    {
      text: `distinct(${number.text}, ${text.text})`,
      of: (records) => new Set(pairs(records).filter((pair) => pair !== '[null,null]')).size,
    },
    { text: `first(${text.text})`, of: (records) => values([...timed(records), ...untimed(records)], text)[0] ?? null },
    {
      text: `last(${number.text})`,
      of: (records) => values([...untimed(records), ...timed(records)], number).at(-1) ?? null,
    },
    { text: 'max(time) - min(time)', of: (records) => finite(span(records)) },
  ]);
}
