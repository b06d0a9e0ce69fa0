import { MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  exactly,
  field,
  label,
  longest,
  optional,
  REST,
  rare,
  run,
  WORD,
} from '../grammar/elements.ts';
import { toParser } from '../grammar/reference.ts';
import { CLF_STAMP } from '../grammar/stamps.ts';
import { REQUEST_OR_CUT } from '../grammar/tokens.ts';
import { isRecord } from '../parsed.ts';
import { MESSAGE, SYSLOG_FIELDS, syslogLine } from './syslog.ts';

const NAME = run(/[^\s/]/);
const PORT = [':', field('port', DIGITS), ' '];
const ADDRESS = choice([field('ip', run(/[^\s:]/)), PORT], rare(longest(field('ip', WORD), PORT)));

const ROUTE = [field('frontend', WORD), ' ', field('backend', NAME), '/', field('server', WORD), ' '];
// A plus sign marks a figure that was logged before the transfer ended.
const TIMERS = [
  details(longest(run(/[\d/-]/), '/', optional('+'), field('total_time', run(/[\d-]/)))),
  field('timers', [run(/[\d-]/), '/', run(/[\d/+-]/)]),
];
const BYTES = [optional('+'), field('bytes', DIGITS, NUMBER), ' '];
const STATE = [
  field('termination_state', WORD),
  ' ',
  field('connections', run(/[\d/+]/)),
  ' ',
  field('queues', run(/[\d/]/)),
];
const headers = (key: string) => [' {', field(key, run(/[^}]/, 0)), '}'];

const HTTP = [
  choice([field('status', exactly(3, /\d/), NUMBER), ' '], [optional('-'), DIGITS, ' ']),
  [BYTES, WORD, ' ', WORD, ' ', STATE],
  optional(headers('request_headers'), optional(headers('response_headers'))),
  [' "', REQUEST_OR_CUT],
];
const TCP = [BYTES, STATE];
const FAILED_CONNECTION = [field('frontend', NAME), '/', WORD, ' ', field('message', REST)];
/** Without `option httplog` or `option tcplog`. */
const CONNECT = field('message', [
  'Connect from ',
  ADDRESS,
  'to ',
  WORD,
  ' (',
  field('frontend', run(/[^/]/)),
  '/',
  run(/\w/),
  ')',
]);

const EVENT = choice(
  [ADDRESS, '[', field('time', CLF_STAMP), '] ', choice([ROUTE, TIMERS, ' ', choice(HTTP, TCP)], FAILED_CONNECTION)],
  rare(CONNECT),
);

/** With or without a syslog header. HAProxy's other lines are plain messages. */
const LINE = label(
  'a syslog header, or a client and a time like [04/Mar/2025:10:00:00.000],',
  choice(syslogLine(choice(EVENT, MESSAGE)), [ahead('[', run(/[A-Z]/), '] '), MESSAGE], rare(EVENT)),
);
const parseLine = toParser(LINE);

const HEADER = 'Mar  4 10:00:01 lb1 haproxy[812]: ';

export const haproxy: FormatKind = {
  name: 'haproxy',
  description: "HAProxy's HTTP, TCP and default logs",
  samples: [
    {
      records: [
        `${HEADER}192.0.2.17:51234 [04/Mar/2025:10:00:00.123] www~ shop/web3 0/0/1/12/13 200 5120 - - ---- 41/40/3/1/0 0/0 "GET /cart?id=7 HTTP/1.1"`,
        `${HEADER}2001:db8::1:2817 [04/Mar/2025:10:00:00.456] www www/<NOSRV> -1/-1/-1/-1/+0 -1 +187 - - PR-- 1/1/0/0/+1 0/0 {shop.example|} {} "<BADREQ>"`,
        '192.0.2.17:51235 [04/Mar/2025:10:00:00.789] db db/db1 0/1/5007 212 -- 3/3/2/2/0 0/0',
        `${HEADER}192.0.2.17:51236 [04/Mar/2025:10:00:01.001] www/1: SSL handshake failure`,
        `${HEADER}Connect from 192.0.2.17:51237 to 10.0.0.5:80 (www/HTTP)`,
        `${HEADER}Server shop/web3 is DOWN, reason: Layer4 timeout`,
        '[WARNING] (1) : Former worker (8) exited',
      ],
    },
  ],
  propose({ lines, parsedBy, isNamed }) {
    const events = parsedBy(parseLine).filter((parsed) => isRecord(parsed) && parsed.ip);
    return isNamed || events.length * 3 > lines.length ? {} : undefined;
  },
  build: () =>
    declare({
      grammar: LINE,
      fields: { ...SYSLOG_FIELDS, duration_ms: [{ key: 'total_time', ...MILLISECONDS }] },
      mixesStamps: true,
    }),
};
