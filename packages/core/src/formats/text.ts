import { LEVEL_WORDS, normaliseLevel } from '../fields/level.ts';
import { startedBy } from '../parsing/framing.ts';
import { findLevel } from '../parsing/level-search.ts';
import { ANY_TIME, ISO_TIME, LEVEL, NOTHING, REST } from '../parsing/steps.ts';
import { compileSteps, readSteps, type Step } from '../parsing/template.ts';
import { readAnyStamp } from '../time/stamp.ts';
import type { Row } from '../value.ts';
import { type FormatKind, type Parsed, rejectAt } from './format.ts';

const AFTER_TIME: Step[] = [
  ['', LEVEL, 'level'],
  ['', REST, 'message'],
];
/** The usual layout, which the kernel reads. */
const ISO_FIRST: Step[] = [['[', NOTHING, '', 'optional'], ['', ISO_TIME, 'time'], ...AFTER_TIME];

/** Some loggers put a level before the time, or a tag such as `[main]` or Redis's `1:M`, or both. */
const LEVEL_PREFIX = /^(?:\[?([A-Za-z]{1,11}) *[\]:,]? *(?:[-|] )?)?/;
const TAG_PREFIX = /^(?:\[[^\]\n]{1,60}\] *(?:\d+ +- )?|\d+:[A-Z] |[a-z][\w.-]{0,40}: (?=\d{4}\/))?/;

const isLevel = (word: string) => LEVEL_WORDS.has(word.toLowerCase()) || /^[DIWEF]$/.test(word);

/** Where the time starts, if the line starts a record, and the level before it. */
function findStart(line: string): { at: number; level?: string } | undefined {
  if (!/^[\w[+-]/.test(line)) return undefined;
  const stampFrom = (start: number) => {
    const at = line[start] === '[' ? start + 1 : start;
    return readAnyStamp(line, at) && { at };
  };
  const atStart = stampFrom(0);
  if (atStart) return atStart;
  const [prefix = '', word] = LEVEL_PREFIX.exec(line) ?? [];
  const level = word !== undefined && isLevel(word) ? word : undefined;
  const afterLevel = level ? prefix.length : 0;
  const afterTag = afterLevel + (TAG_PREFIX.exec(line.slice(afterLevel))?.[0].length ?? 0);
  const found = (afterLevel > 0 && stampFrom(afterLevel)) || (afterTag > afterLevel && stampFrom(afterTag));
  return found ? { ...found, level } : undefined;
}

function parseTimed(text: string): Parsed {
  const start = findStart(text);
  if (!start) return rejectAt(text, 0, 'a time like 2025-03-04 10:00:00');
  const record: Row = {};
  const end = ANY_TIME.read(text, start.at, record, 'time');
  if (end === undefined) return rejectAt(text, start.at, 'a real date and time');
  if (start.level === undefined) {
    const parsed = readSteps(AFTER_TIME, text, end, record);
    // java.util.logging gives the level and the message a line of their own.
    const [header, level] = (record.level === null && /^[^\n]*\n([A-Z]+): /.exec(text)) || [];
    return header && isLevel(level) ? { ...record, level, message: text.slice(header.length) || null } : parsed;
  }
  // Ruby gives the level twice: as a letter first, and in full after the time.
  const message =
    start.level.length === 1
      ? text.slice(findLevel(text, end).messageStart).replace(/^-- \S*: /, '')
      : text.slice(end).replace(/^[\s\]:|-]+/, '');
  return { ...record, level: start.level, message: message || null };
}

/** A clock reading, or log4j's milliseconds since the start. */
const UNDATED_TIME = /^(?:\[?\d\d:\d\d:\d\d(?:[.,]\d+)?|\d+(?= +\[[^\]\n]{1,60}\] [A-Z]{4,5} ))/;
/** logrus on a terminal counts seconds. */
const LOGRUS_START = /^([A-Z]{4})\[\d+\] /;

/** These start stack traces and prose more often than records. */
const NOT_UNDATED_STARTS = ['Error', 'log', 'Log', 'Note', 'note', 'config', 'Config'];

/** For logs with no date: a line starts a record if it starts with a level, or a clock reading. */
function startsUndated(line: string): boolean {
  if (UNDATED_TIME.test(line) || LOGRUS_START.test(line)) return true;
  const word = /^\[?([A-Za-z]+)(?=[ \t\]:])/.exec(line)?.[1];
  return (
    word !== undefined &&
    !NOT_UNDATED_STARTS.includes(word) &&
    findLevel(line.slice(0, word.length + 3), 0).level === word
  );
}

/** A line with no time of its own: its level if it shows one, and the rest as its message. */
export function parseUndated(text: string): Row {
  const [header, logrusLevel] = LOGRUS_START.exec(text) ?? [];
  if (header) return { level: logrusLevel, message: text.slice(header.length) || null };
  const start = UNDATED_TIME.exec(text)?.[0].length ?? 0;
  const { level, messageStart } = findLevel(text, start);
  return { level, message: (level === null && start === 0 ? text : text.slice(messageStart)) || null };
}

export const text: FormatKind = {
  name: 'text',
  description: "an application's log: a time in a usual spelling, a level, a message, and stack traces below",
  propose({ lines, isNamed }) {
    const [timed, undated] = [findStart, startsUndated].map((starts) => lines.filter(starts).length);
    if (isNamed && timed + undated === 0) return { variant: 'plain' };
    return { variant: undated > timed * 4 ? 'undated' : undefined };
  },
  build({ variant }) {
    const shared = {
      keys: ['time', 'level', 'message'],
      fields: { level: [{ key: 'level', convert: normaliseLevel }] },
    };
    if (variant === 'plain') return { ...shared, parse: parseUndated };
    if (variant === 'undated') {
      const parse = (record: string) => (startsUndated(record) ? parseUndated(record) : rejectAt(record, 0, 'a level'));
      return { ...shared, parse, framing: startedBy(startsUndated) };
    }
    return {
      ...shared,
      parse: parseTimed,
      compile: (kernel, slots) => compileSteps(ISO_FIRST, kernel, slots),
      framing: startedBy((line) => findStart(line) !== undefined),
    };
  },
};
