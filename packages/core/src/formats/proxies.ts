// Access logs that add fields to the combined format, or rearrange them.
import { fromLogFormat, type LogFormatOptions } from '../parsing/log-format.ts';
import { parseAccessLine } from './access.ts';
import { type FormatKind, isRecord } from './format.ts';

const COMBINED =
  '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent"';

/** Most lines must have `sign`. Those that lack the added fields are still read, as combined lines. */
function extending(
  name: string,
  description: string,
  sign: RegExp,
  added: string,
  mend = (text: string) => text,
): FormatKind {
  return {
    name,
    description,
    propose: ({ lines, isNamed }) => {
      const signed = lines.filter((line) => sign.test(line.slice(-2000))).length;
      return isNamed || (signed > 0 && signed * 2 > lines.map(parseAccessLine).filter(isRecord).length)
        ? {}
        : undefined;
    },
    build() {
      const reading = (otherwise: LogFormatOptions['otherwise']) =>
        fromLogFormat(`${COMBINED} ${added}`, { isOpenEnded: true, otherwise });
      const { parse } = reading(parseAccessLine);
      return reading((text) => parse(mend(text)));
    },
  };
}

export const ingressNginx = extending(
  'ingress-nginx',
  "the access log of Kubernetes' nginx ingress controller",
  /" \d+ \d+\.\d+ \[[^\] ]*\] \[[^\] ]*\] /,
  '$request_length $request_time [$proxy_upstream_name] [$proxy_alternative_upstream_name] $upstream_addr ' +
    '$upstream_response_length $upstream_response_time $upstream_status $req_id',
);

export const traefik = extending(
  'traefik',
  "Traefik's access log in its common format",
  /" \d+ (?:"[^"]*"|-) (?:"[^"]*"|-) \d+ms$/,
  `$request_count "$router" "$server_url" \${request_time_ms}ms`,
  // Some versions leave the dash for a missing router or server unquoted.
  (text) => text.replace(/ -(?=(?: -| "[^"]*")? \d+ms$)/g, ' "-"'),
);

export const sslRequest: FormatKind = {
  name: 'ssl-request',
  description: "Apache's ssl_request_log",
  build: () => fromLogFormat('[$time_local] $remote_addr $ssl_protocol $ssl_cipher "$request" $body_bytes_sent'),
};
