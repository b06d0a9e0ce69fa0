import { asNumber, fromMilliseconds } from '../fields/numbers.ts';
import { groupNames, matchRecord, sequence } from '../parsing/matching.ts';
import { REQUEST_FIELDS, splitRequest } from '../parsing/steps.ts';
import type { Row } from '../value.ts';
import { type FormatKind, isRecord, type Parsed, rejectAt } from './format.ts';
import { parseSyslog, SYSLOG } from './syslog.ts';

const CLIENT = /(?<ip>\S+):(?<port>\d+) \[(?<time>\d\d\/\w{3}\/\d{4}:[\d:.]+)\] /;
const ROUTE = /(?<frontend>\S+) (?<backend>[^\s/]+)\/(?<server>\S+) /;
// A plus sign marks a figure that was logged before the transfer ended.
const TIMERS = /(?<timers>(?:-?\d+\/){2,4}\+?(?<total_time>-?\d+)) /;
const STATE = /(?<termination_state>\S+) (?<connections>[\d/+]+) (?<queues>[\d/]+)/;

const LINES = [
  // option httplog
  sequence(
    CLIENT,
    ROUTE,
    TIMERS,
    /(?:(?<status>\d{3})|-?\d+) \+?(?<bytes>\d+) \S+ \S+ /,
    STATE,
    /(?: \{(?<request_headers>[^}]*)\})?(?: \{(?<response_headers>[^}]*)\})? "(?<request>[^"]*)/,
  ),
  // option tcplog
  sequence(CLIENT, ROUTE, TIMERS, /\+?(?<bytes>\d+) /, STATE),
  // A connection that failed
  sequence(CLIENT, /(?<frontend>[^\s/]+)\/\S+ (?<message>.*)/),
  // Without either option
  sequence(/(?<message>Connect from (?<ip>\S+):(?<port>\d+) to \S+ \((?<frontend>[^/]+)\/\w+\))/),
];

function parseEvent(message: string): Row | undefined {
  for (const pattern of LINES) {
    const { request, ...record } = matchRecord(pattern, message)?.record ?? {};
    if (record.ip) return { message: null, ...record, ...(typeof request === 'string' && splitRequest(request)) };
  }
  return undefined;
}

/** With or without a syslog header. HAProxy's other lines are plain messages. */
function parse(text: string): Parsed {
  const header = parseSyslog(text);
  if (isRecord(header)) return Object.assign(header, parseEvent(String(header.message)));
  if (/^\[[A-Z]+\] /.test(text)) return { message: text };
  return (
    parseEvent(text) ?? rejectAt(text, 0, 'a syslog header, or a client and a time like [04/Mar/2025:10:00:00.000],')
  );
}

export const haproxy: FormatKind = {
  name: 'haproxy',
  description: "HAProxy's HTTP, TCP and default logs",
  propose({ lines, isNamed }) {
    const events = lines.map(parse).filter((parsed) => isRecord(parsed) && parsed.ip);
    return isNamed || events.length * 3 > lines.length ? {} : undefined;
  },
  build: () => ({
    keys: [...new Set([...SYSLOG.keys, ...groupNames(...LINES), ...REQUEST_FIELDS])].filter((key) => key !== 'request'),
    fields: {
      ...SYSLOG.fields,
      status: [{ key: 'status', convert: asNumber }],
      bytes: [{ key: 'bytes', convert: asNumber }],
      duration_ms: [{ key: 'total_time', convert: fromMilliseconds }],
    },
    parse,
    mixesStamps: true,
  }),
};
