import { describe, expect, test } from 'vitest';
import { declare } from '../src/formats/grammar/declare.ts';
import * as grammar from '../src/formats/grammar/elements.ts';
import { JSON_OBJECT } from '../src/formats/grammar/json.ts';
import { PAIRS } from '../src/formats/grammar/pairs.ts';
import { buildFormat, FORMATS } from '../src/formats/index.ts';
import { joinLines, MAKERS, TRACE_LINES } from './support/lines.ts';
import { mutate, seeded } from './support/random.ts';
import { expectAsReference, OWN_KEYS } from './support/reference.ts';
import { readLog, scanRows } from './support/scan.ts';

const {
  ahead,
  choice,
  DIGITS,
  END,
  field,
  longest,
  not,
  notAfter,
  optional,
  rare,
  repeat,
  run,
  shortest,
  textField,
  when,
} = grammar;
const declared = (parts) => ({ ...declare({ grammar: parts }), name: 'own', spec: { name: 'own' } });
const SEED = Number(process.env.SEED ?? 0);

test('any grammar reads the same in the kernel as in the reference parser', () => {
  const random = seeded(1 + SEED);
  const someRun = (min = random.below(3)) =>
    run(
      random.pick([/\d/, /\S/, /[^ ]/, /[a-c]/, /[\s\S]/, /./, /[^\s:]/, /[\w:]/, / /]),
      min,
      min + random.pick([0, 1, 20, Infinity]) || 1,
    );
  const literal = () => random.pick([' ', ':', 'a', 'ab', '1 ', 'é', 'aaa11', 'a'.repeat(18)]);
  const key = () => random.pick(['x', 'y', 'z']);
  const element = (depth) => {
    const some = () => random.times(1 + random.below(2), () => element(depth + 1));
    const simple = [literal, someRun, () => field(key(), someRun()), () => textField(key(), someRun())];
    const nested = [
      ...[choice, optional, ahead, not, rare].map((make) => () => make(some(), some())),
      ...[shortest, longest].map((make) => () => make(field(key(), someRun()), some())),
      () => field(key(), some()),
      () => when(literal(), some()),
      () => repeat([literal(), someRun()], random.pick([2, Infinity])),
      () => random.pick([END, notAfter(/[:\s]/)]),
    ];
    return random.pick(depth > 2 || random.chance(0.5) ? simple : nested)();
  };
  const pieces = [...'aaabc111  ::-', 'é', '\u00a0', '\t', 'a'.repeat(18), '1'.repeat(35)];
  let matched = 0;
  for (let round = 0; round < 1000; round++) {
    const format = declared(random.times(1 + random.below(3), () => element(0)));
    const lines = random.times(60, () => random.times(1 + random.below(8), () => random.pick(pieces)).join(''));
    matched += expectAsReference(
      format,
      joinLines(random, lines),
      format.keys.filter(() => random.chance(0.7)),
    ).matched;
  }
  expect(matched).toBeGreaterThan(10_000);
});

describe('inside a line', () => {
  const format = declared([
    field('n', DIGITS),
    ' ',
    choice([JSON_OBJECT, ' ', textField('word', run(/\w/, 0)), END], ['- ', PAIRS]),
  ]);

  test('JSON starts and ends, and of two values for a key the later wins', () => {
    const input = '1 {"word":"x}","b":{"c":[2]}} \n2 {"word":1,"n":7} tail\n3 - word=4 n=\n4 {"a":1 tail\n'.repeat(500);
    const { rows, lines } = scanRows(format, input, { fields: ['n', 'word', 'b.c'] });
    expect(rows.slice(-3)).toEqual([
      { n: '1', word: 'x}', 'b.c': [2] },
      { n: 7, word: 'tail', 'b.c': null },
      { n: '3', word: '4', 'b.c': null },
    ]);
    expect(lines).toMatchObject({ matched: 1500, rejected: 500 });
  });

  test('JSON is read by the kernel, and as by the reference parser', () => {
    const random = seeded(2 + SEED);
    const lines = random.times(4000, (n) => `${n} ${MAKERS.ndjson.line(random)} ${random.pick(['', 'end'])}`);
    const fields = ['status', 'req.url', 'word', ...OWN_KEYS];
    expect(expectAsReference(format, joinLines(random, lines), fields)).toMatchObject({ matched: 4000, slowLines: 0 });
    expectAsReference(
      format,
      joinLines(
        random,
        lines.map((line) => (random.chance(0.5) ? mutate(random, line) : line)),
      ),
      fields,
    );
  });
});

