import { toText, type Value } from '../base/value.ts';
import { levelReader, syslogLevel } from './fields/level.ts';
import { fromDurationText, fromNanoseconds } from './fields/numbers.ts';
import { ADDRESS, LEVEL, MICROSECONDS, MILLISECONDS, NUMBER, SECONDS } from './fields/types.ts';
import type { FieldSource } from './format.ts';

export const keys = (names: string, steps: Omit<FieldSource, 'key'> = {}): FieldSource[] =>
  names.split(' ').map((key) => ({ key, ...steps }));

/** Undefined for text that only looks like a list. */
export function listIn(text: string): Value[] | undefined {
  try {
    return text.startsWith('[') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const orNull = (text: string) => (text === '-' || text === '' ? null : text);
/** nginx and Envoy write a dash or nothing for no value. */
export const DASH_IS_NULL = { convert: orNull };
/** Caddy writes each header as a list. */
const HEADER_LIST = { convert: (text: string) => listIn(text)?.map(toText).join(', ') ?? text };
const requestWord = (index: number) => ({
  convert: (text: string) => /^([A-Z]+) (.+) (HTTP\/\S+)$/.exec(text)?.[index] ?? null,
});
/** Serilog leaves the level out when it is Information. */
export const IMPLIES_INFO = { convert: () => 'info' };
export const OPENTELEMETRY_LEVEL = { convert: levelReader(['opentelemetry']) };
/** journald writes a message that is not plain text as its bytes. */
function journalText(text: string): string {
  const bytes = /^\[[\d,]+\]$/.test(text) ? (listIn(text) as number[] | undefined) : undefined;
  return bytes?.every((byte) => byte <= 0xff) ? Buffer.from(bytes).toString() : text;
}

/** Where structured logs usually keep the standard fields. A field's own name wins, unless it may hold a number whose name is beside it. */
export const USUAL_KEYS: Record<string, FieldSource[]> = {
  time: keys(
    'time timestamp ts @timestamp @t t.$date t Timestamp datetime date_time asctime date time_iso8601 time_local msec ' +
      'StartUTC __REALTIME_TIMESTAMP EdgeStartTimestamp timeMillis eventTime timeUnixNano observedTimeUnixNano Time _time ' +
      'TimeGenerated EventTime eventTimestamp',
  ),
  level: [
    ...keys('level severity lvl log.level loglevel log_level logLevel LogLevel @l @level Level Severity', LEVEL),
    ...keys('level_name levelname levelName severityText severity_text SeverityText error_severity', LEVEL),
    ...keys('levelno', { convert: levelReader(['python']) }),
    ...keys('severityNumber severity_number SeverityNumber', OPENTELEMETRY_LEVEL),
    ...keys('PRIORITY', { convert: syslogLevel }),
    ...keys('@mt @i', IMPLIES_INFO),
  ],
  message: [
    ...keys(
      'message msg @m @mt RenderedMessage MessageTemplate Message fields.message short_message @message logEvent.message',
    ),
    ...keys('MESSAGE', { convert: journalText }),
  ],
  host: [
    ...keys('host'),
    ...keys('request.host RequestHost ClientRequestHost http_host server_name url.domain', ADDRESS),
    ...keys('hostname _HOSTNAME'),
  ],
  ip: [
    ...keys('ip'),
    ...keys(
      'client_ip clientIp remote_addr remote_ip remoteAddr remoteAddress req.remoteAddress request.client_ip request.remote_ip ' +
        'request.remote_addr ClientHost ClientIP client.ip source.ip sourceIPAddress callerIpAddress srcip src_ip',
      ADDRESS,
    ),
  ],
  user: [...keys('user'), ...keys('remote_user username ClientUsername', DASH_IS_NULL)],
  method: [
    ...keys(
      'method request_method http_method httpMethod req.method request.method RequestMethod ClientRequestMethod http.request.method Properties.RequestMethod meta.req.method',
    ),
    ...keys('request', requestWord(1)),
  ],
  url: [
    ...keys(
      'url request_uri req.url request.uri request.url url.original RequestPath ClientRequestURI Properties.RequestPath meta.req.url',
    ),
    ...keys('request', requestWord(2)),
    // In nginx this is the path after rewriting.
    ...keys('uri'),
  ],
  path: keys('path url.path'),
  query: keys('query url.query'),
  protocol: [
    ...keys('protocol server_protocol request.proto RequestProtocol ClientRequestProtocol'),
    ...keys('request', requestWord(3)),
  ],
  status: [
    ...keys('status'),
    ...keys(
      'status_code statusCode StatusCode http_status res.statusCode DownstreamStatus EdgeResponseStatus http.response.status_code Properties.StatusCode meta.res.statusCode',
      NUMBER,
    ),
  ],
  bytes: [
    ...keys('bytes'),
    ...keys(
      'body_bytes_sent bytes_sent DownstreamContentSize EdgeResponseBytes http.response.body.bytes res.headers.content-length',
      NUMBER,
    ),
  ],
  duration_ms: [
    ...keys('duration_ms'),
    ...keys(
      'durationMs responseTime response_time_ms latency_ms elapsed_ms Elapsed ElapsedMilliseconds attr.durationMillis Properties.Elapsed meta.responseTime',
      MILLISECONDS,
    ),
    ...keys('request_time duration_s', SECONDS),
    ...keys('duration_us', MICROSECONDS),
    ...keys('event.duration duration_ns', { convert: fromNanoseconds }),
    ...keys('duration latency elapsed took', { convert: fromDurationText }),
  ],
  referrer: [
    ...keys('referrer'),
    ...keys(
      'referer http_referer http_referrer req.headers.referer request_Referer ClientRequestReferer http.request.referrer',
      DASH_IS_NULL,
    ),
    ...keys('request.headers.Referer', HEADER_LIST),
  ],
  user_agent: [
    ...keys('user_agent'),
    ...keys('userAgent http_user_agent req.headers.user-agent request_User-Agent ClientRequestUserAgent', DASH_IS_NULL),
    ...keys('request.headers.User-Agent', HEADER_LIST),
  ],
  forwarded_for: [
    ...keys('forwarded_for'),
    ...keys('http_x_forwarded_for req.headers.x-forwarded-for', DASH_IS_NULL),
    ...keys('request.headers.X-Forwarded-For', HEADER_LIST),
  ],
};

const simplified = (name: string) => name.toLowerCase().replace(/[\s_.-]/g, '');

/** The standard fields of a table with these columns. People head columns `User Agent` or `TIMESTAMP`, too. */
export function usualColumns(columns: readonly string[], usual = USUAL_KEYS): Record<string, FieldSource[]> {
  const bySimpleName = new Map(columns.toReversed().map((column) => [simplified(column), column]));
  const columnFor = (key: string) => (columns.includes(key) ? key : bySimpleName.get(simplified(key)));
  const fields: Record<string, FieldSource[]> = {};
  for (const [field, sources] of Object.entries(usual)) {
    const source = sources.find(({ key }) => columnFor(key) !== undefined);
    if (source) fields[field] = [{ ...source, key: columnFor(source.key) ?? source.key }];
  }
  return fields;
}
