import { LEVEL_WORDS, syslogLevel } from '../fields/level.ts';
import { LEVEL } from '../fields/types.ts';
import type { FormatKind, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ANY,
  ahead,
  choice,
  DIGITS,
  type Element,
  END,
  exactly,
  field,
  GAP,
  label,
  not,
  notAfter,
  optional,
  type Part,
  REST,
  rare,
  repeat,
  run,
  sequence,
  shortest,
  WORD,
} from '../grammar/elements.ts';
import { LEVEL_WORD } from '../grammar/levels.ts';
import { MNEMONIC_LEVEL, mnemonic, showsMnemonics } from '../grammar/mnemonics.ts';
import { toParser } from '../grammar/reference.ts';
import { ANY_STAMP } from '../grammar/stamps.ts';
import { clientAndUser, openingLevel, repeats, STRUCTURED_DATA } from '../grammar/syslog-messages.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';
import { isRecord, type Parsed } from '../parsed.ts';

const PRIORITY = ['<', field('priority', run(/\d/, 1, 3)), '>'];

const HOST = [field('host', run(/[^\s[]/)), notAfter(/:/)];
const unkept: typeof field = (_, part) => sequence(part);

/** What macOS and iOS write after a process's number: ` (context) <Notice>:`. */
const afterApplePid = (keep: typeof field) => [
  optional(' (', shortest(keep('context', run(/\S/, 1, 200)), ')', ahead(choice(':', ' <')))),
  [optional(' <', keep('severity', LEVEL_WORD), '>'), ':', GAP],
];

/** rsyslog writes no colon for a message that reached it as RFC 5424. */
const APP = [
  field('app', run(/[^\s:[]/)),
  choice(
    [optional('[', field('pid', run(/[^\]\s]/, 0)), ']'), ':'],
    ['[', field('pid', DIGITS), ']', not(afterApplePid(unkept))],
  ),
  GAP,
];

/** Apple's programs' names may have spaces. Words in lower case are more likely a message. */
const APPLE_APP = [
  field('app', [run(/[^\s:[]/), repeat([' ', exactly(1, /[A-Z(]/), run(/[^\s:[]/, 0)], 4)]),
  ['[', field('pid', DIGITS), ']'],
  afterApplePid(field),
];

/** BusyBox and OpenWrt write `daemon.err`, and FreeBSD `<daemon.err>`. */
const namedPriority = (keep: typeof field) => [
  optional('<'),
  keep('facility', run(/[a-z\d]/, 3, 8)),
  '.',
  keep('severity', LEVEL_WORD),
  optional('>'),
  ' ',
];
const NAMED_PRIORITY = namedPriority(field);
const NOT_PRIORITY = not(namedPriority(unkept));

/** `message` reads what is left, which may be nothing. `fromApp` has details of the program's name and all after it. */
export function syslogLine(message: Part, fromApp: Part = []): Element {
  const words = (...keys: string[]) => keys.map((key) => [field(key, WORD), ' ']);
  const rfc5424 = [
    [PRIORITY, '1 ', words('time', 'host'), fromApp, words('app', 'pid', 'msgid')],
    field('structured_data', STRUCTURED_DATA),
    // rsyslog keeps the space that followed a tag's colon, and adds its own.
    choice(END, [run(/ /, 1, 2), optional('\ufeff'), choice(field('message', END), message)]),
  ];
  const rfc3164 = [
    [optional(PRIORITY), label('a time like Mar  4 10:00:00', field('time', ANY_STAMP)), label('a host', run(/ /))],
    choice(
      [NOT_PRIORITY, HOST, ' ', fromApp, APP],
      rare(
        optional(NAMED_PRIORITY),
        optional(not('--- '), HOST, GAP),
        optional(NAMED_PRIORITY),
        fromApp,
        optional(choice(APP, APPLE_APP)),
      ),
    ),
    message,
  ];
  // Over TCP, a message comes after its length.
  return choice(rare(rfc5424), rfc3164, rare(DIGITS, ' ', rfc5424));
}

export const MESSAGE = optional(field('message', run(ANY)));

const FACILITIES = 'kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock'
  .split(' ')
  .concat(Array.from({ length: 8 }, (_, number) => `local${number}`));
const SEVERITIES = 8;

export const SYSLOG_FIELDS: Reading['fields'] = {
  level: [
    { key: 'priority', convert: (priority) => syslogLevel(String(Number(priority) % SEVERITIES)) },
    { key: 'severity', ...LEVEL },
  ],
  facility: [
    { key: 'priority', convert: (priority) => FACILITIES[Math.floor(Number(priority) / SEVERITIES)] ?? null },
    { key: 'facility' },
  ],
};

const parseLine = toParser(syslogLine(MESSAGE));

/** Application logs have a time and a word before a colon too, but not syslog's stamps and a host. */
function showsSyslog(record: Parsed): boolean {
  if (!isRecord(record)) return false;
  const hasOwnStamp = /^(?:[^\d\s]+ +\d\d? (?:\d{4} )?[\d:.]+|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+))$/.test(
    String(record.time),
  );
  const [host, app] = [record.host, record.app].map((word) => String(word ?? '').toLowerCase());
  const hasNames = app !== '' && /^\w[\w.:-]*$/.test(host) && !LEVEL_WORDS.has(host) && !LEVEL_WORDS.has(app);
  return 'priority' in record || (app !== '' && 'severity' in record) || (hasOwnStamp && hasNames);
}

const FIELDS: Reading['fields'] = {
  ...SYSLOG_FIELDS,
  level: [...SYSLOG_FIELDS.level, { key: 'level', ...LEVEL }],
  repeats: [{ key: 'repeats', convert: (count) => Number(count || 1) }],
};

const ENTRY: Pick<FormatKind, 'name' | 'description' | 'samples'> = {
  name: 'syslog',
  description: 'RFC 3164, also with ISO times, and RFC 5424; a format behind the header is detected',
  samples: [
    {
      records: [
        'Mar  4 10:00:00 web3 sshd[2251]: Accepted publickey for ann from 192.0.2.17 port 51234 ssh2',
        '<27>Mar 14 10:00:01 web3 kernel: oom-kill: no memory left\n\tin cgroup /shop/web',
        '2025-03-04T11:00:02.000123+01:00 db1 last message repeated 3 times',
        '<165>1 2025-03-04T10:00:03.5Z web3 shop 4242 ID7 [cart@32473 id="7" note="a\\] b"][origin ip="10.0.0.1"] \ufeffsold',
        '<34>1 - web3 su - - -',
        'Mar  4 10:00:04 web3 sshd[2251]: message repeated 5 times: [ Failed password for invalid user kim from 192.0.2.17 port 4000 ssh2]',
        'Mar  4 10:00:05 web3 sudo:      ann : TTY=pts/0 ; PWD=/home/ann ; USER=root ; COMMAND=/usr/bin/apt update',
        'Mar  4 10:00:06 web3 kernel: [812.5] [UFW BLOCK] IN=eth0 OUT= SRC=192.0.2.17 DST=10.0.0.5 PROTO=TCP SPT=4000 DPT=23',
        'Tue Mar  4 10:00:07 2025 daemon.warn dnsmasq[812]: no servers were found',
        'Mar  4 10:00:08 db1 shop[812]: ERROR: no such column',
        'Mar  4 10:00:09 web3 sshd[2251] Invalid user kim from 192.0.2.17 port 4000',
        '<38>1 2025-03-04T10:00:10Z web3 sshd 2251 - -  Invalid user kim from 192.0.2.17 port 4000',
        'Mar  4 10:00:09 mac2 Shop Helper[812] (com.example.shop[77]) <Notice>: the window was closed',
      ],
    },
    {
      spec: { layout: { hasMnemonics: true } },
      records: ['Mar  4 10:00:00 10.0.0.1 812: Mar  4 10:00:00.120: %LINK-3-UPDOWN: Interface Gi0/7 is down'],
    },
    {
      spec: { inner: { name: 'combined' } },
      records: [
        'Mar  4 10:00:00 web3 nginx: 192.0.2.17 - - [04/Mar/2025:10:00:00 +0000] "GET /cart?id=7 HTTP/1.1" 200 5120 "-" "curl/8.5.0"',
        '<30>Mar  4 10:00:01 web3 sshd[2251]: Invalid user kim from 192.0.2.17 port 4000',
      ],
    },
    {
      spec: { inner: { name: 'ndjson' }, takesStrayLines: true },
      records: [
        '2025-03-04T10:00:00+00:00 web3 shop[812]: {"level":"error","order":41,"msg":"the card was declined"}',
        '<165>1 2025-03-04T10:00:01Z web3 shop 812 - - @cee: {"ts":1741082401.5,"msg":"sold"}',
        'a line without a header',
      ],
    },
  ],
};

const DETAILS = clientAndUser();
const LINE = syslogLine([openingLevel(), repeats(), MESSAGE], DETAILS);

/** Neighbours are often of different programs, so no line goes on with the one above. */
const wrapper = declareWrapper({
  ...ENTRY,
  grammar: syslogLine([optional('@cee:', optional(' ')), repeats(), inner(REST)], DETAILS),
  sign: /^\S/,
  fields: FIELDS,
  isVague: true,
  mayHaveStrayLines: true,
});

export const syslog: FormatKind = {
  ...ENTRY,
  wraps: { ...wrapper.wraps, standsAlone: true },
  propose({ lines, parsedBy, isNamed }) {
    const records = parsedBy(parseLine).filter(isRecord);
    if (!isNamed && records.filter(showsSyslog).length * 2 < records.length) return undefined;
    return showsMnemonics(lines) ? { layout: { hasMnemonics: true } } : {};
  },
  build(spec, buildInner) {
    if (spec.inner) return wrapper.build(spec, buildInner);
    const hasMnemonics = spec.layout?.hasMnemonics;
    return declare({
      grammar: hasMnemonics ? [mnemonic(), LINE] : LINE,
      skim: parseLine,
      start: exactly(1, /\S/),
      fields: hasMnemonics ? { ...FIELDS, level: [MNEMONIC_LEVEL, ...FIELDS.level] } : FIELDS,
      sparseFields: ['context', 'ip', 'user', 'port', 'action', 'command'],
      searchedFields: ['ip'],
    });
  },
};
