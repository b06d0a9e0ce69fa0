import { LEVEL_WORDS, syslogLevel } from '../fields/level.ts';
import { startedBy } from '../parsing/framing.ts';
import { groupNames, matchRecord, sequence } from '../parsing/matching.ts';
import { readAnyStamp } from '../time/stamp.ts';
import type { Row } from '../value.ts';
import { type FormatKind, isRecord, type Reading, type Rejection, rejectAt } from './format.ts';

const RFC_5424 = sequence(
  /<(?<priority>\d{1,3})>1 (?<time>\S+) (?<host>\S+) (?<app>\S+) (?<pid>\S+) (?<msgid>\S+) /,
  /(?<structured_data>-|\[.*?(?<!\\)\])(?: \ufeff?(?<message>.*))?$/,
);
const PRIORITY = sequence(/(?:<(?<priority>\d{1,3})>)?/);
const TAG = /(?<app>[^\s:[]+)(?:\[(?<pid>[^\]\s]*)\])?:(?: |$)/;
const AFTER_TIME = sequence(
  / +(?:(?<host>[^\s[]*[^\s:[])(?: |$))?/,
  new RegExp(`(?:${TAG.source})?`),
  /(?<message>.+)?/,
);

const FACILITIES = 'kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock'
  .split(' ')
  .concat(Array.from({ length: 8 }, (_, number) => `local${number}`));
const SEVERITIES = 8;

/** RFC 5424, or RFC 3164 with either its own stamp or rsyslog's ISO one. */
export function parseSyslog(text: string): Row | Rejection {
  const modern = matchRecord(RFC_5424, text);
  if (modern) return modern.record;
  const { record, end } = matchRecord(PRIORITY, text) ?? { record: {}, end: 0 };
  const stamp = readAnyStamp(text, end);
  if (!stamp) return rejectAt(text, end, 'a time like Mar  4 10:00:00');
  const rest = matchRecord(AFTER_TIME, text, stamp.end);
  return rest
    ? Object.assign(record, rest.record, { time: text.slice(end, stamp.end) })
    : rejectAt(text, stamp.end, 'a host');
}

export const SYSLOG = {
  keys: groupNames(RFC_5424),
  fields: {
    level: [{ key: 'priority', convert: (priority) => syslogLevel(String(Number(priority) % SEVERITIES)) }],
    facility: [
      { key: 'priority', convert: (priority) => FACILITIES[Math.floor(Number(priority) / SEVERITIES)] ?? null },
    ],
  },
  parse: parseSyslog,
  framing: startedBy((head) => /^\S/.test(head)),
} satisfies Reading;

/** Application logs have a time and a word before a colon too, but not syslog's stamps and a host. */
function showsSyslog(line: string): boolean {
  const record = parseSyslog(line);
  if (!isRecord(record)) return false;
  const hasOwnStamp = /^(?:[^\d\s]+ +\d\d? [\d:.]+|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+))$/.test(String(record.time));
  const host = String(record.host ?? '').toLowerCase();
  return (
    record.priority !== null ||
    (hasOwnStamp &&
      record.app !== null &&
      /^\w[\w.:-]*$/.test(host) &&
      !LEVEL_WORDS.has(host) &&
      !LEVEL_WORDS.has(String(record.app).toLowerCase()))
  );
}

export const syslog: FormatKind = {
  name: 'syslog',
  description: 'RFC 3164, also with ISO times, and RFC 5424',
  propose: ({ lines, isNamed }) =>
    isNamed || lines.filter(showsSyslog).length * 2 >= lines.map(parseSyslog).filter(isRecord).length ? {} : undefined,
  build: () => SYSLOG,
};
