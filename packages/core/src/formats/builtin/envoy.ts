import { ADDRESS, ENDPOINT, LEVEL, MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import {
  EXTRA,
  lastWord,
  plainRequest,
  plainText,
  STATUS_OR_ZERO,
  wordsAsFarAsTheyGo,
} from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  DIGITS,
  field,
  GAP,
  optional,
  type Part,
  REST,
  rare,
  run,
  textField,
} from '../grammar/elements.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { COUNT, DECIMAL } from '../grammar/tokens.ts';

/** Envoy escapes nothing, so a quote closes a value only before what must come next. */
function accessLine(): Part {
  const atCounts = ahead(DIGITS, ' ', DIGITS, ' ');
  const failure = plainText('upstream_transport_failure_reason', ['" ', atCounts]);
  const termination = [' ', field('connection_termination_details', run(/[^ "]/)), ' "'];
  // Istio has put several things between the flags and the counts: since 1.9, in 1.2 to 1.7, and in 1.8.
  const reasons = choice(
    atCounts,
    [plainText('response_code_details', termination, run(/[^"]/, 1, 4096)), failure],
    rare('"', optional(field('mixer_status', run(/[^"]/, 0)), '" "'), failure),
  );
  const address = (key: string) => [' ', ahead(choice('-', [run(/[^ :]/, 0), ':'])), lastWord(key)];
  const connections = [
    [' ', lastWord('upstream_cluster')],
    ['upstream_local_address', 'downstream_local_address', 'downstream_remote_address'].map(address),
    wordsAsFarAsTheyGo(['requested_server_name', 'route_name']),
  ];
  return [
    ['[', field('time', ISO_TIME), '] "', plainRequest(['" ', ahead(run(/\d/, 1, 3), ' ')])],
    [STATUS_OR_ZERO, ' ', lastWord('response_flags'), ' ', reasons],
    [field('bytes_received', COUNT), ' ', field('bytes', COUNT), ' ', field('duration', DECIMAL), ' '],
    [field('upstream_service_time', run(/[^ ]/), NUMBER), ' "'],
    ['forwarded_for', 'user_agent', 'request_id', 'authority'].map((key) => plainText(key, '" "')),
    [field('upstream_host', run(/[^"]/, 0)), '"', optional(connections, ahead(GAP)), EXTRA],
  ];
}

/** In a container, what Envoy and Istio's agent say of themselves comes between the requests. */
function ownLine(): Part {
  const level = field('level', run(/[a-z]/), LEVEL);
  const bracketed = (key: string) => ['[', field(key, run(/[^\]]/)), ']'];
  return [
    choice(
      ['[', field('time', ISO_TIME), ']', bracketed('thread'), '[', level, ']', bracketed('logger'), GAP],
      [field('time', ISO_TIME), '\t', level, '\t'],
    ),
    textField('message', REST),
  ];
}

const SIGN = /^(?:ACCESS )?\[\d{4}-[\dTZ:.+-]+\] ".*" \d{1,3} [A-Z-]/;

const HIT = '[2025-03-04T10:00:00.123Z] "GET /cart?id=7 HTTP/1.1" 200 -';
const COUNTS = '0 5120 12 11 "192.0.2.17" "curl/8.5.0" "5f0c1e9a-7b3d" "shop.example" "10.0.0.1:8080"';
const CONNECTIONS = 'outbound|80||web.shop.svc.cluster.local 10.0.0.9:40112 10.96.0.4:80 10.0.0.9:51234';

export const envoy: FormatKind = {
  name: 'envoy',
  description: "Envoy's and Istio's default access logs",
  samples: [
    {
      records: [
        `${HIT} ${COUNTS}`,
        `${HIT} via_upstream - "-" ${COUNTS} ${CONNECTIONS} - default`,
        `${HIT} "-" "-" ${COUNTS} ${CONNECTIONS} -`,
        `[2025-03-04T10:00:01.004Z] "- - -" 0 UF,URX - - "TLS error: 268435581" 0 0 10000 - "-" "-" "-" "-" "10.0.0.2:5432" ${CONNECTIONS} - -`,
        '[2025-03-04 10:00:02.310][14][warning][config] [source/server.cc:91] stream closed',
        '2025-03-04T10:00:03.000001Z\tinfo\txdsproxy\tconnected',
      ],
    },
  ],
  propose: ({ lines, isNamed }) =>
    isNamed || lines.filter((line) => SIGN.test(line)).length * 4 > lines.length ? {} : undefined,
  build: () =>
    declare({
      // Emissary starts its lines with a word.
      grammar: choice([optional('ACCESS '), accessLine()], rare(ownLine())),
      fields: {
        ip: [
          { key: 'downstream_remote_address', ...ENDPOINT },
          { key: 'forwarded_for', ...ADDRESS },
        ],
        host: [{ key: 'authority', ...ADDRESS }],
        duration_ms: [{ key: 'duration', ...MILLISECONDS }],
      },
    }),
};
