import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { toNginxSyntax } from '../log-format/config-syntax.ts';
import { fromLogFormat } from '../log-format/to-grammar.ts';

export const logFormat: FormatKind = {
  name: 'log-format',
  description: 'an nginx log_format or Apache LogFormat string, given with --log-format',
  samples: [
    {
      spec: {
        source: '$remote_addr [$time_local] "$request" $status rt=$request_time up=$upstream_addr "$http_user_agent"',
      },
      records: [
        '192.0.2.17 [04/Mar/2025:10:00:00 +0000] "GET /cart?id=7 HTTP/1.1" 200 rt=0.012 up=10.0.0.1:80 "curl/8.5.0"',
        '2001:db8::1 [04/Mar/2025:10:00:01 +0000] "POST /pay HTTP/2.0" 502 rt=3.104 up=10.0.0.1:80, 10.0.0.2:80 : pool "-"',
      ],
    },
    {
      spec: {
        source: `log_format raw escape=none '$remote_addr "$request" $upstream_status $remote_user "$http_user_agent"';`,
      },
      records: ['192.0.2.17 "GET /a"b\\x41 HTTP/1.1" 502, 200 : 404 ann "say "hi""', '2001:db8::1 ""   ""'],
    },
    {
      spec: { source: `log_format j escape=json '{"at":"$time_iso8601","by":"$remote_user","request":"$request"}';` },
      records: ['{"at":"2025-03-04T10:00:00+01:00","by":"","request":"GET /a\\"b HTTP/1.1"}'],
    },
    {
      spec: { source: '%{%d/%m/%Y}t %{c}a %a %{%T}t.%{msec_frac}t %s %>s %{%z}t' },
      records: ['04/03/2025 10.0.0.2 192.0.2.17 10:00:00.250 302 200 +0100'],
    },
  ],
  build: ({ source = '' }) => declare(fromLogFormat(toNginxSyntax(source))),
};
