import { readClfStamp, readIsoStamp, timeOf } from '../../base/time/stamp.ts';
import { MINUTE } from '../../base/units.ts';
import type { Row } from '../../base/value.ts';
import { syslogLevel } from '../fields/level.ts';
import { MILLISECONDS } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { APPENDS_UTC, IS_UTC, shownKeys } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  type Element,
  END,
  exactly,
  field,
  label,
  not,
  optional,
  type Part,
  rare,
  run,
  WORD,
} from '../grammar/elements.ts';
import { toParser } from '../grammar/reference.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { datedEvent, otherEvent } from '../haproxy-events.ts';
import { isRecord } from '../parsed.ts';
import { MESSAGE, SYSLOG_FIELDS, syslogLine } from './syslog.ts';

const ZONE_KEY = '#zone';
const SEVERITY_KEY = '#severity';

/** How what HAProxy says of itself starts, where no header shows that it is a line of its log. */
const NOTICE_STARTS = [
  'Proxy ',
  'proxy ',
  'Server ',
  'Backup Server ',
  'backend ',
  'Health check ',
  'Agent check ',
  'Stopping ',
  'Pausing ',
  'Enabling ',
];

/** With `isZoned`, the time of a request is in the zone of its line's header. */
function lineOf(isZoned: boolean): Element {
  // The styles short and timed have a severity alone, and priority has a facility with it.
  const priority = [
    '<',
    choice([field(SEVERITY_KEY, exactly(1, /[0-7]/)), '>'], [field('priority', run(/\d/, 1, 3)), '>']),
  ];
  const stamp = [ahead(exactly(4, /\d/), '-'), field('time', ISO_TIME), ' '];
  // A syslog line may end before its message.
  const headed = (event: Part) =>
    choice([syslogLine(ahead(event)), not(END)], rare(optional(priority), optional(stamp), event));
  const zone = details(
    [optional('<', DIGITS, '>', optional('1 ')), run(/[\d-]/, 10, 10), 'T', run(/[\d:.]/)],
    choice(['Z', IS_UTC], field(ZONE_KEY, [exactly(1, /[+-]/), run(/[\d:]/, 4, 5)])),
  );
  const tag = [run(/[^\s:[]/), optional('[', DIGITS, ']'), ': '];
  const notice = choice(['[', run(/[A-Z]/), '] '], ...NOTICE_STARTS);
  return label(
    'a syslog header, or a client and a time like [04/Mar/2025:10:00:00.000],',
    choice(
      [isZoned ? zone : '', headed(datedEvent())],
      rare(headed(otherEvent())),
      // Syslog would take the first word of the message for a host.
      rare(optional(priority), stamp, ahead(notice), not(optional(WORD, ' '), tag), MESSAGE),
      syslogLine(MESSAGE),
      [choice(priority, ahead(notice)), MESSAGE],
    ),
  );
}

let usualLine: Element | undefined;

const HEADER_TIME = /^(?:<\d+>(?:1 )?)?(?=\d{4}-\d\d-\d\dT[\d:.]+[Z+-])/;
/** Zones differ by a quarter of an hour or more. */
const CLOCK_SLACK = 7 * MINUTE;

/** Whether the header has a zone, and shows HAProxy's own clock. A relay or a container's host may be in another zone. */
function sharesZone(line: string, { time, total_time }: Row): boolean {
  const start = HEADER_TIME.exec(line)?.[0].length;
  const [written, accepted] = [start === undefined ? start : readIsoStamp(line, start), readClfStamp(String(time), 0)];
  if (!written || !accepted) return false;
  const wait = timeOf({ ...written, parts: { ...written.parts, zone: undefined } }) - timeOf(accepted);
  return Math.abs(wait - Number(total_time ?? 0)) < CLOCK_SLACK;
}

const SIGN = /:\d+ \[\d\d?\/[A-Z]|Connect from |" "-?" \d+ \d{3} "/;

const HEADER = 'Mar  4 10:00:01 lb1 haproxy[812]: ';
const HIT = '192.0.2.17:51234 [04/Mar/2025:10:00:00.123] www~ shop/web3 0/0/1/12/13 200 5120 - - ---- 41/40/3/1/0 0/0';

export const haproxy: FormatKind = {
  name: 'haproxy',
  description: "HAProxy's HTTP, HTTPS, CLF, TCP and default logs",
  samples: [
    {
      records: [
        `${HEADER}${HIT} "GET /cart?id=7 HTTP/1.1"`,
        `${HEADER}2001:db8::1:2817 [04/Mar/2025:10:00:00.456] www www/<NOSRV> -1/-1/-1/-1/+0 -1 +187 - - PR-- 1/1/0/0/+1 0/0 {shop.example|} {} "<BADREQ>"`,
        '192.0.2.17:51235 [04/Mar/2025:10:00:00.789] db db/db1 0/1/5007 212 -- 3/3/2/2/0 0/0',
        `${HEADER}192.0.2.17:51236 [04/Mar/2025:10:00:01.001] www/1: SSL handshake failure`,
        `${HEADER}Connect from 192.0.2.17:51237 to 10.0.0.5:80 (www/HTTP)`,
        `${HEADER}Server shop/web3 is DOWN, reason: Layer4 timeout`,
        '[WARNING] (1) : Former worker (8) exited',
        `${HEADER}${HIT} "GET https://shop.example/orders/41?full HTTP/2.0" 0/0000000000000000/0/0/1 shop.example/TLSv1.3/TLS_AES_256_GCM_SHA384`,
        `${HEADER}192.0.2.17 - - [04/Mar/2025:10:00:02 +0000] "GET /cart HTTP/1.1" 200 5120 "" "" 51238 045 "www" "shop" "web3" 0 0 1 12 13 ---- 41 40 3 1 0 0 0 "" "" "shop.example"`,
      ],
    },
    {
      spec: { variant: 'zoned' },
      records: [
        `2025-03-04T10:00:00.140211+02:00 lb1 haproxy[812]: ${HIT} "GET /cart?id=7 HTTP/1.1"`,
        `<134>1 2025-03-04T10:00:00.140Z - haproxy 812 - - ${HIT} "POST /pay HTTP/1.1"`,
        `<6>2025-03-04T10:00:00.140211-05:00 ${HIT} "GET / HTTP/1.1"`,
        '2025-03-04T10:00:01.000001+02:00 Server shop/web3 is DOWN, reason: Layer4 timeout',
      ],
    },
  ],
  propose({ lines, parsedBy, isNamed }) {
    if (!isNamed && !lines.some((line) => SIGN.test(line))) return undefined;
    usualLine ??= lineOf(false);
    const events = parsedBy(toParser(usualLine)).flatMap((parsed, index) =>
      isRecord(parsed) && parsed.ip ? [sharesZone(lines[index], parsed)] : [],
    );
    if (!isNamed && events.length * 3 <= lines.length) return undefined;
    return events.filter(Boolean).length * 2 > events.length ? { variant: 'zoned' } : {};
  },
  build({ variant }) {
    usualLine ??= lineOf(false);
    const grammar = variant === 'zoned' ? lineOf(true) : usualLine;
    return declare({
      grammar,
      keys: shownKeys(grammar),
      fields: {
        ...SYSLOG_FIELDS,
        time: [variant === 'zoned' ? { key: 'time', append: [[' ', ZONE_KEY], APPENDS_UTC] } : { key: 'time' }],
        level: [...SYSLOG_FIELDS.level, { key: SEVERITY_KEY, convert: syslogLevel }],
        duration_ms: [{ key: 'total_time', ...MILLISECONDS }],
      },
      mixesStamps: true,
    });
  },
};
