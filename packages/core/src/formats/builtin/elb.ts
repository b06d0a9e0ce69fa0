import type { Value } from '../../base/value.ts';
import { fromSeconds } from '../fields/numbers.ts';
import type { FormatKind, Reading } from '../format.ts';
import { EXTRA, lastWord, quoted, spaced } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { choice, field } from '../grammar/elements.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { COUNT, REQUEST, STATUS } from '../grammar/tokens.ts';
import { variableFields } from '../log-format/variables.ts';

const STAGES = ['request_processing_time', 'target_processing_time', 'response_processing_time'];

export const BALANCED_REQUEST = [
  [field('time', ISO_TIME), ' ', ['elb', 'ip', 'target', ...STAGES].map(spaced)],
  [
    field('status', STATUS),
    ' ',
    spaced('target_status'),
    spaced('received_bytes'),
    field('bytes', COUNT),
    ' "',
    REQUEST,
  ],
];
export const CLIENT_DETAILS = [' ', quoted('user_agent'), ' ', spaced('ssl_cipher'), lastWord('ssl_protocol')];

/** The three stages together. A stage is -1 if the request never got through it. */
function totalTime(stages: string): Value {
  const seconds = stages.split(' ').map(Number);
  return seconds.every((stage) => stage >= 0)
    ? fromSeconds(seconds.reduce((sum, stage) => sum + stage).toFixed(6))
    : null;
}

export const balancerFields = (): Reading['fields'] => ({
  ...variableFields('time_iso8601', 'remote_endpoint', 'status', 'body_bytes_sent', 'http_user_agent'),
  host: [{ key: 'url', part: 'path', convert: (url) => /^\w+:\/\/(\[[^\]]*\]|[^:/]+)/.exec(url)?.[1] ?? null }],
  duration_ms: [{ key: STAGES[0], append: STAGES.slice(1).map((key) => [' ', key]), convert: totalTime }],
});

export const elb: FormatKind = {
  name: 'elb',
  description: 'AWS Classic Load Balancer',
  samples: [
    {
      records: [
        '2025-03-04T10:00:00.000100Z shop-lb 192.0.2.17:51234 10.0.0.1:80 0.000041 0.012087 0.000023 200 200 0 5120 "GET https://shop.example:443/cart?id=7 HTTP/1.1" "curl/8.5.0" ECDHE-RSA-AES128-GCM-SHA256 TLSv1.2',
        '2025-03-04T10:00:01.204311Z shop-lb 2001:db8::1:2817 - -1 -1 -1 503 0 0 0 "POST http://shop.example:80/pay HTTP/1.1"',
      ],
    },
  ],
  // Older logs stop after the request.
  build: () =>
    declare({ grammar: [BALANCED_REQUEST, choice([CLIENT_DETAILS, EXTRA], EXTRA)], fields: balancerFields() }),
};
