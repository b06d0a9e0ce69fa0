import type { Level } from '../../base/severity.ts';
import { withoutColor } from '../clean.ts';

const OTHER_SPELLINGS: Record<Level, string> = {
  info: 'inf information informational log',
  warn: 'warning wrn',
  error: 'err eror erro severe fail',
  debug: 'dbg dbug debu fine config',
  trace: 'trc trce trac verbose vrb finer finest silly',
  notice: 'note',
  fatal: 'ftl fata pani crit critical alert emerg emergency panic dpanic',
};

/** Lower-case words that name a level, the most common first. */
export const LEVEL_WORDS: ReadonlyMap<string, Level> = new Map(
  Object.entries(OTHER_SPELLINGS).flatMap(([level, others]) =>
    [level, ...others.split(' ')].map((word) => [word, level as Level] as const),
  ),
);

const LETTERS: Record<string, Level> = {
  t: 'trace',
  v: 'trace',
  d: 'debug',
  i: 'info',
  n: 'notice',
  w: 'warn',
  e: 'error',
  c: 'fatal',
  f: 'fatal',
};
const SYSLOG_SEVERITIES: Level[] = ['fatal', 'fatal', 'fatal', 'error', 'warn', 'notice', 'info', 'debug'];
const PINO_TENS: Level[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];

export function syslogLevel(severity: string): string {
  return SYSLOG_SEVERITIES[Number(severity)] ?? severity;
}

/** A level's standard name. A spelling that is not known stays as it is. */
export function normaliseLevel(text: string): string {
  if (/^[1-6]\d$/.test(text)) return PINO_TENS[Number(text[0]) - 1];
  // Apache and PostgreSQL number their lowest levels: trace3, DEBUG1.
  const word = withoutColor(text)
    .trim()
    .toLowerCase()
    .replace(/(?<=^(?:trace|debug|d))\d$/, '');
  return LEVEL_WORDS.get(word) ?? (word.length === 1 ? LETTERS[word] : undefined) ?? text;
}
