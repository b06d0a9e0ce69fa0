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
/** Each level from the number at which it starts. The last entry is where the numbers end. */
type Scale = [from: number, level?: Level][];

const evenly = (first: number, step: number, levels: string): Scale =>
  [...(levels.split(' ') as Level[]), undefined].map((level, index) => [first + index * step, level]);

/** What level numbers mean, by who wrote them. The names are saved in states. */
const SCALES = {
  pino: evenly(10, 10, 'trace debug info warn error fatal'),
  python: [[1, 'trace'], ...evenly(10, 10, 'debug info warn error fatal')],
  syslog: evenly(0, 1, SYSLOG_SEVERITIES.join(' ')),
  monolog: [[100, 'debug'], [200, 'info'], [250, 'notice'], [300, 'warn'], [400, 'error'], [500, 'fatal'], [601]],
  google: evenly(100, 100, 'debug info notice warn error fatal fatal fatal'),
  nextcloud: evenly(0, 1, 'debug info warn error fatal'),
  opentelemetry: evenly(1, 4, 'trace debug info warn error fatal'),
  slog: evenly(-8, 4, 'trace debug info warn error fatal'),
  windows: evenly(0, 1, 'info fatal error warn info trace'),
} satisfies Record<string, Scale>;

export type LevelScale = keyof typeof SCALES;

export function syslogLevel(severity: string): string {
  return SYSLOG_SEVERITIES[Number(severity)] ?? severity;
}

export const isLevelNumber = (text: string) => /^-?\d{1,5}$/.test(text);

function onScale(scale: Scale, number: number): Level | undefined {
  return scale.findLast(([from]) => from <= number)?.[1];
}

const SLOG_NUMBERS: Record<string, number> = { debug: -4, info: 0, warn: 4, error: 8 };

/** Undefined for a number, and for a spelling that is not known. */
export function levelNamed(text: string): Level | undefined {
  // Apache, PostgreSQL and OpenTelemetry number the steps within a level: trace3, DEBUG1, WARN2.
  const word = withoutColor(text)
    .trim()
    .toLowerCase()
    .replace(/^severity_number_/, '')
    .replace(/(?<=^(?:trace|debug|d|info|warn|error|fatal))\d$/, '');
  const known = LEVEL_WORDS.get(word) ?? (word.length === 1 ? LETTERS[word] : undefined);
  if (known) return known;
  // Go's slog counts from the nearest of its four names: ERROR+2.
  const [, name, distance] = /^(debug|info|warn|error)([+-]\d{1,3})$/.exec(word) ?? [];
  if (!name) return undefined;
  const number = SLOG_NUMBERS[name] + Number(distance);
  return onScale(SCALES.slog, number) ?? (number < 0 ? 'trace' : 'fatal');
}

/** Reads names, and numbers on these scales. A number that none has, or on which they disagree, stays as it is. */
export function levelReader(scales: readonly LevelScale[]): (text: string) => string {
  return (text) => {
    if (!isLevelNumber(text)) return levelNamed(text) ?? text;
    const levels = new Set(scales.flatMap((scale) => onScale(SCALES[scale], Number(text)) ?? []));
    return levels.size === 1 ? [...levels][0] : text;
  };
}

/** A level's standard name, with numbers taken as pino's. A spelling that is not known stays as it is. */
export const normaliseLevel = levelReader(['pino']);
