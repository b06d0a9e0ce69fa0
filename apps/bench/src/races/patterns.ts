// `ripsaw patterns` against the summary, and as the distinct patterns grow in number.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import type { Result } from '../answers.ts';
import type { Contender, Race } from '../race.ts';
import { generated, made, RIPSAW } from '../workbench.ts';

const PATTERN_COUNTS = [62_500, 125_000, 250_000];

const summary = (path: string): Contender => ({
  name: 'the summary',
  args: [RIPSAW, path],
  check: (stdout) => assert.match(stdout, /Top patterns/),
});

/** As people run it, with the trends. Every record must be in a template. */
function asTable(path: string): Contender {
  const check = (stdout: string) => {
    const numberIn = (text = '') => Number(text.replaceAll(',', ''));
    const counts = Array.from(stdout.matchAll(/^ *([\d,]+) {2}/gm), ([, count]) => numberIn(count));
    assert.equal(
      counts.reduce((sum, count) => sum + count, 0),
      numberIn(/([\d,]+) records/.exec(stdout)?.[1]),
    );
  };
  return { name: 'patterns', args: [RIPSAW, 'patterns', path, '--top', '0'], check };
}

export const patterns = (): Race[] =>
  ['text', 'syslog'].map((format) => {
    const path = generated(format, '1GB');
    return {
      title: `patterns, 1 GB of ${format}`,
      contenders: [summary(path), asTable(path)],
    };
  });

/** A word for each number, in letters that no mask takes for hexadecimal and that spell no word of English. */
const wordOf = (number: number) => `q${number.toString(10).replace(/\d/g, (digit) => 'hjkmpqvwxz'[Number(digit)])}`;
const scattered = (number: number, salt: number) => wordOf((Math.imul(number + salt, 0x9e3779b1) >>> 8) % 50_000);

/** Each gives distinct messages, and says how many templates so many of them are. */
const MESSAGES: Record<string, { messageOf: (number: number) => string; templatesOf: (count: number) => number }> = {
  'a long common start': {
    messageOf: (number) => `the session that was opened for the usual reason belongs to ${wordOf(number)}`,
    templatesOf: () => 1,
  },
  'three names in one statement': {
    messageOf: (number) =>
      `job ${wordOf(number)} of user ${scattered(number, 1)} ran on queue ${scattered(number, 2)} in ${number} ms`,
    templatesOf: () => 1,
  },
  'unrelated, of one length': {
    messageOf: (number) =>
      [wordOf(number), ...[1, 2, 3, 4, 5, 6, 7].map((salt) => scattered(number * 8, salt))].join(' '),
    templatesOf: (count) => count,
  },
};

/** Counting the patterns is the same scan without the join. */
export const joinGrowth = (): Race[] =>
  Object.entries(MESSAGES).map(([title, { messageOf, templatesOf }], kind) => ({
    title: `distinct patterns: ${title}`,
    contenders: PATTERN_COUNTS.flatMap((count) => {
      const path = made(`patterns-${kind}-${count}.log`, (file) => {
        const lineOf = (_: unknown, number: number) =>
          `${JSON.stringify({ time: 1741082400 + number, msg: messageOf(number) })}\n`;
        writeFileSync(file, Array.from({ length: count }, lineOf).join(''));
      });
      const having = (name: string, args: string[], table: string, groups: number): Contender => ({
        name: `${count} ${name}`,
        args: [RIPSAW, ...args, path, '--json', '--top', '1'],
        check: (stdout) => assert.equal((JSON.parse(stdout) as Result).tables[table].groups, groups),
      });
      return [
        having('joined', ['patterns'], 'templates', templatesOf(count)),
        having('only counted', ['--by', 'pattern'], 'result', count),
      ];
    }),
  }));
