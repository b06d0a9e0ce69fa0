import { toText, type Value } from '../base/value.ts';
import { syslogLevel } from './fields/level.ts';
import { fromDurationText, fromNanoseconds } from './fields/numbers.ts';
import { ADDRESS, LEVEL, MICROSECONDS, MILLISECONDS, NUMBER, SECONDS } from './fields/types.ts';
import type { FieldSource } from './format.ts';

const keys = (names: string, steps: Omit<FieldSource, 'key'> = {}): FieldSource[] =>
  names.split(' ').map((key) => ({ key, ...steps }));

/** Undefined for text that only looks like a list. */
function listIn(text: string): Value[] | undefined {
  try {
    return text.startsWith('[') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const orNull = (text: string) => (text === '-' || text === '' ? null : text);
/** nginx writes a dash or nothing for no value. */
const NGINX = { convert: orNull };
/** Caddy writes each header as a list. */
const HEADER_LIST = { convert: (text: string) => listIn(text)?.map(toText).join(', ') ?? text };
/** For a key that may hold an object of other keys, which is no value. */
const UNLESS_OBJECT = { convert: (text: string) => (text.startsWith('{') ? null : text) };
const requestWord = (index: number) => ({
  convert: (text: string) => /^([A-Z]+) (.+) (HTTP\/\S+)$/.exec(text)?.[index] ?? null,
});
/** Serilog leaves the level out when it is Information. */
const impliedInfo = () => 'info';
/** journald writes a message that is not plain text as its bytes. */
function journalText(text: string): string {
  const bytes = /^\[[\d,]+\]$/.test(text) ? (listIn(text) as number[] | undefined) : undefined;
  return bytes?.every((byte) => byte <= 0xff) ? Buffer.from(bytes).toString() : text;
}

/** Where structured logs usually keep the standard fields. A field's own name comes first, so that it wins. */
export const USUAL_KEYS: Record<string, FieldSource[]> = {
  time: keys(
    'time timestamp ts @timestamp @t t.$date t Timestamp datetime date_time asctime date time_iso8601 time_local msec ' +
      'StartUTC __REALTIME_TIMESTAMP EdgeStartTimestamp',
  ),
  level: [
    ...keys('level severity lvl log.level loglevel log_level levelname @l Level', LEVEL),
    ...keys('PRIORITY', { convert: syslogLevel }),
    ...keys('@mt @i', { convert: impliedInfo }),
  ],
  message: [
    ...keys('message msg @m @mt RenderedMessage MessageTemplate Message fields.message'),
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
        'request.remote_addr ClientHost ClientIP client.ip source.ip',
      ADDRESS,
    ),
  ],
  user: [...keys('user'), ...keys('remote_user username ClientUsername', NGINX)],
  method: [
    ...keys(
      'method request_method http_method req.method request.method RequestMethod ClientRequestMethod http.request.method Properties.RequestMethod meta.req.method',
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
      NGINX,
    ),
    ...keys('request.headers.Referer', HEADER_LIST),
  ],
  user_agent: [
    ...keys('user_agent'),
    ...keys('userAgent http_user_agent req.headers.user-agent request_User-Agent ClientRequestUserAgent', NGINX),
    ...keys('request.headers.User-Agent', HEADER_LIST),
  ],
  forwarded_for: [
    ...keys('forwarded_for'),
    ...keys('http_x_forwarded_for req.headers.x-forwarded-for', NGINX),
    ...keys('request.headers.X-Forwarded-For', HEADER_LIST),
  ],
};

const first = (field: string, source: FieldSource) => ({
  [field]: [USUAL_KEYS[field][0], source, ...USUAL_KEYS[field].slice(1)],
});

/** Writers whose keys mean something only once it is known who wrote them. Each has keys that give it away. */
export const JSON_VARIANTS: Record<string, { signs: string[]; fields: Record<string, FieldSource[]> }> = {
  caddy: {
    signs: ['"logger":"http.log.', '"resp_headers":', '"remote_port":"'],
    fields: { ...first('duration_ms', { key: 'duration', ...SECONDS }), ...first('bytes', { key: 'size' }) },
  },
  traefik: {
    signs: ['"DownstreamStatus":', '"StartUTC":'],
    fields: { ...first('duration_ms', { key: 'Duration', convert: fromNanoseconds }) },
  },
  zap: {
    signs: ['"L":"'],
    fields: {
      ...first('time', { key: 'T' }),
      ...first('level', { key: 'L', ...LEVEL }),
      ...first('message', { key: 'M' }),
    },
  },
  mongodb: { signs: ['{"t":{"$date":'], fields: { level: keys('s', LEVEL) } },
  ecs: {
    signs: ['"ecs.version":', '"ecs":{', '"user_agent":{"original":', '"url":{"original":', '"url":{"path":'],
    fields: {
      url: [...keys('url.original url.full url.path'), ...keys('url', UNLESS_OBJECT)],
      host: [...keys('url.domain host.name host.hostname'), ...keys('host', UNLESS_OBJECT)],
      user: [...keys('user.name'), ...keys('user', UNLESS_OBJECT)],
      user_agent: [...keys('user_agent.original'), ...keys('user_agent', UNLESS_OBJECT)],
    },
  },
};

const simplified = (name: string) => name.toLowerCase().replace(/[\s_.-]/g, '');

/** The standard fields of a table with these columns. People head columns `User Agent` or `TIMESTAMP`, too. */
export function usualColumns(columns: readonly string[]): Record<string, FieldSource[]> {
  const columnFor = (key: string) =>
    columns.includes(key) ? key : columns.find((column) => simplified(column) === simplified(key));
  const fields: Record<string, FieldSource[]> = {};
  for (const [field, sources] of Object.entries(USUAL_KEYS)) {
    const source = sources.find(({ key }) => columnFor(key) !== undefined);
    if (source) fields[field] = [{ ...source, key: columnFor(source.key) ?? source.key }];
  }
  return fields;
}
