// Writers of JSON whose keys mean something only once it is known who wrote them.
import { toText } from '../../base/value.ts';
import { fromDurationText, fromNanoseconds } from '../fields/numbers.ts';
import { ADDRESS, LEVEL, MILLISECONDS, NUMBER, SECONDS } from '../fields/types.ts';
import type { FieldSource } from '../format.ts';
import { DASH_IS_NULL, IMPLIES_INFO, keys, listIn, OPENTELEMETRY_LEVEL } from '../usual-keys.ts';

interface Writer {
  /** A record that has all the keys of one sign gives the writer away. The first key of a sign is searched for. */
  signs: string[];
  /** Sources that come before the usual ones, and replace a usual one of the same key. */
  fields(): Record<string, FieldSource[]>;
}

/** For a key that may hold an object of other keys, which is no value. */
const UNLESS_OBJECT = { convert: (text: string) => (text.startsWith('{') ? null : text) };
const FIRST_OF_LIST = { convert: (text: string) => listIn(text)?.map(toText)[0] ?? null };
const PATH_OF_WHOLE_URL = { convert: (url: string) => /^(?:\w+:\/\/[^/?]*)?([^?]*)/.exec(url)?.[1] || '/' };
const HOST_OF_URL = { convert: (url: string) => /^\w+:\/\/(\[[^\]]*\]|[^/?:]*)/.exec(url)?.[1] ?? null };
/** Nextcloud writes two dashes for no value. */
const DASHES_ARE_NULL = { convert: (text: string) => (text === '--' || text === '' ? null : text) };

function secondsAndNanoseconds(seconds: string, nanoseconds: string): FieldSource {
  const convert = (text: string) => text.replace(/ (\d+)$/, (_, digits: string) => `.${digits.padStart(9, '0')}`);
  return { key: seconds, append: [[' ', nanoseconds]], convert };
}

