// Logs of one program each, whose records are one pattern.

import { asNumber, fromDurationText } from '../fields/numbers.ts';
import { REQUEST_FIELDS, splitRequest } from '../parsing/steps.ts';
import type { Row } from '../value.ts';
import { declared } from './declared.ts';

const NGINX_CONTEXT = /, (client|server|request|upstream|host|referrer): (?:"([^"]*)"|([^,\s]*))/g;

/** nginx ends a message with what it knows of the request. */
function nginxContext(message: string): Row {
  const start = message.lastIndexOf(', client: ');
  if (start === -1) return {};
  const found = Object.fromEntries(
    Array.from(message.slice(start).matchAll(NGINX_CONTEXT), ([, key, quoted, bare]) => [
      key,
      (quoted ?? bare) || null,
    ]),
  );
  const { client, request, host, server, ...others } = found;
  return { ip: client, host: host ?? server ?? null, ...others, ...splitRequest(request ?? '') };
}

export const nginxError = declared({
  name: 'nginx-error',
  description: "nginx's error log",
  start: /(?<time>\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d) \[(?<level>\w+)\] (?<pid>\d+)#(?<thread>\d+): /,
  rest: [/(?:\*(?<connection>\d+) )?(?<message>.*)/],
  fields: { host: [{ key: 'host', part: 'address' }] },
  details: { keys: ['ip', 'host', ...REQUEST_FIELDS, 'upstream', 'referrer'], read: nginxContext },
});

export const apacheError = declared({
  name: 'apache-error',
  description: "Apache's error log, 2.2 and 2.4",
  start: /\[(?<time>\w{3} \w{3} [ \d]\d [\d:.]+ \d{4})\] \[(?:(?<module>[\w-]*):)?(?<level>\w+)\] /,
  rest: [
    /(?:\[pid (?<pid>\d+)(?::tid (?<thread>\d+))?\] )?(?:(?<cause>[^[\n]{1,200}): (?=\[client ))?/,
    // Since 2.4, which also names the module, the client has a port.
    /(?:\[(?:client|remote) (?<ip>[^\]]{1,100}?)(?:(?<=\[pid .{1,400}):\d+)?\] )?/,
    /(?<message>.*?(?:, referer:? (?<referrer>\S{1,8192}))?)$/,
  ],
});

export const klog = declared({
  name: 'klog',
  description: 'klog and glog, as Kubernetes writes them',
  start: /(?<level>[IWEF])(?<time>(?:\d{4})?\d{4} \d\d:\d\d:\d\d\.\d+) +(?<thread>\d+) /,
  rest: [/(?<source>[^\s\]]+)\] ?(?<message>.+)?/],
});

export const uwsgi = declared({
  name: 'uwsgi',
  description: "uWSGI's request log",
  start: /\[pid: (?<pid>\d+)\|app: /,
  rest: [
    /[^\]]*\] (?<ip>\S+) \((?<user>[^)]+)?\) \{[^}]*\} \[(?<time>[^\]]+)\] (?<method>\S+) (?<url>\S+) /,
    /=> generated (?<bytes>\d+) bytes in (?<took>\d+ \w+)(?: via \S+)? \((?<protocol>\S+) (?<status>\d+)\)/,
  ],
  fields: {
    status: [{ key: 'status', convert: asNumber }],
    bytes: [{ key: 'bytes', convert: asNumber }],
    duration_ms: [
      { key: 'took', convert: (text) => fromDurationText(text.replace('msecs', 'ms').replace('micros', 'us')) },
    ],
  },
});
