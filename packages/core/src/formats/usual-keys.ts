import { normaliseLevel, syslogLevel } from '../fields/level.ts';
import { SECOND, scale } from '../units.ts';
import { toNumber } from '../value.ts';
import type { Source } from './format.ts';

const keys = (names: string, convert?: Source['convert']): Source[] =>
  names.split(' ').map((key) => ({ key, convert }));

function timesUnit(milliseconds: number): Source['convert'] {
  return (text) => {
    const number = toNumber(text);
    return Number.isNaN(number) ? text : scale(number, milliseconds);
  };
}

/** Where structured logs usually keep the standard fields. A field's own name comes first, so that it wins. */
export const USUAL_KEYS: Record<string, Source[]> = {
  time: keys('time timestamp ts @timestamp @t t.$date t datetime date time_iso8601 time_local'),
  level: [
    ...keys('level severity lvl log.level loglevel levelname @l', normaliseLevel),
    ...keys('PRIORITY', syslogLevel),
  ],
  message: keys('message msg @m @mt MESSAGE fields.message'),
  host: keys('host hostname'),
  ip: keys('ip client_ip remote_addr remote_ip remoteAddress req.remoteAddress client.ip'),
  user: keys('user remote_user username'),
  method: keys('method request_method req.method request.method http.request.method'),
  url: keys('url uri request_uri req.url request.uri'),
  protocol: keys('protocol server_protocol request.proto'),
  status: keys('status status_code statusCode res.statusCode http.response.status_code'),
  bytes: keys('bytes body_bytes_sent bytes_sent http.response.body.bytes'),
  duration_ms: [
    ...keys('duration_ms durationMs responseTime response_time_ms latency_ms elapsed_ms'),
    ...keys('request_time', timesUnit(SECOND)),
  ],
  referrer: keys('referrer referer http_referer req.headers.referer'),
  user_agent: keys('user_agent userAgent http_user_agent req.headers.user-agent'),
  forwarded_for: keys('forwarded_for http_x_forwarded_for req.headers.x-forwarded-for'),
};