describe('wrappers', () => {
  const TIME = '2025-03-04T10:00:00.5Z';
  const WRAP = {
    docker: (line, random) =>
      JSON.stringify({ log: `${line}\n`, stream: random.pick(['stdout', 'stdout', 'stderr']), time: TIME }),
    cri: (line, random) => `${TIME} stdout ${random.chance(0.03) ? 'P' : 'F'} ${line}`,
    compose: (line, random) => `${random.chance(0.9) ? 'web' : '\x1b[33mdb\x1b[0m'}  | ${line}`,
    timestamped: (line) => `${TIME} ${line}`,
  };

  test.each(['text', 'syslog', 'ndjson', 'combined', 'logfmt', 'haproxy'])('hold %s to any depth', (name) => {
    const random = seeded(3 + SEED);
    for (let round = 0; round < 10; round++) {
      const names = random.times(1 + random.below(3), () => random.pick(Object.keys(WRAP)));
      const spec = names.reduce((inner, outer) => ({ name: outer, inner }), { name });
      const lines = random.times(600, () => {
        const line = random.chance(0.3) ? random.pick(TRACE_LINES) : MAKERS[name].line(random);
        return names.reduce(
          (text, outer) => WRAP[outer](random.chance(0.05) ? String(mutate(random, text)) : text, random),
          line,
        );
      });
      const format = buildFormat({ ...spec, timeHints: { firstMonth: 2025 * 12 } });
      expect(
        expectAsReference(format, joinLines(random, lines), ['time', 'level', 'message', 'partial']).matched,
      ).toBeGreaterThan(200);
    }
  });

  test('are named one inside another', () => {
    const { format, rows } = readLog(`web  | ${TIME} level=warn msg=x\n`, { format: 'compose+timestamped+logfmt' });
    expect(format.name).toBe('compose+timestamped+logfmt');
    expect(rows).toEqual([{ level: 'warn', msg: 'x', time: TIME, service: 'web' }]);
    expect(() => readLog('x', { format: 'klog+text' })).toThrow('klog holds no other');
    expect(() => readLog('x', { format: 'cri+csv' })).toThrow('csv cannot stand inside cri');
  });

  const docker = (...logs) => logs.map((log) => `${JSON.stringify({ log, stream: 'stdout' })}\n`).join('');
  test.each([
    ['cri', `${TIME} stdout P say "nee\n${TIME} stdout F dle" now\n${TIME} stdout F other\n`, '"needle"'],
    ['docker', docker('say "nee', 'dle" now\n', 'other\n'), '"needle"'],
    ['docker', docker('say "nee', 'dle" now\n', 'other\n'), '\\"needle\\"'],
    ['docker', docker('say "needle" now\n', 'other\n'), '"needle"'],
  ])('grep finds what a program wrote, in pieces or not: %s %j', (name, input, grep) => {
    const { rows, lines } = scanRows(buildFormat({ name }), input, { grep, fields: ['message'] });
    expect(rows).toEqual([{ message: 'say "needle" now' }]);
    expect(lines.filtered).toBe(1);
  });
});

test('grep finds the records that hold the text, and no text that runs from one into the next', () => {
  const random = seeded(4 + SEED);
  const word = (most) => random.times(1 + random.below(most), () => random.pick([...'ab'])).join('');
  const messages = random.times(3000, () => word(random.pick([4, 90])) + random.pick(['', '', '\n\tb']));
  const input = messages.map((message) => `2025-03-04 10:00:00 INFO ${message.replace('ab', 'a\x1b[1mb')}\n`).join('');
  for (const grep of ['a\n2', 'b\n\tb', ...random.times(12, () => word(10))]) {
    const { rows } = scanRows(buildFormat({ name: 'text' }), input, { grep, fields: ['message'] });
    expect(rows.map(({ message }) => message)).toEqual(messages.filter((message) => message.includes(grep)));
  }
});

test('long records of many lines are joined in the kernel, wherever a strip or a batch ends', () => {
  const random = seeded(5 + SEED);
  const line = () => `\t${'x'.repeat(random.pick([1, 80, 80, random.chance(0.02) ? 50_000 : 3]))}\n`;
  const records = random.times(
    40,
    (n) => `2025-03-04 10:00:00 ERROR ${n}\n${random.times(random.pick([0, 3, 900, 2500]), line).join('')}`,
  );
  const [format, input] = [buildFormat({ name: 'text' }), records.join('')];
  expect(expectAsReference(format, input, ['message'])).toMatchObject({ matched: 40, slowLines: 0 });
  const sprawling = records.filter((record) => record.split('\n').length > 1001);
  expect(sprawling.length).toBeGreaterThan(0);
  expect(scanRows(format, input, { fields: ['level'] }).oddities.sprawling).toBe(sprawling.length);
});

test.each(FORMATS.filter(({ name }) => !['json-array', 'log-format', 'regex'].includes(name)))(
  'the first samples of $name are detected as that',
  ({ name, samples: [{ header, records }] }) => {
    const input = (header ? `${header}\n` : '') + `${records.join('\n')}\n`.repeat(3);
    expect(readLog(input).format.spec.name).toBe(name);
  },
);
