import { LEVEL_WORDS, syslogLevel } from '../fields/level.ts';
import type { FormatKind, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ANY,
  ahead,
  choice,
  type Element,
  END,
  exactly,
  field,
  GAP,
  label,
  notAfter,
  optional,
  type Part,
  REST,
  rare,
  run,
  shortest,
  WORD,
} from '../grammar/elements.ts';
import { toParser } from '../grammar/reference.ts';
import { ANY_STAMP } from '../grammar/stamps.ts';
import { isRecord, type Parsed } from '../parsed.ts';

const PRIORITY = ['<', field('priority', run(/\d/, 1, 3)), '>'];
const STRUCTURED_DATA = choice('-', ['[', shortest(REST, notAfter(/\\/), ']', ahead(GAP))]);

/** `message` reads what is left, which may be nothing. */
export function syslogLine(message: Part): Element {
  const rfc5424 = [
    [PRIORITY, '1 ', ['time', 'host', 'app', 'pid', 'msgid'].map((key) => [field(key, WORD), ' '])],
    field('structured_data', STRUCTURED_DATA),
    choice(END, [' ', optional('\ufeff'), choice(field('message', END), message)]),
  ];
  const rfc3164 = [
    [optional(PRIORITY), label('a time like Mar  4 10:00:00', field('time', ANY_STAMP)), label('a host', run(/ /))],
    optional(field('host', run(/[^\s[]/)), notAfter(/:/), GAP),
    optional(field('app', run(/[^\s:[]/)), optional('[', field('pid', run(/[^\]\s]/, 0)), ']'), ':', GAP),
    message,
  ];
  return choice(rare(rfc5424), rfc3164);
}

export const MESSAGE = optional(field('message', run(ANY)));

const FACILITIES = 'kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock'
  .split(' ')
  .concat(Array.from({ length: 8 }, (_, number) => `local${number}`));
const SEVERITIES = 8;

export const SYSLOG_FIELDS: Reading['fields'] = {
  level: [{ key: 'priority', convert: (priority) => syslogLevel(String(Number(priority) % SEVERITIES)) }],
  facility: [{ key: 'priority', convert: (priority) => FACILITIES[Math.floor(Number(priority) / SEVERITIES)] ?? null }],
};

const LINE = syslogLine(MESSAGE);
const parseLine = toParser(LINE);

/** Application logs have a time and a word before a colon too, but not syslog's stamps and a host. */
function showsSyslog(record: Parsed): boolean {
  if (!isRecord(record)) return false;
  const hasOwnStamp = /^(?:[^\d\s]+ +\d\d? [\d:.]+|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+))$/.test(String(record.time));
  const [host, app] = [record.host, record.app].map((word) => String(word ?? '').toLowerCase());
  const hasNames = app !== '' && /^\w[\w.:-]*$/.test(host) && !LEVEL_WORDS.has(host) && !LEVEL_WORDS.has(app);
  return 'priority' in record || (hasOwnStamp && hasNames);
}

export const syslog: FormatKind = {
  name: 'syslog',
  description: 'RFC 3164, also with ISO times, and RFC 5424',
  samples: [
    {
      records: [
        'Mar  4 10:00:00 web3 sshd[2251]: Accepted publickey for ann from 192.0.2.17 port 51234 ssh2',
        '<27>Mar 14 10:00:01 web3 kernel: oom-kill: no memory left\n\tin cgroup /shop/web',
        '2025-03-04T11:00:02.000123+01:00 db1 last message repeated 3 times',
        '<165>1 2025-03-04T10:00:03.5Z web3 shop 4242 ID7 [cart@32473 id="7" note="a\\] b"][origin ip="10.0.0.1"] \ufeffsold',
        '<34>1 - web3 su - - -',
      ],
    },
  ],
  propose({ parsedBy, isNamed }) {
    const records = parsedBy(parseLine).filter(isRecord);
    return isNamed || records.filter(showsSyslog).length * 2 >= records.length ? {} : undefined;
  },
  build: () => declare({ grammar: LINE, start: exactly(1, /\S/), fields: SYSLOG_FIELDS }),
};