/** The first that fits counts. The names are saved in states. */
export const WRITERS: Record<string, Writer> = {
  caddy: {
    signs: [
      'resp_headers request.uri',
      'request.remote_port request.uri',
      'request.client_ip request.uri logger',
      'request.remote_addr request.uri logger ts',
    ],
    fields: () => ({
      duration_ms: [...keys('duration_ms'), ...keys('duration', SECONDS)],
      bytes: keys('bytes size'),
      user: [...keys('user'), ...keys('user_id', DASH_IS_NULL)],
    }),
  },
  traefik: {
    signs: ['DownstreamStatus', 'StartUTC'],
    fields: () => ({ duration_ms: [...keys('duration_ms'), ...keys('Duration', { convert: fromNanoseconds })] }),
  },
  envoy: {
    signs: ['response_flags response_code', 'downstream_remote_address start_time', 'upstream_cluster response_code'],
    fields: () => ({
      time: keys('time start_time'),
      host: [...keys('host'), ...keys('authority :authority', ADDRESS)],
      ip: [...keys('ip'), ...keys('downstream_remote_address', ADDRESS)],
      // Its path has the query too.
      url: keys('url path x-envoy-origin-path'),
      path: keys('path', { part: 'path' }),
      status: [...keys('status'), ...keys('response_code', NUMBER)],
      duration_ms: [...keys('duration_ms'), ...keys('duration', MILLISECONDS)],
      user_agent: keys('user_agent user-agent', DASH_IS_NULL),
      forwarded_for: keys('forwarded_for x_forwarded_for x-forwarded-for', DASH_IS_NULL),
    }),
  },
  zap: {
    signs: ['L M', 'L T'],
    fields: () => ({ time: keys('time T'), level: keys('level L', LEVEL), message: keys('message M') }),
  },
  serilog: {
    signs: ['@t @mt', '@t @m', '@t @i', '@t @l', '@t @x'],
    // Any key without an @ is a property of the message, even `time` or `level`.
    fields: () => ({
      time: keys('@t'),
      level: [...keys('@l', LEVEL), ...keys('@mt @i @m @t', IMPLIES_INFO)],
      message: keys('@m @mt'),
    }),
  },
  log4j: {
    signs: ['instant.epochSecond'],
    fields: () => ({ time: [secondsAndNanoseconds('instant.epochSecond', 'instant.nanoOfSecond')] }),
  },
  protobuf: {
    signs: ['timestamp.seconds'],
    fields: () => ({ time: [secondsAndNanoseconds('timestamp.seconds', 'timestamp.nanos')] }),
  },
  stackdriver: {
    signs: ['timestampSeconds'],
    fields: () => ({ time: [secondsAndNanoseconds('timestampSeconds', 'timestampNanos')] }),
  },
  loguru: {
    signs: ['record.level.name record.time.timestamp'],
    fields: () => ({
      time: keys('record.time.timestamp'),
      level: keys('record.level.name', LEVEL),
      message: keys('record.message'),
    }),
  },
  nextcloud: {
    signs: ['reqId app remoteAddr'],
    fields: () => ({
      ip: keys('remoteAddr', DASHES_ARE_NULL),
      user: keys('user', DASHES_ARE_NULL),
      method: keys('method', DASHES_ARE_NULL),
      url: keys('url', DASHES_ARE_NULL),
      user_agent: keys('userAgent', DASHES_ARE_NULL),
    }),
  },
  mongodb: {
    signs: ['t.$date s'],
    fields: () => ({
      level: keys('s', LEVEL),
      ip: keys('attr.remote attr.client', ADDRESS),
      user: keys('attr.user attr.principalName'),
      bytes: keys('attr.reslen', NUMBER),
      component: keys('c'),
      context: keys('ctx'),
      namespace: keys('attr.ns attr.namespace'),
    }),
  },
  postgresql: {
    signs: ['error_severity backend_type', 'error_severity session_id'],
    fields: () => ({
      ip: keys('remote_host', { convert: (text) => (text === '[local]' ? null : text) }),
      duration_ms: keys('message', {
        convert: (text) => fromDurationText(/^duration: (\S+ ms)/.exec(text)?.[1] ?? ''),
      }),
    }),
  },
  opentelemetry: {
    signs: [
      'timeUnixNano',
      'observedTimeUnixNano',
      'severityNumber body',
      'severity_number body',
      'severity_text body',
      'SeverityText Body',
      'SeverityNumber Body',
    ],
    // Any other key is an attribute, even `time` or `level`.
    fields: () => ({
      time: keys('timeUnixNano time_unix_nano observedTimeUnixNano observed_time_unix_nano'),
      level: [
        ...keys('severityText severity_text', LEVEL),
        ...keys('severityNumber severity_number', OPENTELEMETRY_LEVEL),
      ],
      message: keys('body.stringValue body.message body.msg body Body'),
      host: keys('host host.name'),
      ip: [...keys('ip'), ...keys('client.address', ADDRESS)],
      method: keys('method http.method'),
      url: keys('url http.target url.full http.url'),
      status: [...keys('status'), ...keys('http.status_code', NUMBER)],
      user_agent: keys('user_agent user_agent.original http.user_agent'),
    }),
  },
  ecs: {
    signs: ['ecs.version', 'user_agent.original', 'url.original', 'url.path'],
    fields: () => ({
      url: [...keys('url.original url.full url.path'), ...keys('url', UNLESS_OBJECT)],
      host: [...keys('url.domain host.name host.hostname'), ...keys('host', UNLESS_OBJECT)],
      user: [...keys('user.name'), ...keys('user', UNLESS_OBJECT)],
      user_agent: [...keys('user_agent.original'), ...keys('user_agent', UNLESS_OBJECT)],
    }),
  },
  google: {
    signs: ['logName timestamp', 'insertId timestamp', 'httpRequest.requestMethod'],
    fields: () => ({
      message: keys(
        'message textPayload jsonPayload.message jsonPayload.msg jsonPayload.MESSAGE protoPayload.status.message',
      ),
      host: [...keys('host'), ...keys('httpRequest.requestUrl', HOST_OF_URL)],
      ip: [...keys('ip'), ...keys('httpRequest.remoteIp protoPayload.requestMetadata.callerIp', ADDRESS)],
      user: keys('user protoPayload.authenticationInfo.principalEmail'),
      method: keys('method httpRequest.requestMethod'),
      url: keys('url httpRequest.requestUrl'),
      path: [...keys('path'), ...keys('httpRequest.requestUrl', PATH_OF_WHOLE_URL)],
      protocol: keys('protocol httpRequest.protocol'),
      status: [...keys('status'), ...keys('httpRequest.status', NUMBER)],
      bytes: [...keys('bytes'), ...keys('httpRequest.responseSize', NUMBER)],
      duration_ms: [...keys('duration_ms'), ...keys('httpRequest.latency', { convert: fromDurationText })],
      referrer: keys('referrer httpRequest.referer'),
      user_agent: keys('user_agent httpRequest.userAgent protoPayload.requestMetadata.callerSuppliedUserAgent'),
    }),
  },
  cloudtrail: {
    signs: ['eventSource eventName eventTime'],
    fields: () => ({
      user: keys('userIdentity.userName userIdentity.sessionContext.sessionIssuer.userName'),
      message: keys('errorMessage'),
    }),
  },
  'api-gateway': {
    signs: ['requestTime httpMethod responseLength'],
    fields: () => ({
      time: keys('requestTime'),
      path: keys('path resourcePath'),
      bytes: keys('responseLength', NUMBER),
    }),
  },
  'aws-waf': {
    signs: ['webaclId httpRequest.clientIp'],
    fields: () => ({
      ip: keys('httpRequest.clientIp'),
      method: keys('httpRequest.httpMethod'),
      url: keys('httpRequest.uri'),
      query: keys('httpRequest.args', DASH_IS_NULL),
      protocol: keys('httpRequest.httpVersion'),
    }),
  },
  'kubernetes-audit': {
    signs: ['auditID verb'],
    fields: () => ({
      time: keys('requestReceivedTimestamp stageTimestamp'),
      ip: keys('sourceIPs', FIRST_OF_LIST),
      user: [...keys('user.username'), ...keys('user', UNLESS_OBJECT)],
      url: keys('requestURI'),
      status: keys('responseStatus.code', NUMBER),
    }),
  },
  zeek: {
    signs: ['id.orig_h ts'],
    fields: () => ({
      ip: keys('id.orig_h'),
      bytes: keys('response_body_len resp_bytes', NUMBER),
      duration_ms: keys('duration', SECONDS),
    }),
  },
  suricata: {
    signs: ['event_type flow_id', 'event_type src_ip dest_ip'],
    fields: () => ({
      message: keys('alert.signature'),
      method: keys('http.http_method'),
      url: keys('http.url'),
      status: keys('http.status', NUMBER),
      bytes: keys('http.length', NUMBER),
      referrer: keys('http.http_refer'),
      user_agent: keys('http.http_user_agent'),
    }),
  },
  okta: {
    signs: ['published eventType actor'],
    fields: () => ({
      time: keys('published'),
      message: keys('displayMessage'),
      ip: keys('client.ipAddress'),
      user: keys('actor.alternateId'),
      user_agent: keys('client.userAgent.rawUserAgent'),
    }),
  },
  'microsoft-365': {
    signs: ['CreationTime Operation Workload'],
    fields: () => ({ time: keys('CreationTime'), user: keys('UserId') }),
  },
  structlog: {
    signs: ['event level timestamp'],
    fields: () => ({ message: [...keys('message msg'), ...keys('event', UNLESS_OBJECT)] }),
  },
  macos: {
    signs: ['eventMessage processID'],
    fields: () => ({ level: keys('messageType', LEVEL), message: keys('eventMessage') }),
  },
};
